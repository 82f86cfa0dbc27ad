// The `solve` block, read by the option table.
import { listed } from '../../model/feasibility/wording.js';
import { OPTION_TABLE, optionFault, type Options, type OptionSpec, PAPER_PRESET } from '../../model/options.js';
import type { Setting } from '../generated/ast.js';
import { replace, type Report, siteOf } from '../draft/report.js';
import type { Clause } from '../syntax/clauses.js';
import { nearest } from '../syntax/names.js';
import { removalOf } from './placement.js';

export function optionNamed(written: string): OptionSpec | undefined {
  const name = written.toLowerCase().replace('-', ' ');
  return OPTION_TABLE.find((spec) => spec.name === name);
}

function reportWord(clause: Clause, property: keyof Setting, message: string, allowed: string[], report: Report): void {
  const site = siteOf({ clause }, property);
  const meant = nearest(report.text.slice(site.start, site.end), allowed);
  report.error('option', message, site, { fixes: meant ? [replace(site, meant)] : [] });
}

function valueOf(clause: Clause, spec: OptionSpec, report: Report): string | number | undefined {
  const { word, number, unit } = clause.node as Setting;
  const units = spec.number?.units ?? {};
  const written = word?.toLowerCase() ?? number!;
  if (unit !== undefined && spec.number && !Object.hasOwn(units, unit.toLowerCase())) {
    const allowed = Object.keys(units);
    const site = siteOf({ clause }, 'unit');
    const meant = allowed.find((one) => one[0] === unit[0]?.toLowerCase() && unit.toLowerCase() !== 'ms');
    const message = `${spec.name} takes ${allowed.length > 0 ? `the unit ${listed(allowed, 'or')}` : 'no unit'}, not ${unit}.`;
    report.error('option', message, site, { fixes: meant ? [replace(site, meant)] : [] });
    return undefined;
  }
  const value = typeof written === 'number' && unit && spec.number ? written * units[unit.toLowerCase()] : written;
  const fault = optionFault(spec, written) ?? optionFault(spec, value);
  if (!fault) return value;
  reportWord(clause, word === undefined ? 'number' : 'word', fault, Object.keys(spec.choices ?? {}), report);
  return undefined;
}

/** Options that others make pointless. The solve still has a meaning, so these are warnings. */
const CONFLICTS: { key: keyof Options; against: keyof Options; holds(options: Partial<Options>): boolean }[] = [
  {
    key: 'detours',
    against: 'stabilization',
    holds: ({ detours, stabilization = 'detour' }) => detours !== 'auto' && stabilization !== 'detour',
  },
  { key: 'gap', against: 'goal', holds: ({ gap, goal }) => gap !== 0 && goal === 'bound' },
];

export function readOptions(block: Clause, report: Report): Partial<Options> {
  const options: Partial<Options> = {};
  const clauses = new Map<keyof Options, Clause>();
  for (const clause of block.entries ?? []) {
    if (clause.broken) continue;
    const { name } = clause.node as Setting;
    const spec = optionNamed(name);
    if (!spec) {
      const names = OPTION_TABLE.map((one) => one.name);
      const meant = nearest(name, names);
      const advice = meant ? `Did you mean ${meant}?` : `The options are ${listed(names, 'and', Infinity)}.`;
      reportWord(clause, 'name', `There is no option called ${name}. ${advice}`, names, report);
      continue;
    }
    const first = clauses.get(spec.key);
    if (first) {
      report.error('option', `${spec.name} is already set, on line ${first.tokens[0].line + 1}.`, siteOf({ clause }), {
        related: [{ site: siteOf({ clause: first }), message: 'It is first set here.' }],
        fixes: [removalOf(clause, report)],
      });
      continue;
    }
    const value = valueOf(clause, spec, report);
    clauses.set(spec.key, clause);
    if (value !== undefined) Object.assign(options, { [spec.key]: value });
  }

  const inForce = options.protocol === 'paper' ? { ...PAPER_PRESET, ...options } : options;
  for (const { key, against, holds } of CONFLICTS) {
    if (options[key] === undefined || !holds(inForce)) continue;
    const clause = clauses.get(key)!;
    const cause = options[against] === undefined ? 'protocol' : against;
    report.warn('option', `${key} ${options[key]} has no effect with ${cause} ${options[cause]}.`, siteOf({ clause }), {
      related: [{ site: siteOf({ clause: clauses.get(cause)! }), message: `${cause} is set here.` }],
      fixes: [removalOf(clause, report)],
    });
  }
  return options;
}
