// A fix is offered only after it has been tried: the text is edited in memory and checked again.
import { type CodeAction, CodeActionKind } from 'vscode-languageserver';
import { provesInfeasible } from '../../src/model/diagnostic.js';
import { completePlan } from '../fixes/complete-plan.js';
import { fewestVehicles, smallestCapacity } from '../fixes/least-that-suffices.js';
import { splitCustomer } from '../fixes/split-customer.js';
import type { Analysis } from '../model/analysis.js';
import type { Finding, Fix } from '../model/report.js';
import type { OpenModel } from '../server/open-models.js';
import { spanOfClause } from '../syntax/clauses.js';
import { type Span, touches } from '../syntax/scanner.js';
import { lspDiagnostic } from './diagnostics.js';
import { overlaps, textEditOf } from './places.js';

const MOST_FINDINGS_AT_ONCE = 4;
const MOST_SPLITS = 3;

const count = ({ findings }: Analysis, test: (finding: Finding) => boolean): number => findings.filter(test).length;
const isPlanFault = ({ code }: Finding): boolean => code.startsWith('plan-');
const doubtsPacking = (finding: Finding): boolean => provesInfeasible(finding) || finding.code === 'packing-undecided';
const isBadInput = (finding: Finding): boolean =>
  finding.severity === 'error' && !provesInfeasible(finding) && !isPlanFault(finding);

function proposals(model: Analysis, finding: Finding): Fix[] {
  if (finding.code === 'plan-incomplete') return completePlan(model);
  if (!doubtsPacking(finding)) return finding.fixes ?? [];
  const sites =
    finding.code === 'demand-over-capacity' ? [finding.site] : (finding.related ?? []).map(({ site }) => site);
  const splits = sites
    .filter(({ source }) => !source)
    .slice(-MOST_SPLITS)
    .map(({ start }) => model.assembly.customers.findIndex(({ clause }) => touches(spanOfClause(clause), start)))
    .flatMap((index) => (index < 0 ? [] : splitCustomer(model, index)));
  return [...fewestVehicles(model), ...smallestCapacity(model), ...splits];
}

function works(before: Analysis, after: Analysis, finding: Finding, { edits }: Fix): boolean {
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

async function triedFixes(model: OpenModel, finding: Finding): Promise<CodeAction[]> {
  const actions: CodeAction[] = [];
  for (const fix of proposals(model, finding)) {
    if (!works(model, await model.after(fix.edits), finding, fix)) continue;
    actions.push({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [lspDiagnostic(model, finding)],
      isPreferred: actions.length === 0,
      edit: { changes: { [model.uri]: fix.edits.map((edit) => textEditOf(model, edit)) } },
    });
  }
  return actions;
}

/** The editor asks at every move of the cursor. */
const tried = new WeakMap<Finding, Promise<CodeAction[]>>();

export async function quickFixes(model: OpenModel, span: Span): Promise<CodeAction[]> {
  const { start, end } = span;
  const lineEnd = model.syntax.text.indexOf('\n', end);
  const line = {
    start: start === 0 ? 0 : model.syntax.text.lastIndexOf('\n', start - 1) + 1,
    end: lineEnd < 0 ? Infinity : lineEnd,
  };
  const under = model.findings.filter(({ site }) => overlaps(site, span));
  const findings = under.length > 0 ? under : model.findings.filter(({ site }) => overlaps(site, line));
  const actions = new Map<string, CodeAction>();
  for (const finding of findings.slice(0, MOST_FINDINGS_AT_ONCE)) {
    if (!tried.has(finding)) tried.set(finding, triedFixes(model, finding));
    for (const action of await tried.get(finding)!) if (!actions.has(action.title)) actions.set(action.title, action);
  }
  return [...actions.values()];
}
