import type { Stop } from '../../model/problem.js';
import type { Customer } from '../generated/ast.js';
import { readTime } from '../syntax/times.js';

/** The window and the stay of a statement, in minutes. What it does not give is left out. */
export function hoursOf({ opens, closes, stay }: Pick<Customer, 'opens' | 'closes' | 'stay'>): Omit<Stop, 'name'> {
  const hours: Omit<Stop, 'name'> = {};
  if (opens ?? closes) hours.window = [opens ? readTime(opens) : 0, closes ? readTime(closes) : Infinity];
  if (stay) hours.stay = readTime(stay);
  return hours;
}
