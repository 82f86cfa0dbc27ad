import type { Problem } from '../problem.js';
import { capped, type ProblemFinding } from './finding.js';

/** Two customers on one spot are often a line pasted twice. Under a matrix, coordinates only place the map. */
export function samePlace(problem: Problem): ProblemFinding[] {
  if ((problem.kind === 'cvrp' ? problem.distance : problem.service).kind === 'matrix') return [];
  const firstAt = new Map<string, number>();
  const findings: ProblemFinding[] = [];
  problem.customers.forEach(({ name, at }, index) => {
    if (!at) return;
    const spot = `(${at.x}, ${at.y})`;
    const first = firstAt.get(spot);
    if (first === undefined) return void firstAt.set(spot, index);
    const other = problem.customers[first].name;
    findings.push({
      severity: 'hint',
      code: 'same-place',
      message: `Customers ${other} and ${name} are both at ${spot}.`,
      subject: { part: 'customer', index },
      related: [{ subject: { part: 'customer', index: first }, message: `${other} is declared here.` }],
    });
  });
  return capped(findings, 5);
}
