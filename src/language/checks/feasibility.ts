// Places the findings of src/model/feasibility on the text at fault.
import type { Subject } from '../../model/feasibility/finding.js';
import { capacityFindings, problemFindings } from '../../model/feasibility/index.js';
import { type Assembly, knowsRoutes } from '../draft/assembly.js';
import type { Draft, Member } from '../draft/draft.js';
import { type Report, type Site, siteOf } from '../draft/report.js';
import { spanOfPart } from '../syntax/clauses.js';
import { spanning } from '../syntax/tokens.js';
import { lastOfPart } from './repeated-part.js';

/** A part of a statement with its keyword, or else the member's name. */
function siteOfPart(member: Member, keyword: string): Site {
  const { clause, source } = member;
  const first = source ? undefined : clause.tokens.find(({ type, step }) => step?.isPart && type === keyword);
  return first ? spanning(first, lastOfPart(clause, first)) : siteOf(member, 'name');
}

export function siteOfSubject(subject: Subject, draft: Draft, { customers, facilities }: Assembly): Site {
  const { part } = subject;
  if (part === 'window') return siteOfPart(customers[subject.index], 'window');
  if (part === 'depot' || part === 'endDepot' || part === 'vehicle') return siteOfPart(draft[part]!, 'window');
  if (part === 'shift' || part === 'range') return siteOfPart(draft.vehicle!, part);
  if (subject.part === 'customer') return siteOf(customers[subject.index], 'name');
  if (subject.part === 'facility') return siteOf(facilities[subject.index], 'capacity');
  if (subject.part === 'demand') {
    const member = customers[subject.index];
    return member.source ? siteOf(member) : spanOfPart(member.clause, 'demand');
  }
  const statements = { fleet: draft.fleet ?? draft.capacity, capacity: draft.capacity, distance: draft.distance };
  const statement = part in statements ? statements[part as keyof typeof statements] : undefined;
  return statement ? siteOf(statement) : draft.start;
}

export function checkFeasibility(draft: Draft, assembly: Assembly, report: Report): void {
  const { problem, customers, hasCapacities } = assembly;
  if (!hasCapacities || customers.length === 0) return;
  const isWhole = knowsRoutes(assembly) && draft.gaps.size === 0 && customers.length === draft.customers.length;
  for (const { subject, related, ...finding } of isWhole ? problemFindings(problem) : capacityFindings(problem)) {
    report.add({
      ...finding,
      subject,
      site: siteOfSubject(subject, draft, assembly),
      related: related?.map(({ subject, message }) => ({ site: siteOfSubject(subject, draft, assembly), message })),
    });
  }
}
