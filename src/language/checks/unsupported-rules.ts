// Rules that people try to write and Detour lacks. Each is refused by its name, not as a slip of the keyboard.
import type { Report } from '../draft/report.js';
import type { Clause } from '../syntax/clauses.js';
import { explain, type Line } from './doubted-lines.js';
import { SEVERAL_WINDOWS } from './repeated-part.js';

const TIME = String.raw`\d[\d:.]*(?: ?[ap]m)?`;
const RANGE = `${TIME} *(?:to|-|–) *${TIME}`;

/** A pattern's group, if it has one, is where the error goes. With a rule, it counts only on that rule's lines. */
const REFUSALS: [pattern: RegExp, message: string, rule?: string][] = [
  [new RegExp(String.raw`\bwindows? +${RANGE} *(?:,|;|and|or)? *\b(${RANGE})`, 'd'), SEVERAL_WINDOWS],
  [/\bsoft\b|\blate(?:ness)? (?:penalty|cost|fee)\b/d, 'Soft windows are not supported: no stop may be late.'],
  [/\b(?:breaks?|lunch)\b/d, 'Breaks are not supported.'],
  [/\b(?:pick-? ?ups?|backhauls?)\b/d, 'Pickups are not supported: every demand is a delivery.'],
  [/\b(?:trips|reloads?|multi-?trip)\b/d, 'Second trips are not supported: a vehicle drives one route.'],
  [
    /\b(?:cost|rate) +(?:[\d.]+ *)?((?:per +|an +|\/ *)(?:hour|h|min|minute))\b|\b(?:hourly|overtime)\b/d,
    "A cost for each hour is not supported: a route costs its 'cost' plus its 'rate' times its distance.",
  ],
  [
    /\b(?:demand|capacity) +(\(? *[\d.]+(?:, +| +and +)[\d.]+)/d,
    'Several kinds of load are not supported: a demand and a capacity are one number each.',
  ],
  [/\bpenalty\b/d, "A 'penalty' is not supported: every customer is served.", 'Customer'],
  [/\bonly\b/d, "'only' is not supported: a model has one type of vehicle.", 'Customer'],
  [/^without\b/d, "'without' is not supported: remove the customer where it is declared."],
  [/\bfixed +route\b/d, "A 'fixed route' is not supported: a solve may change every route of a plan."],
  [/\bnone\b/d, "'none' is not supported: a matrix has a number for every pair.", 'MatrixRow'],
  [/\bdistance +(roads)\b/d, "'roads' are not supported: give a distance matrix and a time matrix."],
  [/^(?:depots|vehicles) +from\b/d, 'A table of depots or vehicles is not supported: a model has one of each.'],
];

/** Gives the lines that hold no such rule. */
export function refuseUnsupported(lines: Line[], explained: Set<Clause>, report: Report): Line[] {
  return lines.filter((line) => {
    for (const [pattern, message, rule] of REFUSALS) {
      const match = !rule || line.clauses.some((clause) => clause.rule === rule) ? pattern.exec(line.text) : null;
      if (!match) continue;
      const [start, end] = (match.indices![1] ?? match.indices![0]!).map((index) => line.start + index);
      // A plan lists names, whatever they spell.
      if (line.tokens.some((token) => token.start === start && token.step?.isName)) continue;
      report.error('unsupported', message, { start, end });
      explain(line, { start, end }, explained);
      return false;
    }
    return true;
  });
}
