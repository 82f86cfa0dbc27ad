// The order in which a sweep takes the customers. It finishes one bin after another, each beside those before it, so
// that few are part full at a time.
import { range, total } from '../../tools/arrays.js';
import type { Bin } from './bins.js';

/**
 * @param binsOf The bins that may serve each customer.
 * @param lossOf What the bound gains if this bin serves this customer.
 */
export function sweepOrder(bins: Bin[], binsOf: number[][], lossOf: (bin: Bin, customer: number) => number): number[] {
  const losses = binsOf.map((own, u) => own.map((b) => lossOf(bins[b], u)));
  const seconds = losses.flatMap((own) => own.toSorted((a, b) => a - b).slice(1, 2)).sort((a, b) => a - b);
  const scale = (seconds[seconds.length >> 2] ?? 0) + 1e-9;
  // A guess at how likely each bin is to get the customer, and from that at how much two bins trade.
  const shares = losses.map((own) => {
    const least = Math.min(...own);
    const weights = own.map((loss) => Math.exp((least - loss) / scale));
    return weights.map((weight) => weight / total(weights));
  });
  const ties = bins.map(() => new Float64Array(bins.length));
  binsOf.forEach((own, u) =>
    own.forEach((a, i) => own.forEach((b, j) => a !== b && (ties[a][b] += shares[u][i] * shares[u][j]))),
  );
  const rank = rankBins(ties);
  const keys = binsOf.map((own, u) => total(own.map((b, i) => shares[u][i] * rank[b])));
  return range(binsOf.length)
    .filter((u) => binsOf[u].length > 0)
    .sort((a, b) => keys[a] - keys[b]);
}

/** From each start, adds the bin that leaves the least tied across the front, and keeps the narrowest order. */
function rankBins(ties: Float64Array[]): number[] {
  const degrees = ties.map(total);
  let best = { width: Infinity, rank: range(ties.length) };
  for (let start = 0; start < ties.length; start += Math.ceil(ties.length / 30)) {
    const rank = ties.map(() => -1);
    const growth = [...degrees];
    let [front, width] = [0, 0];
    for (let place = 0, next = start; place < ties.length; place++) {
      rank[next] = place;
      front += growth[next];
      width += front ** 3;
      growth[next] = Infinity;
      for (let b = 0; b < ties.length; b++) growth[b] -= 2 * ties[next][b];
      for (let b = 0; b < ties.length; b++) if (growth[b] < growth[next]) next = b;
    }
    if (width < best.width) best = { width, rank };
  }
  return best.rank;
}
