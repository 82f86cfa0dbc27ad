// What the grammar allows next. The cutter, syntax errors and completion all ask, so none can drift from it.
import { isWord, type Step, stepsAfter } from './steps.js';

export interface Walk {
  /** How many of the tokens the grammar accepts. */
  accepted: number;
  /** What could follow those. */
  expected: Step[];
  /** Whether those make a whole clause. */
  complete: boolean;
}

/** Of several steps that one token could take, the one that suits the next token too, or else may end the clause. */
export function choose(steps: Step[], fitsNext: (step: Step) => boolean = () => false): Step | undefined {
  if (steps.length < 2) return steps[0];
  return steps.find(({ next }) => next.some(fitsNext)) ?? steps.find(({ complete }) => complete) ?? steps[0];
}

export function walk(start: Step, types: readonly string[]): Walk {
  let state = start;
  let expected = start.next;
  let accepted = 0;
  for (; accepted < types.length; accepted++) {
    const fitting = state.next.filter(({ type }) => type === types[accepted]);
    if (fitting.length === 0) break;
    state = choose(fitting, ({ type }) => type === types[accepted + 1])!;
    // Several statements may start with one keyword, and until one is complete, any may be meant.
    expected = state.complete ? state.next : fitting.flatMap(({ next }) => next);
  }
  return { accepted, expected, complete: state.complete };
}

const reachable = new Map<Step, Step[]>();

/** The nearest later step that passes a test, where a clause can go on after a mistake. */
export function stepAhead(step: Step, test: (step: Step) => boolean): Step | undefined {
  if (!reachable.has(step)) reachable.set(step, stepsAfter(step));
  return reachable.get(step)!.find(test);
}

/** The word that must follow a keyword, if there is no choice. */
export function wordAfter(step: Step): Step | undefined {
  const [next] = step.next;
  return !step.complete && step.next.length === 1 && isWord(step) && isWord(next) ? next : undefined;
}

/** A keyword with no meaning of its own goes together with the next, as in `at most`. */
export function phraseAt(step: Step): Step[] {
  const next = step.notes.meaning ? undefined : wordAfter(step);
  return next ? [step, ...phraseAt(next)] : [step];
}

export const wordsAt = (step: Step): string =>
  phraseAt(step)
    .map(({ type }) => type)
    .join(' ');
