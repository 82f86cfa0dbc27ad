// Angles and points as maps and GPS units write them.
import { plainNumber } from '../numbers.js';

export interface Angle {
  degrees: number;
  /** Where a letter for the hemisphere tells it. */
  axis?: 'latitude' | 'longitude';
  /** Whether anything in the text says that it is an angle, and not just a number. */
  marked: boolean;
}

const PART = String.raw`(\d{1,3}(?:[.,]\d+)?)`;
// O is left out: it is east in German, and west in French and Spanish.
const ANGLE = new RegExp(
  String.raw`^([NSEW])? ?([+-])?${PART}(?:(?: ?[°:] ?| )(?:${PART}(?:(?: ?[':] ?| )(?:${PART} ?"?)?)?)?)? ?([NSEW])?$`,
);

function tidy(text: string): string {
  return text
    .replace(/[º˚]/g, '°')
    .replace(/″|[′’´']{2}|[”“]/g, '"')
    .replace(/[′’´]/g, "'")
    .normalize('NFKC')
    .replace(/\u2212/g, '-')
    .replace(/(?<=\d) ?(?:deg|d)(?![a-z])/g, '°')
    .replace(/(?<=\d)m ?(?:([\d.,]+)s)?/g, (_, seconds?: string) => (seconds ? `'${seconds}"` : "'"))
    .replace(/\s+/g, ' ')
    .trim()
    .toUpperCase();
}

/** `48°21'00"N`, `N 48° 21.5'`, `48:21:00`, `33.9 S`, or a plain number. */
export function angleOf(written: string): Angle | undefined {
  const text = written.length > 64 ? '' : tidy(written);
  const match = ANGLE.exec(text);
  if (!match) return undefined;
  const [, before, sign, , , , after] = match;
  const parts = match.slice(3, 6).flatMap((part) => (part === undefined ? [] : Number(part.replace(',', '.'))));
  const side = before ?? after;
  const isSouthOrWest = side === 'S' || side === 'W';
  const marked = side !== undefined || /[°:]/.test(text) || parts.length === 3;
  const isSound = parts.slice(0, -1).every(Number.isInteger) && parts.slice(1).every((part) => part < 60);
  if ((before && after) || (side && sign === (isSouthOrWest ? '+' : '-')) || !isSound) return undefined;
  if (parts.length > 1 && !marked) return undefined;
  const size = parts.reduce((sum, part, at) => sum + part / 60 ** at, 0);
  const degrees = Number(size.toPrecision(15)) * (sign === '-' || isSouthOrWest ? -1 : 1) + 0;
  return { degrees, axis: !side ? undefined : 'NS'.includes(side) ? 'latitude' : 'longitude', marked };
}

export interface Pair {
  /** Latitude first, if the text tells which that is; else as written. */
  values: [number, number];
  /** Whether the text tells which is the latitude. */
  ordered: boolean;
  marked: boolean;
}

function halfOf(text: string): Angle | undefined {
  const number = plainNumber(text.trim().replace(/(?<=^[^.,]*),(?=\d+$)/, '.'));
  return angleOf(text) ?? (Number.isNaN(number) ? undefined : { degrees: number, marked: false });
}

/** The likelier first. A comma alone may be a decimal mark, and a space may stand inside an angle. */
const SEPARATORS = [/[;/|]/g, /,\s/g, /,/g, /\s+/g];

/** Both coordinates in one cell: `48.35, 11.75`, `(48,35; 11,75)`, two angles, or `POINT (11.75 48.35)`. */
export function pairOf(written: string): Pair | undefined {
  if (written.length > 130) return undefined;
  const isWkt = /^(?:SRID=\d+;)?POINT\s*\(/i.test(written);
  const text = written.replace(/^(?:(?:SRID=\d+;)?POINT\s*)?[([]\s*(.*?)\s*[)\]]$/i, '$1');
  for (const separator of SEPARATORS) {
    const splits = [...text.matchAll(separator)].flatMap(({ index, 0: found }) => {
      const [first, second] = [text.slice(0, index), text.slice(index + found.length)].map(halfOf);
      return first && second && (!first.axis || first.axis !== second.axis) ? [[first, second]] : [];
    });
    if (splits.length !== 1) continue;
    const [first, second] = splits[0];
    const isSwapped = isWkt || first.axis === 'longitude' || second.axis === 'latitude';
    return {
      values: isSwapped ? [second.degrees, first.degrees] : [first.degrees, second.degrees],
      ordered: isWkt || !!first.axis || !!second.axis,
      marked: first.marked || second.marked,
    };
  }
  return undefined;
}
