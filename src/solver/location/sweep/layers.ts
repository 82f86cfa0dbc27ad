// The steps of a sweep, one for each customer, and the tables that bound what is still to come.
import { total } from '../../tools/arrays.js';
import type { Bin } from './bins.js';

/** Where the tables would be larger, loads are rounded down in them, which only weakens the bound. */
const MOST_CELLS = 4e6;
const MOST_STEPS = 8192;
export const FRESH = -1;

/** A customer in one bin's knapsack. */
interface Item {
  bin: number;
  size: number;
  profit: number;
  /** Where the bin's best profit by room starts in the table, with this customer still to come, and after it. */
  before: number;
  after: number;
  /** A room below this holds none of the bin's later customers. */
  leastAfter: number;
}

/** A state is a row of rooms, with a slot for each room of the bins that are part full. An option fills one of them. */
interface Option extends Omit<Item, 'leastAfter'> {
  slot: number;
  /** The first slot of its bin. */
  firstSlot: number;
  /** The same two after the step, or −1 if it finishes the bin. */
  nextSlot: number;
  nextFirstSlot: number;
}

export interface Layer {
  customer: number;
  options: Option[];
  /** For each slot after the step: its slot before, or FRESH and then its room. */
  sources: Int32Array;
  freshRooms: Float64Array;
  /** A room below this is as good as none. */
  leastSizes: Float64Array;
}

export class Layers {
  list: Layer[] = [];
  /** The state before the first step. */
  firstRow: number[] = [];
  table = new Float64Array(0);
  cells = 0;
  /** Steps of the table for each unit of room: a power of two. */
  scale = 1;
  /** What all the bins can earn from the start. */
  profit = 0;

  /** @param slack The most room that all the bins together can leave unused. */
  build(bins: Bin[], binsOf: number[][], order: number[], prices: Float64Array, slack: number): void {
    const largest = bins.map(({ rooms }) => rooms[rooms.length - 1]);
    const cellsFor = (widths: number[]): number =>
      total(bins.map(({ customers }, b) => (customers.length + 1) * widths[b]));
    const coarseness = Math.max(1, cellsFor(largest) / MOST_CELLS, Math.max(...largest) / MOST_STEPS);
    const scale = (this.scale = 2 ** -Math.ceil(Math.log2(coarseness)));
    const stepsOf = (load: number): number => Math.floor(load * scale);
    const widths = largest.map((room) => stepsOf(room) + 1);
    this.cells = cellsFor(widths);
    if (this.table.length < this.cells) this.table = new Float64Array(Math.ceil(1.5 * this.cells));
    const { table } = this;

    let end = 0;
    const newRow = (b: number): number => (end += widths[b]) - widths[b];
    const rows = bins.map((_, b) => {
      const row = newRow(b);
      table.fill(0, row, end);
      // Rounded loads would overstate what is left unused.
      if (scale === 1) table.fill(-Infinity, row + Math.max(0, slack + 1), end);
      return row;
    });
    const least = bins.map(() => Infinity);
    const itemOf = (u: number, bin: number): Item => {
      const { sizes, costs } = bins[bin];
      const item = {
        bin,
        size: sizes[u],
        profit: prices[u] - costs[u],
        before: newRow(bin),
        after: rows[bin],
        leastAfter: least[bin],
      };
      this.tabulate(item, widths[bin], stepsOf(item.size));
      rows[bin] = item.before;
      least[bin] = Math.min(least[bin], stepsOf(item.size) / scale);
      return item;
    };
    const backwards = order.toReversed().map((u) => binsOf[u].map((bin) => itemOf(u, bin)));
    this.profit = total(bins.flatMap(({ rooms }, b) => rooms.map((room) => table[rows[b] + stepsOf(room)])));
    this.layOut(bins, order, backwards.reverse());
  }

  private tabulate({ before, after, profit }: Item, width: number, weight: number): void {
    const { table } = this;
    table.copyWithin(before, after, after + Math.min(weight, width));
    for (let room = weight; room < width; room++) {
      const taken = table[after + room - weight] + profit;
      const left = table[after + room];
      table[before + room] = taken > left ? taken : left;
    }
  }

  private layOut(bins: Bin[], order: number[], itemsByStep: Item[][]): void {
    const least = bins.map(() => 0);
    const binsAt = (step: number): number[] => itemsByStep[step]?.map(({ bin }) => bin) ?? [];
    let active = binsAt(0);
    let starts = new Int32Array(bins.length).fill(-1);
    this.firstRow = [];
    for (const b of active) starts[b] = this.firstRow.push(...bins[b].rooms) - bins[b].rooms.length;
    this.list = itemsByStep.map((items, step) => {
      for (const { bin, leastAfter } of items) least[bin] = leastAfter;
      active = [...active.filter((b) => least[b] < Infinity), ...binsAt(step + 1).filter((b) => starts[b] < 0)];
      const nextStarts = new Int32Array(bins.length).fill(-1);
      const [sources, freshRooms, leastSizes]: number[][] = [[], [], []];
      for (const b of active) {
        nextStarts[b] = sources.length;
        bins[b].rooms.forEach((room, own) => {
          sources.push(starts[b] < 0 ? FRESH : starts[b] + own);
          freshRooms.push(room);
          leastSizes.push(least[b]);
        });
      }
      const options: Option[] = [];
      for (const { bin, size, profit, before, after } of items) {
        const [firstSlot, nextFirstSlot] = [starts[bin], nextStarts[bin]];
        for (let own = 0; own < bins[bin].rooms.length; own++) {
          const nextSlot = nextFirstSlot < 0 ? -1 : nextFirstSlot + own;
          options.push({ bin, size, profit, before, after, slot: firstSlot + own, firstSlot, nextSlot, nextFirstSlot });
        }
      }
      starts = nextStarts;
      return {
        customer: order[step],
        options,
        sources: Int32Array.from(sources),
        freshRooms: Float64Array.from(freshRooms),
        leastSizes: Float64Array.from(leastSizes),
      };
    });
  }
}
