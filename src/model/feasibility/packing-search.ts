// Exact search by bin completion: fill one bin at a time, smallest first, in every way that could matter.
import { type Bins, sum, type Work } from './bins.js';

/** Items of equal size are interchangeable, so the search only counts them. */
interface Stock {
  sizes: number[];
  counts: number[];
}

interface Filling {
  /** Indices into the stock's sizes, one for each item. */
  taken: number[];
  waste: number;
}

/**
 * Every way to fill a bin that wastes at most `slack` and leaves no room for a further item.
 * While a filling is yielded, its items are out of the stock.
 */
function* fillings(
  stock: Stock,
  capacity: number,
  slack: number,
  withLargest: boolean,
  work: Work,
): Generator<Filling> {
  const { sizes, counts } = stock;
  const volumeFrom = new Float64Array(sizes.length + 1);
  for (let kind = sizes.length - 1; kind >= 0; kind--)
    volumeFrom[kind] = volumeFrom[kind + 1] + sizes[kind] * counts[kind];
  work.left -= sizes.length;

  const taken: number[] = [];
  let room = capacity;
  let next = counts.findIndex((count) => count > 0);
  if (withLargest && sizes[next] > room) return;
  while (work.left > 0) {
    work.left -= 1 + sizes.length - next;
    for (; next < sizes.length && room - volumeFrom[next] <= slack; next++) {
      for (; counts[next] > 0 && sizes[next] <= room; work.left--) {
        counts[next]--;
        room -= sizes[next];
        taken.push(next);
      }
    }
    if (room <= slack && !(sizes[counts.findLastIndex((count) => count > 0)] <= room)) yield { taken, waste: room };

    const last = taken.pop();
    if (last === undefined) return;
    counts[last]++;
    room += sizes[last];
    if (withLargest && taken.length === 0) return;
    next = last + 1;
  }
}

function stockOf(sizes: readonly number[]): Stock {
  const counts = new Map<number, number>();
  for (const size of sizes) counts.set(size, (counts.get(size) ?? 0) + 1);
  return { sizes: [...counts.keys()], counts: [...counts.values()] };
}

interface Level {
  state: string;
  slack: number;
  options: Generator<Filling>;
  taken: number[];
}

/** The bin of each item, `impossible` once every case has failed, or undefined when the work runs out. */
export function searchPacking({ sizes, capacities }: Bins, work: Work): number[] | 'impossible' | undefined {
  const stock = stockOf(sizes);
  const failed = new Set<string>();
  const levels: Level[] = [];
  const descend = (slack: number): void => {
    const bin = capacities.length - 1 - levels.length;
    const state = `${bin}:${stock.counts.join()}`;
    work.left -= stock.counts.length;
    if (bin < 0 || failed.has(state)) return;
    // Once the remaining bins are all alike, the largest item may as well go in this one.
    const options = fillings(stock, capacities[bin], slack, capacities[bin] === capacities[0], work);
    levels.push({ state, slack, options, taken: [] });
  };

  descend(sum(capacities) - sum(sizes));
  while (levels.length > 0) {
    const level = levels[levels.length - 1];
    const step = level.options.next();
    if (step.done) {
      if (work.left <= 0) return undefined;
      failed.add(level.state);
      levels.pop();
      continue;
    }
    level.taken = step.value.taken;
    if (stock.counts.some((count) => count > 0)) {
      descend(level.slack - step.value.waste);
      continue;
    }
    const binsOfKind = stock.sizes.map((): number[] => []);
    levels.forEach(({ taken }, depth) => taken.forEach((kind) => binsOfKind[kind].push(capacities.length - 1 - depth)));
    return binsOfKind.flat();
  }
  return 'impossible';
}
