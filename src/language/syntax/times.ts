// What a TIME token says: `9:30`, `8:30:06`, `2.5 h`, `1 h 30 min`, or a bare number of minutes.
import { SECONDS_PER, type TimeUnit, totalMinutes } from '../../model/time-units.js';

const UNITS = Object.keys(SECONDS_PER) as TimeUnit[];
const TERM = /([-+]?[\d.]+(?:e[-+]?\d+)?)[ \t]*(h|min|s)?/g;

export const isClock = (text: string): boolean => text.includes(':');

export const isBare = (text: string): boolean => !/[:hns]/i.test(text);

function termsOf(text: string): [value: number, unit: TimeUnit][] {
  if (isClock(text)) return text.split(':').map((part, index) => [Math.abs(Number(part)), UNITS[index]]);
  return [...text.toLowerCase().matchAll(TERM)].map(([, value, unit = 'min']) => [
    Math.abs(Number(value)),
    unit as TimeUnit,
  ]);
}

/** In minutes. */
export function readTime(text: string): number {
  // The usual cases, which the editor meets thousands of times a keystroke.
  if (/^\d+:\d\d$/.test(text)) return 60 * parseInt(text) + Number(text.slice(-2));
  if (/^\d{1,9}(?: ?min)?$/.test(text)) return parseInt(text);
  const minutes = totalMinutes(termsOf(text));
  return text.startsWith('-') && minutes > 0 ? -minutes : minutes;
}

/** Why a token that has the shape of a time is none. */
export function timeFault(text: string): string | undefined {
  if (isClock(text)) {
    const isSound = /^[-+]?\d+:[0-5]\d(?::[0-5]\d(?:\.\d+)?)?$/.test(text);
    return isSound ? undefined : `${text} is no time: minutes and seconds have two digits, from 00 to 59.`;
  }
  if (!/[hns]\s*\d/i.test(text)) return undefined;
  const sizes = termsOf(text).map(([, unit]) => SECONDS_PER[unit]);
  const descends = sizes.every((size, index) => index === 0 || size < sizes[index - 1]);
  return descends ? undefined : `${text} is no time: each unit comes once, the largest first, as in 1 h 30 min.`;
}
