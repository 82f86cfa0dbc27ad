// The fixes that a finding might have, and the test of whether one did its job.
import { provesInfeasible } from '../../model/diagnostic.js';
import type { Analysis } from '../analysis/analysis.js';
import type { Finding, Fix } from '../draft/report.js';
import { spanOfClause } from '../syntax/clauses.js';
import { touches } from '../syntax/tokens.js';
import { completePlan } from './complete-plan.js';
import { fewestStops, fewestVehicles, smallestCapacity } from './least-that-suffices.js';
import { splitCustomer } from './split-customer.js';

const MOST_SPLITS = 3;

const count = ({ findings }: Analysis, test: (finding: Finding) => boolean): number => findings.filter(test).length;
const isPlanFault = ({ code }: Finding): boolean => code.startsWith('plan-');
const doubtsPacking = (finding: Finding): boolean => provesInfeasible(finding) || finding.code === 'packing-undecided';
const isBadInput = (finding: Finding): boolean =>
  finding.severity === 'error' && !provesInfeasible(finding) && !isPlanFault(finding);

export function proposals(model: Analysis, finding: Finding): Fix[] {
  if (finding.code === 'plan-incomplete') return completePlan(model);
  if (!doubtsPacking(finding)) return finding.fixes ?? [];
  const sites =
    finding.code === 'demand-over-capacity' ? [finding.site] : (finding.related ?? []).map(({ site }) => site);
  const splits = sites
    .filter(({ source }) => !source)
    .slice(-MOST_SPLITS)
    .map(({ start }) => model.assembly.customers.findIndex(({ clause }) => touches(spanOfClause(clause), start)))
    .flatMap((index) => (index < 0 ? [] : splitCustomer(model, index)));
  return [...fewestVehicles(model), ...fewestStops(model), ...smallestCapacity(model), ...splits];
}

export function works(before: Analysis, after: Analysis, finding: Finding, { edits }: Fix): boolean {
  const addsNone = (test: (one: Finding) => boolean): boolean => count(after, test) <= count(before, test);
  if (finding.code === 'plan-incomplete') return count(after, isPlanFault) < count(before, isPlanFault);
  if (doubtsPacking(finding)) {
    // Other customers that are too large are mistakes of their own, with fixes of their own.
    const isOversized = ({ code }: Finding): boolean => code === 'demand-over-capacity';
    const others = finding.code === 'demand-over-capacity' ? count(before, isOversized) - 1 : 0;
    const left = count(after, doubtsPacking);
    return addsNone(isBadInput) && left <= others && left === count(after, isOversized);
  }
  // All that is found in one table has one site here, and settling one question may bring up the next.
  if (finding.site.source) return !after.findings.some(({ message }) => message === finding.message);
  const earlier = edits.filter(({ end }) => end <= finding.site.start);
  const start = earlier.reduce(
    (offset, edit) => offset + edit.text.length - (edit.end - edit.start),
    finding.site.start,
  );
  const isSame = ({ code }: Finding): boolean => code === finding.code;
  const stays =
    count(after, isSame) >= count(before, isSame) &&
    after.findings.some((one) => isSame(one) && one.site.start === start);
  return !stays && addsNone(isSame) && addsNone(({ code }) => code === 'syntax');
}
