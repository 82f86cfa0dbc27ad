import type { FormattingOptions, TextEdit } from 'vscode-languageserver';
import type { Analysis } from '../../src/language/analysis/analysis.js';
import { formattingEdits } from '../../src/language/layout/formatter.js';
import { overlaps, type Span } from '../../src/language/syntax/tokens.js';
import { textEditOf } from './places.js';

export function format(model: Analysis, span: Span, { options }: { options: FormattingOptions }): TextEdit[] {
  return formattingEdits(model.syntax, options.insertSpaces ? ' '.repeat(options.tabSize) : '\t')
    .filter((edit) => overlaps(edit, span))
    .map((edit) => textEditOf(model, edit));
}
