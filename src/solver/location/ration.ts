import type { Search } from '../search/search.js';

/** Keeps what a method spends in vain to a share of all the work. */
export class Ration {
  private lost: number;

  /** @param wait The work after which it first runs. */
  constructor(
    private readonly search: Search,
    private readonly share: number,
    wait = 0,
  ) {
    this.lost = share * wait;
  }

  get isDue(): boolean {
    return this.lost < this.share * this.search.work;
  }

  /** Runs the method, which says whether it gained anything. */
  spend(method: () => boolean): boolean {
    const { work } = this.search;
    const hasGained = method();
    if (!hasGained) this.lost += this.search.work - work + 1;
    return hasGained;
  }

  /** The same for a heuristic, whose gain is a better plan. */
  improve(heuristic: () => void): void {
    const { search } = this;
    const { cost } = search;
    this.spend(() => {
      search.timed('heuristic', heuristic);
      return search.cost < cost;
    });
  }
}
