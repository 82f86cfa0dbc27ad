import type { InlayHint } from 'vscode-languageserver';
import type { Member } from '../model/draft.js';
import type { OpenModel } from '../server/open-models.js';
import { type Span, touches } from '../syntax/scanner.js';
import { customerResults, facilityResults, partSummary, planSummary } from './summaries.js';

const PRICE = 'The price is the dual value: what serving this customer adds to the LP bound.';

export function inlayHints(model: OpenModel, span: Span): InlayHint[] {
  const { draft, plan, solved, report } = model;
  const hints: InlayHint[] = [];
  const add = (offset: number | undefined, label: string | undefined, tooltip?: string): void => {
    if (offset === undefined || !label || !touches(span, offset)) return;
    hints.push({ position: report.document.positionAt(offset), label, tooltip, paddingLeft: true });
  };
  const annotate = (members: Member[], labelOf: (name: string) => string, tooltip?: string): void => {
    for (const { name, source, clause } of members) if (!source) add(clause.tokens.at(-1)!.end, labelOf(name), tooltip);
  };

  if (solved) {
    annotate(draft.facilities, facilityResults(solved));
    annotate(draft.customers, customerResults(solved), solved.prices ? PRICE : undefined);
  }
  if (plan && !draft.plan!.source) {
    add(draft.plan!.clause.tokens.find(({ type }) => type === '{')?.end, planSummary(model));
    for (const priced of plan.parts) add(priced.part.clause.tokens.at(-1)!.end, partSummary(model, priced));
  }
  return hints;
}
