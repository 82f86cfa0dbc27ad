// Writes changed routes or assignments back into a typed plan.
import type { Analysis } from '../analysis/analysis.js';
import { type Edit, insertAt, siteOf } from '../draft/report.js';
import { planLine } from '../layout/plan-line.js';
import { writeName } from '../syntax/names.js';
import type { Part } from './insertion.js';

export function partsOfPlan({ plan }: Analysis): Part[] {
  const opened = plan!.plan.kind === 'sscflp' ? plan!.plan.assignments.map(({ facility }) => facility) : [];
  return plan!.parts.map(({ customers, capacity }, at) => ({
    facility: opened[at],
    customers: [...customers],
    capacity,
  }));
}

/** The first parts are those of the plan, index for index, and the rest are new. */
export function planEdits({ plan, draft, report, assembly: { problem } }: Analysis, parts: Part[]): Edit[] {
  const lineOf = ({ facility, customers }: Part, vehicle?: string): string => {
    const route = vehicle === undefined ? 'route' : `route ${writeName(vehicle)}:`;
    const head = problem.kind === 'sscflp' ? `open ${writeName(problem.facilities[facility].name)}:` : route;
    const names = customers.map((customer) => problem.customers[customer].name);
    return planLine(head, names);
  };
  const edits = plan!.parts.flatMap(({ part, customers }, at): Edit[] => {
    if (parts[at].customers.join() === customers.join()) return [];
    if (parts[at].customers.length === 0) return [report.removal(siteOf(part))];
    return [{ ...siteOf(part), text: lineOf(parts[at], part.vehicle?.name).trimStart() }];
  });
  const close = draft.plan!.clause.tokens.at(-1)!;
  const added = parts.slice(plan!.parts.length).map((part) => `${lineOf(part)}\n`);
  if (added.length > 0) edits.push(insertAt(close.start, (close.firstOnLine ? '' : '\n') + added.join('')));
  return edits;
}
