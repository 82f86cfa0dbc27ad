import type { Problem } from '../problem.js';
import { capped, type ProblemFinding } from './finding.js';

/**
 * Two customers on one spot are often a line pasted twice, but with different windows they are two visits.
 * Under a matrix, coordinates only place the map.
 */
export function samePlace(problem: Problem): ProblemFinding[] {
  if ((problem.kind === 'cvrp' ? problem.distance : problem.service).kind === 'matrix') return [];
  const firstAt = new Map<number, Map<number | string, number>>();
  const findings: ProblemFinding[] = [];
  problem.customers.forEach(({ name, at, window }, index) => {
    if (!at) return;
    let column = firstAt.get(at.x);
    if (!column) firstAt.set(at.x, (column = new Map()));
    const visit = window ? `${at.y} ${window}` : at.y;
    const first = column.get(visit);
    if (first === undefined) return void column.set(visit, index);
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
