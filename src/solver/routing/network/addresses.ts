// Customers at one address can trade places in a route at no cost. Where no rule looks at the order of stops, some best
// plan therefore serves them by rising number on each route, and a proof need look at no other.
import { range } from '../../tools/arrays.js';
import type { Resources } from './resources.js';

interface Arcs {
  size: number;
  resources: Resources;
  cost(from: number, to: number): number;
}

/** Whether two customers lie no way apart, and every arc is the same for both, in cost and in each rule. */
function areTogether(arcs: Arcs, u: number, v: number): boolean {
  if (arcs.cost(u, v) !== 0) return false;
  const legs = arcs.resources.axes.filter(({ hasLegs }) => hasLegs).map((axis) => axis.leg.bind(axis));
  const isAlike = (measure: (from: number, to: number) => number): boolean =>
    measure(u, v) === 0 &&
    measure(v, u) === 0 &&
    range(arcs.size).every(
      (w) => w === u || w === v || (measure(u, w) === measure(v, w) && measure(w, u) === measure(w, v)),
    );
  return [arcs.cost.bind(arcs), ...legs].every(isAlike);
}

export class Addresses {
  /** Each by rising number. */
  readonly all: number[][] = [];
  /** By customer: all who are at its address. */
  readonly of: number[][];

  constructor(arcs: Arcs) {
    this.of = range(arcs.size - 1).map((v) => {
      const address = this.all.find(([u]) => areTogether(arcs, u, v)) ?? this.all[this.all.push([]) - 1];
      address.push(v);
      return address;
    });
  }

  /** The same visits to each address, with its customers by rising number. */
  inTurn(route: readonly number[]): number[] {
    const waiting = route.toSorted((u, v) => u - v);
    return route.map(
      (u) =>
        waiting.splice(
          waiting.findIndex((v) => this.of[v] === this.of[u]),
          1,
        )[0],
    );
  }
}
