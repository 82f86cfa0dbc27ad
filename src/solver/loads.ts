import { exactQuantities } from '../model/quantities.js';

/** Demands and capacities as whole numbers whose sums are exact in floating point. */
export interface Loads {
  /** Never above the true demands, so that bounds hold. */
  demands: Float64Array;
  /** Never below them, so that the heuristics' plans hold. The two differ only past about 15 digits. */
  safeDemands: Float64Array;
  capacities: Float64Array;
  /** Exact, however many digits there are. */
  fits(customers: readonly number[], capacityIndex: number): boolean;
}

const LARGEST_SUM = 2n ** 52n;

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

export function wholeLoads(demands: readonly number[], capacities: readonly number[]): Loads {
  const { units } = exactQuantities([...demands, ...capacities]);
  const exact = units.slice(0, demands.length);
  const all = exact.reduce((sum, demand) => sum + demand, 0n);
  const rooms = units.slice(demands.length).map((capacity) => (capacity < all ? capacity : all));

  let unit = exact.reduce(greatestCommonDivisor, 0n) || 1n;
  const largestSum = rooms.reduce((sum, room) => sum + room, all);
  while (largestSum / unit > LARGEST_SUM) unit *= 10n;

  return {
    demands: Float64Array.from(exact, (demand) => Number(demand / unit)),
    safeDemands: Float64Array.from(exact, (demand) => Number((demand + unit - 1n) / unit)),
    capacities: Float64Array.from(rooms, (room) => Number(room / unit)),
    fits: (customers, index) => customers.reduce((sum, customer) => sum + exact[customer], 0n) <= rooms[index],
  };
}
