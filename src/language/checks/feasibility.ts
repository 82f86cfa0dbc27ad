// Places the findings of src/model/feasibility on the text at fault.
import type { Subject } from '../../model/feasibility/finding.js';
import { capacityFindings, problemFindings } from '../../model/feasibility/index.js';
import type { Assembly } from '../draft/assembly.js';
import type { Draft } from '../draft/draft.js';
import { type Report, type Site, siteOf } from '../draft/report.js';
import { spanOfPart } from '../syntax/clauses.js';

function siteOfSubject(subject: Subject, draft: Draft, { customers, facilities }: Assembly): Site {
  if (subject.part === 'customer') return siteOf(customers[subject.index], 'name');
  if (subject.part === 'facility') return siteOf(facilities[subject.index], 'capacity');
  if (subject.part === 'demand') {
    const member = customers[subject.index];
    return member.source ? siteOf(member) : spanOfPart(member.clause, 'demand');
  }
  const statements = { fleet: draft.fleet ?? draft.capacity, capacity: draft.capacity, distance: draft.distance };
  const statement = 'index' in subject || subject.part === 'whole' ? undefined : statements[subject.part];
  return statement ? siteOf(statement) : draft.start;
}

export function checkFeasibility(draft: Draft, assembly: Assembly, report: Report): void {
  const { problem, customers, hasCapacities, hasCosts } = assembly;
  if (!hasCapacities || customers.length === 0) return;
  const isWhole = hasCosts && draft.gaps.size === 0 && customers.length === draft.customers.length;
  for (const { subject, related, ...finding } of isWhole ? problemFindings(problem) : capacityFindings(problem)) {
    report.add({
      ...finding,
      site: siteOfSubject(subject, draft, assembly),
      related: related?.map(({ subject, message }) => ({ site: siteOfSubject(subject, draft, assembly), message })),
    });
  }
}
