// Assignments as columns, and their detours.
import { makeColumn, type Column, type ColumnFamily } from '../generation/column.js';
import { total } from '../tools/arrays.js';
import type { LocationInstance } from './instance.js';

export class Assignments implements ColumnFamily {
  readonly demands: Float64Array;
  readonly typicalCost: number;
  readonly artificialCost: number;

  constructor(private readonly instance: LocationInstance) {
    const { demands, fairPrices, openingCosts, customerCount } = instance;
    this.demands = demands;
    const cheapestOpening = openingCosts.reduce((least, cost) => Math.min(least, cost));
    this.typicalCost = (total(fairPrices) + cheapestOpening) / customerCount || instance.costs.cheapest;
    const dearest = (costs: Float64Array): number => costs.reduce((most, cost) => Math.max(most, cost));
    this.artificialCost =
      Math.min(dearest(openingCosts) + dearest(instance.service), 1000 * this.typicalCost) + this.typicalCost;
  }

  column(facility: number, customers: number[]): Column {
    return makeColumn(
      facility,
      customers.sort((a, b) => a - b),
      this.instance.assignmentCost(facility, customers),
    );
  }

  fits({ customers, group }: Column): boolean {
    return this.instance.loads.fits(customers, group);
  }

  /** ρ_uv = max over f of c_fv − c_fu. */
  swapCost(u: number, v: number): number {
    const { service, customerCount } = this.instance;
    let most = -Infinity;
    for (let row = 0; row < service.length; row += customerCount)
      most = Math.max(most, service[row + v] - service[row + u]);
    return most;
  }

  /** ĉ_l = c_f */
  detourBase({ group }: Column): number {
    return this.instance.openingCosts[group];
  }

  /** c_ul = c_fu */
  detourCosts({ group }: Column): Float64Array {
    const { service, customerCount } = this.instance;
    return service.subarray(group * customerCount, (group + 1) * customerCount);
  }

  realize(column: Column, customers: number[]): Column {
    const real = this.column(column.group, customers);
    real.detours = customers.filter((u) => !column.customers.includes(u));
    return real;
  }
}
