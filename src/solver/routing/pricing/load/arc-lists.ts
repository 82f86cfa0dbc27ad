import { scramble } from '../../../tools/random.js';
import type { Network } from '../../network/network.js';
import type { ArcChoice } from '../arcs.js';
import type { Workspace } from '../../../kernel/workspace.js';

/** The arcs into each node as one direction travels them, with the one from that direction's end last. */
export class ArcLists {
  readonly first: Int32Array;
  readonly tails: Int32Array;
  readonly costs: Float64Array;

  /** @param costs By arc, with a row for each tail. */
  constructor(
    private readonly space: Workspace,
    private readonly network: Network,
    costs: Float64Array,
    choice: ArcChoice,
    private readonly backward: boolean,
  ) {
    const { size, customerCount } = network;
    const { arcs: allowed = network.possibleArcs, degree = size } = choice;
    const first = (this.first = space.array(Int32Array, size + 1));
    const tails = (this.tails = space.array(Int32Array, size * Math.min(size, degree + 2)));
    const kept = (this.costs = space.array(Float64Array, tails.length));
    const [along, across] = backward || network.symmetric ? [1, size] : [size, 1];
    for (let to = 0, count = 0; to < size; first[++to] = count) {
      const start = count;
      const isLimited = degree < customerCount && to < customerCount;
      for (let from = 0; from < size; from++) {
        const arc = from * along + to * across;
        if (from === to || (allowed !== undefined && allowed[arc] === 0)) continue;
        const cost = costs[arc];
        let place = count;
        if (isLimited && from < customerCount) {
          if (count - start === degree) {
            if (cost >= kept[count - 1]) continue;
            place = --count;
          }
          for (; place > start && kept[place - 1] > cost; place--) {
            kept[place] = kept[place - 1];
            tails[place] = tails[place - 1];
          }
        }
        kept[place] = cost;
        tails[place] = from;
        count++;
      }
    }
  }

  /** By arc: its true cost, and eight random bytes that are the same for its reverse in a symmetric network. */
  lengths(): Float64Array {
    const { space, network, first, tails } = this;
    const { size, symmetric } = network;
    const lengths = space.array(Float64Array, 2 * first[size]);
    const words = new Int32Array(lengths.buffer, lengths.byteOffset, 2 * lengths.length);
    for (let node = 0; node < size; node++) {
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        const isTurned = symmetric ? node < tails[arc] : this.backward;
        const [from, to] = isTurned ? [node, tails[arc]] : [tails[arc], node];
        lengths[2 * arc] = network.cost(from, to);
        words[4 * arc + 2] = scramble(from * size + to + 1);
        words[4 * arc + 3] = scramble(words[4 * arc + 2]) >>> 12;
      }
    }
    return lengths;
  }
}
