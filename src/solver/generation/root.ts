// Column generation at the root, as the options ask for it, with its progress reported.
import type { Options } from '../../model/options.js';
import type { Search } from '../search/search.js';
import type { Column } from './column.js';
import type { Duals } from './duals.js';
import { ExplicitDetours } from './explicit-detours.js';
import { generateColumns, type Generated } from './generate-columns.js';
import type { Master, MasterSolution, Weighted } from './master.js';
import type { PricedDetours } from './priced-detours.js';
import type { Pricer } from './pricer.js';
import { PrunedDetours } from './pruned-detours.js';
import { SmoothDoi } from './smooth-doi.js';
import { Stabilizer } from './stabilizer.js';
import { Wentges, type Centre } from './wentges.js';

function createStabilizer(
  { stabilization, detours }: Options,
  master: Master,
  priced: () => PricedDetours,
): Stabilizer {
  if (stabilization === 'none') return new Stabilizer(master);
  if (stabilization === 'smooth') return new SmoothDoi(master);
  if (detours === 'explicit') return new ExplicitDetours(master);
  if (detours === 'pruned') return new PrunedDetours(master);
  return priced();
}

export interface RootStart {
  startColumns: Column[];
  centre?: Centre;
  /** Whether a box around the centre should steady the duals in place of smoothing, unless the options say otherwise. */
  mayBox?: boolean;
  /** Called after each call of the pricer, with the duals that it priced and the master's value. */
  between?(duals: Duals, value: number): void;
}

interface Root extends RootStart {
  search: Search;
  master: Master;
  pricer: Pricer;
  /** The stabiliser for `detours priced`. */
  pricedDetours(): PricedDetours;
}

function reportRelaxation({ search, shape }: Master, { duals, support }: MasterSolution, lpBound: number | null): void {
  const columns = support.map(({ weight, column }) => {
    const { group, cost, customers, detours = [] } = column;
    return { weight, group, cost, customers, detours, ...shape.family.describe?.(column) };
  });
  search.host.emit({ type: 'relaxation', prices: [...duals.customers], columns, lpBound });
}

/** The LP's value from below. The engine's objective is from above, and serves only to find a round number. */
function provedValue({ solution, certificate }: Generated): number {
  const bound = Math.max(0, certificate?.bound ?? 0);
  const round = Number(solution.objective.toPrecision(9));
  const isRound = Math.abs(round - solution.objective) <= 1e-14 * round;
  return isRound && round >= bound && round - bound <= Math.min(0.001, 1e-11 * round) ? round : bound;
}

export function solveRoot({
  search,
  master,
  pricer,
  pricedDetours,
  startColumns,
  centre,
  mayBox,
  between,
}: Root): Generated {
  const { options } = search;
  const stabilizer = createStabilizer(options, master, pricedDetours);
  const addsVariables =
    options.stabilization === 'smooth' || (options.stabilization === 'detour' && options.detours !== 'priced');
  const boxCentre = mayBox && options.wentges === 'auto' && !addsVariables ? centre?.duals.customers : undefined;
  search.enter('column-generation');
  search.counters.columns.start += stabilizer.admit(startColumns);
  let latest: MasterSolution | undefined;
  let lpBound: number | null = null;
  try {
    const generated = generateColumns({
      search,
      master,
      pricer,
      stabilizer,
      boxCentre,
      smoothing: new Wentges(boxCentre ? 'off' : options.wentges, master.shape.groups, centre),
      // The LP value is wanted even where a plan is already proved best.
      cutoff: () => (options.goal === 'bound' && search.plan ? Infinity : search.cutoff),
      onPriced(solution, duals, bound, isHeldBack) {
        if (!isHeldBack) latest = solution;
        search.counters.iterations++;
        search.raiseBound(bound);
        search.report(isHeldBack ? null : solution.objective);
        between?.(duals, solution.objective);
      },
    });
    if (generated.outcome !== 'converged') return generated;
    if (generated.solution !== latest) search.report(generated.solution.objective);
    latest = generated.solution;
    const { visits, family } = master.shape;
    const isTrue = ({ column }: Weighted): boolean => column.cost < search.cap && family.fits(column);
    if (visits === 'at-least-once' && latest.support.every(isTrue)) lpBound = provedValue(generated);
    return generated;
  } finally {
    if (latest && !latest.usesArtificial) reportRelaxation(master, latest, lpBound);
  }
}
