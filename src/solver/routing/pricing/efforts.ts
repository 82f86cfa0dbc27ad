import type { Network } from '../network/network.js';

/** The limits of a heuristic sweep; the exact one has none. */
interface Level {
  beam?: number;
  degree?: number;
}

const BY_LOAD: Level[] = [{ beam: 1, degree: 12 }, { beam: 6, degree: 20 }, {}];
const BY_TIME: Level[] = [{ beam: 1, degree: 12 }, { beam: 3, degree: 12 }, { beam: Infinity, degree: 9 }, {}];
/** A heuristic that finds fewer columns than this is not worth a solve of the master. */
const FEW_COLUMNS = 12;
/** Nor is it worth a call unless exact pricing takes this many times its work, and more than the master does. */
const LEAST_SAVING = 3;
const WORK_OF_A_SOLVE = 3e6;

/**
 * The levels of pricing in a tree, and which are worth a call. By load, each is tried in turn. By time, routes are
 * long, and a weak heuristic can go on finding one or two for hundreds of solves.
 */
export class Efforts {
  readonly levels: Level[];
  private readonly isChoosy: boolean;
  /** By level, at its last call. */
  private readonly works: number[] = [];
  private lowest = 0;

  constructor({ axis }: Network) {
    this.isChoosy = axis.hasLegs;
    this.levels = axis.hasLegs ? BY_TIME : BY_LOAD;
  }

  worthTrying(asked: number): number {
    const { works, levels } = this;
    const level = Math.max(asked, this.lowest);
    return this.isChoosy && works[levels.length - 1] < LEAST_SAVING * works[level] + WORK_OF_A_SOLVE
      ? levels.length - 1
      : level;
  }

  note(level: number, work: number): void {
    this.works[level] = work;
  }

  /** Whether so many useful columns should go to the master. The first level, once it fails, is not tried again. */
  isEnough(level: number, columns: number): boolean {
    if (!this.isChoosy || columns >= (level + 2 < this.levels.length ? FEW_COLUMNS : FEW_COLUMNS / 3)) return true;
    this.lowest = 1;
    return false;
  }
}
