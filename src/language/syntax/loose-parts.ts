// The parts of time, range and cost as people write them elsewhere: `time window 9am-5pm`, `max distance 150 km`.
import { clockText } from '../../model/time-text.js';
import { isBare, readTime, timeFault } from './times.js';
import type { Span } from './tokens.js';

export type PartName = 'window' | 'stay' | 'shift' | 'range' | 'rate' | 'cost' | 'speed';

export interface LoosePart extends Span {
  name: PartName;
  /** The words that were written for the name. */
  words: string;
  /** As the language writes it, if one was understood. */
  value?: string;
}

const NAMES: Record<PartName, string> = {
  window: '(?:time|delivery) windows?|opening (?:hours|times)|windows?|hours|open|tw',
  stay: '(?:service|dwell|(?:un)?loading)(?: time| duration)?|stop time|stay',
  shift:
    '(?:max(?:imum)? )?(?:(?:route|shift|working) (?:duration|time|hours|day)|shift(?: length)?)|max(?:imum)? (?:duration|time|hours)',
  range:
    '(?:max(?:imum)? )?(?:route (?:length|distance)(?: limit)?|range)|max(?:imum)? (?:distance|length)|distance limit',
  rate: 'cost per (?:km|mile|distance)|rate',
  cost: '(?:fixed |vehicle )?cost',
  speed: '(?:average )?speed',
};
const NAME = new RegExp(
  `(?<![\\w-]|own )(?:${Object.values(NAMES)
    .map((words) => `(${words.replaceAll(' ', '[ _-]*')})`)
    .join('|')})(?![\\w-])`,
  'g',
);

const sticky = (source: string): RegExp =>
  new RegExp(String.raw` *(?:[:=] *|at most +|of +)?${source}(?![\w:/]|[.,]\d)`, 'y');

const MOMENT = String.raw`(noon|midnight|\d+(?:[:.h]\d\d){0,2}(?: ?(?:[ap]m|[ap]\.m\.|h))?)`;
const HOURS = sticky(
  String.raw`(?:from +|between +)?[([]? *${MOMENT}(?: *(?:[-–—,]|\.\.|to|until|till|and) *| +)${MOMENT}(?: *[)\]])?`,
);
const UNIT = '(?:hours?|hrs?|h|minutes?|mins?|m|seconds?|secs?|s)';
const LENGTH = sticky(String.raw`(\d+:\d\d|\d+h\d\d|[\d.]+(?: *${UNIT}(?: *\d+ *${UNIT})?)?)`);
const AMOUNT = sticky(String.raw`(\d+(?:\.\d+)?)(?: *(?:km/h|km per hour|kmh|kph|(?:per +)?km))?`);

/** Minutes from midnight, of what can only be a time of day. */
function momentOf(written: string, isClose: boolean): number {
  if (written === 'noon') return 720;
  if (written === 'midnight') return isClose ? 1440 : 0;
  const digits = /^\d{4}$/.test(written) ? [written.slice(0, 2), written.slice(2)] : written.match(/\d+/g)!;
  const clock = [digits[0], digits[1] ?? '00', ...digits.slice(2)].join(':');
  const time = timeFault(clock) ? NaN : readTime(clock);
  if (!/[ap]/.test(written) || time >= 13 * 60) return time;
  const ofDay = (time % 720) + (written.includes('p') ? 720 : 0);
  return ofDay === 0 && isClose ? 1440 : ofDay;
}

function hoursFrom([, opens, closes]: string[]): string | undefined {
  const isMinutes = [opens, closes].every((end) => /^(?:0|[1-9]\d*)(?:\.\d+)?$/.test(end)) && Number(closes) > 24;
  if (isMinutes) return `${opens} to ${closes}`;
  let [from, until] = [momentOf(opens, false), momentOf(closes, true)];
  // `2-5pm` opens in the afternoon, and `9-5` closes in it.
  const isPlain = (end: string, time: number): boolean => /^[1-9][\d:.]*$/.test(end) && time < 720;
  if (isPlain(opens, from) && closes.includes('p') && from + 720 < until) from += 720;
  if (isPlain(closes, until) && isBare(closes) && until < from && from < until + 720) until += 720;
  if (until < from) until += 1440;
  return Number.isNaN(from + until) ? undefined : `${clockText(from)} to ${clockText(until)}`;
}

function lengthFrom([, written]: string[]): string {
  const terms = [...written.replace(/h\d\d$/, '$&m').matchAll(/([\d.:]+) *([hms])?[a-z]*/g)];
  return terms.map(([, number, unit = '']) => `${number} ${unit === 'm' ? 'min' : unit}`.trim()).join(' ');
}

function readerOf(name: PartName): [RegExp, (match: string[]) => string | undefined] {
  if (name === 'window') return [HOURS, hoursFrom];
  return name === 'stay' || name === 'shift' ? [LENGTH, lengthFrom] : [AMOUNT, ([, number]) => number];
}

/** `text` is in lower case, and starts at `offset`. */
export function looseParts(text: string, offset: number): LoosePart[] {
  const parts: LoosePart[] = [];
  let done = 0;
  for (const { 0: words, index, ...groups } of text.matchAll(NAME)) {
    if (index < done) continue;
    const name = (Object.keys(NAMES) as PartName[]).find((_, at) => groups[at + 1])!;
    const [pattern, valueFrom] = readerOf(name);
    pattern.lastIndex = index + words.length;
    const match = pattern.exec(text);
    const value = match ? valueFrom(match) : undefined;
    done = value ? pattern.lastIndex : index + words.length;
    parts.push({ name, words, value, start: offset + index, end: offset + done });
  }
  return parts;
}
