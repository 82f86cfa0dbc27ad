// What `assembly/index.ts` exports. The functions are explained there.

/** Of a byte in the kernel's memory. 0 means that there was no room. */
export type Address = number;

type Matrix = [matrix: Address, stride: number, rows: number];

export const JOBS = { settle: 0, join: 1, mark: 2, price: 3 };

/** The parts into which `eliminate` splits a large matrix. */
export const BANDS = 8;

export interface KernelCalls {
  allocateZeros(bytes: number): Address;
  fill(start: Address, byte: number, count: number): void;
  release(block: Address, bytes: number): void;
  releaseAll(): void;

  multiplySparse(...args: [...Matrix, offsets: Address, values: Address, count: number, out: Address]): void;
  squareRows(...args: [...Matrix, width: number, out: Address]): void;
  combineRows(...args: [...Matrix, width: number, weights: Address, out: Address]): void;
  eliminate(
    ...args: [...Matrix, width: number, weights: Address, pivotRow: Address, squares: Address, combined: Address]
  ): void;
  priceColumns(starts: Address, terms: Address, wanted: Address, count: number, pairs: Address, out: Address): void;

  newRules(at: Address, size: number, sizes: Address, limit: number, bucketWidth: number, lastBucket: number): void;
  setCutTables(rules: Address, memoryBytes: number, stateBytes: number, ...tables: Address[]): void;
  setSignatureTables(rules: Address, picks: Address, tolls: Address, narrow: Address, scale: number): void;
  newSweep(
    ...args: [
      rules: Address,
      first: Address,
      tails: Address,
      costs: Address,
      threshold: number,
      beam: number,
      lengths: Address,
    ]
  ): Address;
  pairSweeps(sweep: Address, opposite: Address, guide: Address): void;
  takeTally(sweep: Address, out: Address): void;
  releaseSweep(sweep: Address): void;
  newJoins(at: Address, each: number, table: Address): void;
  trace(label: Address, out: Address): number;
  newListing(): Address;
  listHeads(listing: Address, sweep: Address, bucket: number, node: number): number;
  writeListing(listing: Address, sweep: Address, starts: Address, stops: Address): number;
  releaseListing(listing: Address): void;
  newPool(at: Address, size: number, count: number, cutCount: number, threshold: number, ...tables: Address[]): void;

  runJob(kind: number, subject: Address, first: number, second: number, third: number): void;
  isBusy(): number;
  help(looks: number, mostTasks: number): number;
}
