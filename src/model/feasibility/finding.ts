import type { Diagnostic } from '../diagnostic.js';

/** The part of a problem that a finding is about. */
export type Subject =
  | { part: 'demand' | 'window' | 'customer' | 'facility'; index: number }
  | { part: 'capacity' | 'fleet' | 'distance' | 'whole' | 'shift' | 'range' }
  /** These stand for their windows. */
  | { part: 'depot' | 'endDepot' | 'vehicle' };

/** A related place. */
export interface Note {
  subject: Subject;
  message: string;
}

/** A diagnostic that is not yet placed in a file. */
export interface ProblemFinding extends Pick<Diagnostic, 'severity' | 'code' | 'message'> {
  subject: Subject;
  related?: Note[];
}

/** One cause can touch every customer; beyond this many, findings of a kind are counted instead of listed. */
export const MOST_OF_A_KIND = 50;

export function capped<Item extends { message: string }>(items: Item[], most = MOST_OF_A_KIND): Item[] {
  if (items.length <= most) return items;
  const last = items[most - 1];
  return [
    ...items.slice(0, most - 1),
    { ...last, message: `${last.message} (${items.length - most} more like this.)` },
  ];
}
