import type { Diagnostic } from '../model/diagnostic.js';
import type { Plan } from '../model/plan.js';
import type { Place, Problem } from '../model/problem.js';
import { decodeText } from './encoding.js';
import { FILE_START, quoted, reading, type Reporter } from './reporter.js';
import type { Solution } from './solution.js';

const field = (value: unknown, key: string): unknown => (value as Record<string, unknown> | null)?.[key];

function finder(places: Place[], noun: string, reporter: Reporter): (name: unknown) => number {
  const indices = new Map(places.map(({ name }, index) => [name, index]));
  return (name) => {
    const text = typeof name === 'string' ? name : (JSON.stringify(name) ?? '');
    if (!indices.has(text)) reporter.error('unknown-name', `The problem has no ${noun} ${quoted(text)}.`, FILE_START);
    return indices.get(text) ?? -1;
  };
}

function planOf(result: unknown, problem: Problem, reporter: Reporter): Plan {
  const list = (holder: unknown, key: string): unknown[] => {
    const value = field(holder, key);
    return Array.isArray(value) ? value : reporter.fail('missing', `The result holds no plan: "${key}" is not a list.`);
  };
  const customer = finder(problem.customers, 'customer', reporter);
  if (problem.kind === 'cvrp') {
    return { kind: 'cvrp', routes: list(result, 'routes').map((route) => list(route, 'stops').map(customer)) };
  }
  const facility = finder(problem.facilities, 'facility', reporter);
  const assignments = list(result, 'assignments').map((part) => ({
    facility: facility(field(part, 'facility')),
    customers: list(part, 'customers').map(customer),
  }));
  return { kind: 'sscflp', assignments };
}

/** The plan of a result saved as JSON, matched by name. Its cost is not compared, as the model may have moved on. */
export async function readSavedPlan(
  bytes: Uint8Array,
  file: string,
  problem: Problem,
): Promise<{ solution?: Solution; diagnostics: Diagnostic[] }> {
  const { value, diagnostics } = await reading(bytes, file, (reporter): Solution => {
    let result: unknown;
    try {
      result = JSON.parse(decodeText(bytes));
    } catch (error) {
      reporter.fail('syntax', `This is not valid JSON: ${(error as Error).message}.`);
    }
    const format = field(result, 'format') ?? 1;
    if (format !== 1) reporter.fail('unsupported', `This result has format ${JSON.stringify(format)}; Detour reads 1.`);
    return { plan: planOf(result, problem, reporter), start: reporter.position(FILE_START), parts: [] };
  });
  return { solution: value, diagnostics };
}
