// What the corner of a grid says about its direction, as "To \ From" does.
import { anyOf, wordsOf } from './header-words.js';

const isFrom = anyOf(
  'from origins? sources? start von depuis de desde van facility facilities sites? warehouses? plants?',
);
const isTo = anyOf('to destinations? dest targets? nach vers hasta naar customers? clients? stores? kunden?');

export type End = 'from' | 'to';

function endOf(text: string): End | undefined {
  const words = wordsOf(text);
  return isFrom(words) === isTo(words) ? undefined : isFrom(words) ? 'from' : 'to';
}

const opposite = (end: End): End => (end === 'from' ? 'to' : 'from');

export interface Direction {
  /** The end of a trip that the rows stand for. */
  rows: End;
  /** `convention`: the part before a slash names the rows. `guess`: one word, which may belong to either side. */
  by: 'sign' | 'convention' | 'guess';
}

/** `caption` is the text over the columns, if there is one. */
export function directionOf(corner: string, caption = ''): Direction | undefined {
  const [down, across] = [/([^→►>]*?)\s*[↓▼⬇]/u, /([^↓▼⬇]*?)\s*(?:[→►]|->)\s*(?:$|[\\/|,;]|\p{L}+\s*[↓▼⬇])/u].map(
    (arrow) => {
      const pointed = arrow
        .exec(corner)?.[1]
        .split(/[\\/|,;]/)
        .at(-1);
      return pointed ? endOf(pointed) : undefined;
    },
  );
  if (down ?? across) return { rows: down ?? opposite(across!), by: 'sign' };

  const ends = wordsOf(corner).flatMap((word) => endOf(word) ?? []);
  if (new Set(ends).size === 2) return { rows: ends[0], by: corner.includes('\\') ? 'sign' : 'convention' };
  const above = wordsOf(caption).length <= 2 ? endOf(caption) : undefined;
  if (above && ends[0] !== above) return { rows: opposite(above), by: ends[0] ? 'sign' : 'convention' };
  return ends[0] && { rows: ends[0], by: 'guess' };
}
