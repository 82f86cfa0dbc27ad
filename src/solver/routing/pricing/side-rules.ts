import type { Layout } from '../network/layout.js';
import type { Network } from '../network/network.js';
import type { Resource } from '../network/resource.js';
import { Stretch } from '../network/stretch.js';

/**
 * The resources that labels carry beside their axis. Each weakens dominance, so it is relaxed until the best route
 * breaks it: a load that never fills the vehicle then costs nothing.
 */
export class SideRules {
  private readonly carried: Set<Resource>;
  private readonly trial: Stretch;

  constructor(private readonly network: Network) {
    const { resources, axis } = network;
    // These are bound to be broken.
    this.carried = new Set(resources.all.filter((resource) => (resource.axis?.fill ?? 0) >= axis.fill));
    if (axis.weightless.length > 0) this.carried.add(network.lead);
    this.trial = new Stretch(resources.layout);
  }

  layoutWithout(dropped: Resource | undefined): Layout | undefined {
    const { resources, axis } = this.network;
    return resources.layoutOf(
      (resource) => resource.axis !== axis && resource !== dropped && this.carried.has(resource),
    );
  }

  get relaxesAny(): boolean {
    return this.carried.size < this.network.resources.all.length;
  }

  /** The relaxed resources that a route breaks. */
  brokenBy(route: readonly number[]): Resource[] {
    return this.allBrokenBy(route).filter((resource) => !this.carried.has(resource));
  }

  /** Whether a route keeps those that are carried. */
  allow(route: readonly number[]): boolean {
    return !this.allBrokenBy(route).some((resource) => this.carried.has(resource));
  }

  carries(resource: Resource): boolean {
    return this.carried.has(resource);
  }

  carry(resources: readonly Resource[]): void {
    for (const resource of resources) this.carried.add(resource);
  }

  private allBrokenBy(route: readonly number[]): Resource[] {
    const { resources, source, sink } = this.network;
    const stretch = this.trial.begin(source);
    for (const u of route) stretch.visit(u);
    const { summary } = stretch.visit(sink);
    return resources.all.filter((resource, index) => resource.excess(summary, resources.layout.offsets[index]) > 0);
  }
}
