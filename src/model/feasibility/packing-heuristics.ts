// Ways to find a packing. Their failure proves nothing.
import type { Bins, Work } from './bins.js';

/** The room left in each bin, under a tree of maxima that finds the last bin with enough room in log time. */
class RoomTree {
  private readonly leaves: number;
  private readonly most: Float64Array;

  constructor(capacities: readonly number[]) {
    this.leaves = 2 ** Math.ceil(Math.log2(capacities.length));
    this.most = new Float64Array(2 * this.leaves).fill(-Infinity);
    this.most.set(capacities, this.leaves);
    for (let node = this.leaves - 1; node > 0; node--) this.refresh(node);
  }

  private refresh(node: number): void {
    this.most[node] = Math.max(this.most[2 * node], this.most[2 * node + 1]);
  }

  /** Puts an item in the last bin that has room, or else in the roomiest. */
  place(size: number): number {
    const wanted = Math.min(size, this.most[1]);
    let node = 1;
    while (node < this.leaves) node = 2 * node + (this.most[2 * node + 1] >= wanted ? 1 : 0);
    this.most[node] -= size;
    for (let parent = node >> 1; parent > 0; parent >>= 1) this.refresh(parent);
    return node - this.leaves;
  }
}

/** First fit decreasing, small bins first. What fits nowhere overfills a bin. */
export function firstFit({ sizes, capacities }: Bins): number[] {
  const tree = new RoomTree(capacities);
  return sizes.map((size) => tree.place(size));
}

/** Trades up to two items for up to two between random bins, never adding overload. True once none is left. */
export function repair({ sizes, capacities }: Bins, binOf: number[], work: Work): boolean {
  const room = [...capacities];
  const contents = capacities.map((): number[] => []);
  binOf.forEach((bin, item) => {
    room[bin] -= sizes[item];
    contents[bin].push(item);
  });
  const overfull = [...room.keys()].filter((bin) => room[bin] < 0);

  let state = 0x2545f491;
  const random = (below: number): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 1) % below;
  };
  /** Shuffles `count` random items to the end of a bin's list, and gives their volume. */
  const draw = (items: number[], count: number): number => {
    let volume = 0;
    for (let end = items.length - 1; end >= items.length - count; end--) {
      const slot = random(end + 1);
      const item = items[slot];
      items[slot] = items[end];
      items[end] = item;
      volume += sizes[item];
    }
    return volume;
  };

  while (overfull.length > 0 && work.left-- > 0) {
    // Trades between bins that are not overfull change nothing at once, but move the spare room about.
    const from = random(2) === 0 ? overfull[random(overfull.length)] : random(room.length);
    const to = random(room.length);
    if (from === to) continue;
    const given = Math.min(contents[from].length, 1 + random(2));
    const taken = Math.min(contents[to].length, random(3));
    const shift = draw(contents[from], given) - draw(contents[to], taken);
    const before = Math.min(0, room[from]) + Math.min(0, room[to]);
    if (Math.min(0, room[from] + shift) + Math.min(0, room[to] - shift) < before) continue;

    const trade = (bin: number, items: number[], change: number): void => {
      const wasOverfull = room[bin] < 0;
      room[bin] += change;
      if (wasOverfull && room[bin] >= 0) overfull.splice(overfull.indexOf(bin), 1);
      if (!wasOverfull && room[bin] < 0) overfull.push(bin);
      contents[bin].push(...items);
      for (const item of items) binOf[item] = bin;
    };
    const leaving = contents[from].splice(contents[from].length - given);
    trade(from, contents[to].splice(contents[to].length - taken), shift);
    trade(to, leaving, -shift);
  }
  return overfull.length === 0;
}
