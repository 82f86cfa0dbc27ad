// The paper's LP: a set cover by elementary routes.
import type { Column } from '../generation/column.js';
import { Master } from '../generation/master.js';
import {
  PricedDetours,
  UNTIL_NONE_IS_LEFT,
  WITH_EACH_CALL,
  type DetourSchedule,
} from '../generation/priced-detours.js';
import type { Pricer } from '../generation/pricer.js';
import { solveRoot, type RootStart } from '../generation/root.js';
import { SlotDetours } from '../generation/slot-detours.js';
import { Interruption, type Search } from '../search/search.js';
import { quickEngine, type Engines } from '../stages/problem-solver.js';
import { FleetDetours } from './detours/fleet-detours.js';
import type { Fleet } from './network/fleet.js';
import { ElementaryPricer } from './pricing/elementary-pricer.js';
import type { FleetColumns } from './pricing/fleet-columns.js';
import { fleetPricer } from './pricing/fleet-pricer.js';
import { IlpPricer } from './pricing/ilp-pricer.js';
import { kernelFor } from './pricing/load/load-finder.js';
import type { Routes } from './pricing/routes.js';

function scheduleFor({ networks, hasLegs }: Fleet): DetourSchedule {
  if (networks.every(kernelFor)) return WITH_EACH_CALL;
  // Under time a round is cheaper beside the pricer, and the columns out of use have little to give.
  return hasLegs ? { rounds: 30, beforeExact: false } : { rounds: 12, beforeExact: true };
}

interface PaperLp {
  family: FleetColumns;
  search: Search;
  engines: Engines;
}

function pricerOf(routes: Routes, { search, engines }: PaperLp): Pricer {
  const { network } = routes;
  if (search.options.pricing === 'ilp') {
    const pricer = IlpPricer.create(network, routes, engines.highs, search);
    if (pricer) return pricer;
    search.notify(
      network.resources.areBudgets
        ? 'pricing ilp needs a variable for every arc and load, which is too many here; labelling found the same best columns.'
        : "pricing ilp is the paper's program, which knows neither time nor range; labelling found the best columns.",
    );
  }
  return new ElementaryPricer(network, routes, search, search.options.pricing !== 'fast');
}

/** Returns the master's columns. */
export function solvePaperLp(parts: PaperLp, start: RootStart): Column[] {
  const { family, search, engines } = parts;
  const { fleet } = family;
  // The paper's iterations depend on which duals the engine returns.
  const engine = search.options.pricing === 'fast' ? quickEngine(engines) : engines.chosen;
  const master = new Master({ family, groups: fleet.groups(false), visits: 'at-least-once' }, engine, search);
  try {
    const { outcome } = solveRoot({
      ...start,
      search,
      master,
      pricer: fleetPricer(
        family,
        family.routes.map((routes) => pricerOf(routes, parts)),
      ),
      pricedDetours: () =>
        search.options.pricing === 'fast'
          ? new PricedDetours(master, new FleetDetours(family, search), scheduleFor(fleet))
          : new PricedDetours(master, new SlotDetours(family), UNTIL_NONE_IS_LEFT),
    });
    if (outcome === 'stalled' && search.options.goal === 'bound') throw new Interruption('exhausted');
    return master.columns;
  } finally {
    master.dispose();
  }
}
