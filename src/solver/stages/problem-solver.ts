import { withDenseSimplex } from '../lp/dense/dense-engine.js';
import type { Engine } from '../lp/engine.js';
import type { Heuristic } from '../search/improver.js';
import type { CostRange, Search } from '../search/search.js';

export interface Engines {
  /** The one that the options name. */
  chosen: Engine;
  /** For `pricing ilp`. */
  highs: Engine;
}

/** For routing's many small LPs. The second engine is there to be independent, and so works alone. */
export const quickEngine = ({ chosen, highs }: Engines): Engine =>
  chosen === highs ? withDenseSimplex(chosen) : chosen;

/** What routing and location each supply. */
export interface ProblemSolver {
  readonly costs: CostRange;
  heuristic(search: Search): Heuristic;
  /** Returns when the goal is reached or nothing more can be proved. */
  prove(search: Search, engines: Engines): void;
}
