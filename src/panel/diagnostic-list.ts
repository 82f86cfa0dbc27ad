import type { Diagnostic } from '../model/diagnostic.js';
import type { Actions } from './context.js';
import { button, element } from './dom.js';
import { formatQuantity } from './numbers.js';

const MOST_SHOWN = 12;

/** Hints go under Details, where they do not push the answer off the screen. */
export const isProminent = ({ severity }: Diagnostic): boolean => severity !== 'hint';

/** Errors first, each with a link to its line where there is an editor to follow it. */
export function diagnosticItems(
  diagnostics: Diagnostic[],
  wanted: (diagnostic: Diagnostic) => boolean,
  { send }: Actions,
): Node[] {
  const chosen = [...diagnostics.entries()].filter(([, diagnostic]) => wanted(diagnostic));
  chosen.sort(([, a], [, b]) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const items = chosen.slice(0, MOST_SHOWN).map(([index, { severity, message, file, line }]) => {
    const place = `${file.split(/[\\/]/).at(-1)}, line ${line}`;
    const link = send
      ? button(place, { class: 'link' }, () => send({ type: 'open-diagnostic', index }))
      : element('span', { class: 'muted' }, place);
    return element(
      'li',
      { class: severity },
      element('span', { class: 'severity' }, severity),
      ` ${message} `,
      file && link,
    );
  });
  const rest = chosen.length - items.length;
  return rest > 0 ? [...items, element('li', { class: 'muted' }, `And ${formatQuantity(rest)} more.`)] : items;
}
