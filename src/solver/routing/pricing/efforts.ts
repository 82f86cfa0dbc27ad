import type { Network } from '../network/network.js';

/** The limits of a heuristic sweep; the exact one has none. */
interface Level {
  beam?: number;
  degree?: number;
}

const BY_LOAD: Level[] = [{ beam: 2, degree: 12 }, { beam: 10, degree: 20 }, {}];
const BY_TIME: Level[] = [{ beam: 1, degree: 12 }, { beam: 3, degree: 12 }, { beam: 30, degree: 9 }, {}];
/** A heuristic that finds fewer columns than this is not worth a solve of the master. */
const FEW_COLUMNS = 12;
/** Nor is it worth a call unless exact pricing takes this many times its work, and more than the master does. */
const LEAST_SAVING = 3;
const WORK_OF_A_SOLVE = 3e6;
/** Until it has run, exact pricing is taken to cost this many times the second level. */
const FIRST_GUESS = 15;

/**
 * The levels of pricing in a tree, and which are worth a call. On long routes a weak heuristic can go on finding one or
 * two columns for hundreds of solves.
 */
export class Efforts {
  readonly levels: Level[];
  /** The first level, once it has found too few columns, is not tried again. */
  lowest = 0;
  /** By level, at its last call. */
  private readonly works: number[] = [];

  constructor({ axis }: Network) {
    this.levels = axis.hasLegs ? BY_TIME : BY_LOAD;
  }

  /** The work to allow exact pricing in place of a heuristic level, or 0 if that is unlikely to do. */
  allowanceForExact(level: number): number {
    const { works, levels } = this;
    const exactWork = works[levels.length - 1] ?? FIRST_GUESS * works[1];
    const worth = LEAST_SAVING * works[level] + WORK_OF_A_SOLVE;
    return exactWork < worth ? 2 * worth : 0;
  }

  note(level: number, work: number): void {
    this.works[level] = work;
  }

  /** Whether so many useful columns are too few to solve the master for. */
  areFew(level: number, columns: number): boolean {
    return columns < (level + 2 < this.levels.length ? FEW_COLUMNS : FEW_COLUMNS / 3);
  }
}
