import { exactQuantities, fromUnits } from '../model/quantities.js';
import type { SolveResult } from '../model/result.js';
import { instanceOf, planOf } from './plan-parts.js';

type Cell = string | number;

/** A spreadsheet runs a cell that starts like a formula, even in quotes; an apostrophe keeps it text. */
function cell(value: Cell): string {
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(14)));
  const text = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/.test(value) ? `'${value}` : value;
  // Where the list separator is a semicolon, a spreadsheet starts a cell after one, whatever the quotes say.
  const safe = text.replace(/([;\t\r\n])(?=[ "]*[=+\-@])/g, "$1'");
  return /[",;\t\r\n]|^ | $/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function csvText(rows: Cell[][]): string {
  // Without the byte order mark, Excel reads UTF-8 as a legacy code page.
  return `\uFEFF${rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('')}`;
}

function runningLoads(demands: number[]): number[] {
  const { units, decimals } = exactQuantities(demands);
  let load = 0n;
  return units.map((unit) => fromUnits((load += unit), decimals));
}

/** One row a stop, or a customer. */
export function writeCsv(result: SolveResult): string {
  const plan = planOf(result);
  const { customers, facilities } = instanceOf(result);
  const routing = plan.kind === 'cvrp';
  const parts = routing ? plan.routes : plan.assignments.map((part) => part.customers);
  const rows = parts.flatMap((members, part) => {
    const loads = runningLoads(members.map((customer) => customers[customer].demand));
    let distance = 0;
    return members.map((customer, order): Cell[] => {
      const { name, demand } = customers[customer];
      const leg = result.legs?.[part][order] ?? NaN;
      return routing
        ? [part + 1, order + 1, name, loads[order], (distance += leg), demand]
        : [facilities[plan.assignments[part].facility].name, order + 1, name, loads[order], leg, demand];
    });
  });
  const header = [routing ? 'route' : 'facility', 'order', 'name', 'load', routing ? 'distance' : 'cost', 'demand'];
  return csvText([header, ...rows]);
}
