import type { Problem } from '../problem.js';
import { capped, type ProblemFinding } from './finding.js';

/** Two customers on one spot are often a line pasted twice. Under a matrix, coordinates only place the map. */
export function samePlace(problem: Problem): ProblemFinding[] {
  if ((problem.kind === 'cvrp' ? problem.distance : problem.service).kind === 'matrix') return [];
  const firstAt = new Map<number, Map<number, number>>();
  const findings: ProblemFinding[] = [];
  problem.customers.forEach(({ name, at }, index) => {
    if (!at) return;
    let column = firstAt.get(at.x);
    if (!column) firstAt.set(at.x, (column = new Map()));
    const first = column.get(at.y);
    if (first === undefined) return void column.set(at.y, index);
    const other = problem.customers[first].name;
    findings.push({
      severity: 'hint',
      code: 'same-place',
      message: `Customers ${other} and ${name} are both at (${at.x}, ${at.y}).`,
      subject: { part: 'customer', index },
      related: [{ subject: { part: 'customer', index: first }, message: `${other} is declared here.` }],
    });
  });
  return capped(findings, 5);
}
