/** Customers and facilities are indices into the problem's lists. */
export type Plan = RoutingPlan | LocationPlan;

export interface RoutingPlan {
  kind: 'cvrp';
  /** Customers in the order visited, without depots. */
  routes: number[][];
}

export interface LocationPlan {
  kind: 'sscflp';
  assignments: { facility: number; customers: number[] }[];
}
