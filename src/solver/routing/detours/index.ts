import type { DetourPricer } from '../../generation/pricer.js';
import type { Search } from '../../search/search.js';
import type { Network } from '../network/network.js';
import type { ArcSet } from '../pricing/arcs.js';
import type { Routes } from '../pricing/routes.js';
import { RouteDetours } from './route-detours.js';
import { TimedDetours } from './timed-detours.js';

export interface RoutingDetours extends DetourPricer {
  /** The arcs that the tree still allows. */
  arcs: ArcSet | undefined;
}

export const detoursFor = (network: Network, routes: Routes, search: Search): RoutingDetours =>
  new (network.axis.hasLegs ? TimedDetours : RouteDetours)(network, routes, search);
