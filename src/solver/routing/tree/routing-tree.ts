// Branch, cut and price for routing.
import type { Plan } from '../../../model/plan.js';
import type { Column } from '../../generation/column.js';
import { solveRoot, type RootStart } from '../../generation/root.js';
import { total } from '../../tools/arrays.js';
import { branchAndBound } from '../../tree/branch-and-bound.js';
import type { NodeSolver } from '../../tree/node.js';
import { classSets } from '../cuts/class-splits.js';
import { MixedCapacityCuts } from '../cuts/mixed-capacity-cuts.js';
import { clusters } from '../cuts/splits.js';
import { FleetDetours } from '../detours/fleet-detours.js';
import { keepsToArcs } from '../pricing/arcs.js';
import { Efforts } from '../pricing/efforts.js';
import { kernelFor, LoadFinder, sharedAddresses } from '../pricing/load/load-finder.js';
import { Memory } from '../pricing/memory.js';
import { RouteFinder } from '../pricing/route-finder.js';
import { SideRules } from '../pricing/side-rules.js';
import { exploreNode } from './explore-node.js';
import { NodeLp } from './node-lp.js';
import type { RoutingNode, TreeParts, TreeStart } from './routing-node.js';

const FIRST_NEIGHBOURS = 7;
const MOST_OPEN_NODES = 500;

export class RoutingTree {
  private readonly parts: TreeParts;
  private readonly root: RoutingNode;
  /** From the root's column generation until the search takes it over. */
  private rootLp: NodeLp | undefined;

  constructor(start: TreeStart) {
    const { fleet, family, search } = start;
    const remains = fleet.networks.map(() => ({ gapToFix: Infinity, gapToEnumerate: Infinity }));
    this.root = { bound: 0, depth: 0, remains, isCounted: true };
    this.parts = {
      ...start,
      shape: { family, groups: fleet.groups(true), visits: 'exactly-once' },
      pricing: family.routes.map((routes) => {
        const { network } = routes;
        const sides = network.resources.areBudgets ? undefined : new SideRules(network);
        const kernel = kernelFor(network);
        const finder = kernel ? new LoadFinder(routes, search, kernel) : new RouteFinder(network, search, sides);
        return {
          routes,
          search,
          sides,
          finder,
          memory: new Memory(network, FIRST_NEIGHBOURS, kernel && sharedAddresses(network)),
          efforts: new Efforts(network),
        };
      }),
      narrowingWork: 0,
      detours: new FleetDetours(family, search),
      mixedCuts: new MixedCapacityCuts(fleet),
      clusters: clusters(fleet.guide),
      classSets: classSets(fleet),
    };
  }

  solveRoot(start: RootStart): void {
    const { search } = this.parts;
    this.openRoot((lp) => {
      const { master, pricer } = lp;
      master.addRows([...(start.centre?.duals.rows.keys() ?? [])]);
      const { certificate } = solveRoot({ ...start, search, master, pricer, pricedDetours: () => lp.pricedDetours() });
      this.root.bound = Math.max(0, certificate?.bound ?? 0);
    });
  }

  /** In place of `solveRoot`, where another master's column generation has been run and reported. */
  startFrom(columns: Column[]): void {
    this.openRoot((lp) => lp.master.addColumns(columns));
  }

  /** Does nothing if the engine failed at the root. */
  search(): void {
    const { parts, root } = this;
    const solver: NodeSolver<RoutingNode> = {
      mostOpenNodes: MOST_OPEN_NODES,
      explore: (node, stepped) => {
        const lp = this.rootLp ?? new NodeLp(parts, node, node.snapshot, node.branch);
        this.rootLp = undefined;
        return exploreNode(lp, stepped);
      },
      excludes: (node, plan) => excludes(parts, node, plan),
    };
    if (this.rootLp) branchAndBound([root], solver, parts.search);
  }

  dispose(): void {
    this.rootLp?.master.dispose();
  }

  private openRoot(fill: (lp: NodeLp) => void): void {
    this.parts.search.counters.nodes++;
    const lp = new NodeLp(this.parts, this.root, undefined, undefined);
    try {
      fill(lp);
    } catch (error) {
      lp.master.dispose();
      throw error;
    }
    this.rootLp = lp;
  }
}

function excludes({ fleet, family, pricing }: TreeParts, node: RoutingNode, plan: Plan): string | undefined {
  const tours = fleet.toursOf(plan).map(({ variant, customers }) => ({
    variant,
    customers: pricing[variant].memory.addresses?.inTurn(customers) ?? customers,
  }));
  for (const { variant, customers } of tours) {
    const remains = node.remains[variant];
    if (remains.pool ? !remains.pool.has(customers) : !keepsToArcs(fleet.networks[variant], remains, customers))
      return `${remains.pool ? 'the pool lacks' : 'an arc is fixed on'} the route ${customers.join(' ')}`;
  }
  const columns = family.ofTours(tours);
  const broken = [...((node.master ?? node.snapshot)?.rows ?? []), ...(node.branch ? [node.branch] : [])].find(
    (row) => {
      const activity = total(columns.map((column) => row.coefficient(column)));
      return activity < row.lower || activity > row.upper;
    },
  );
  return broken && `it breaks a row of kind ${broken.constructor.name}`;
}
