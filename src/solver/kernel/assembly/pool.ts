// The reduced costs of listed routes. The rank-1 cuts have full memory there, so a route's shares in 32 of them are one sum.

@unmanaged
export class Pool {
  /** Of nodes. */
  size: usize;
  starts: usize;
  stops: usize;
  /** The routes to price, and room for their costs. */
  alive: usize;
  count: usize;
  costs: usize;
  arcs: usize;
  /** A multiple of 32. */
  cutCount: usize;
  /** A byte for each cut: by customer its shares, and after those the denominators. */
  shares: usize;
  penalties: usize;
  /** A cost is exact only below this. */
  threshold: f64;
}

export const ROUTES_A_TASK: usize = 1024;

export function priceRoutes(pool: Pool, task: usize): void {
  const end = pool.size - 1;
  const denominators = pool.shares + end * pool.cutCount;
  for (let index = task * ROUTES_A_TASK; index < min(pool.count, (task + 1) * ROUTES_A_TASK); index++) {
    const start = pool.starts + 4 * load<usize>(pool.alive + 4 * index);
    const first = pool.stops + 4 * load<usize>(start);
    const last = pool.stops + 4 * load<usize>(start, 4);
    let cost: f64 = 0;
    let from = end;
    for (let at = first; at < last; at += 4) {
      cost += load<f64>(pool.arcs + 8 * (from * pool.size + load<usize>(at)));
      from = load<usize>(at);
    }
    cost += load<f64>(pool.arcs + 8 * (from * pool.size + end));
    for (let cut: usize = 0; cut < pool.cutCount && cost < pool.threshold; cut += 32) {
      let low = i8x16.splat(0);
      let high = low;
      for (let at = first; at < last; at += 4) {
        const shares = pool.shares + cut + load<usize>(at) * pool.cutCount;
        low = i8x16.add(low, v128.load(shares));
        high = i8x16.add(high, v128.load(shares, 16));
      }
      for (;;) {
        low = i8x16.sub_sat_s(low, v128.load(denominators + cut));
        high = i8x16.sub_sat_s(high, v128.load(denominators + cut, 16));
        let wholes = ~(i8x16.bitmask(low) | (i8x16.bitmask(high) << 16));
        if (!wholes) break;
        for (; wholes; wholes &= wholes - 1) cost += load<f64>(pool.penalties + 8 * (cut + <usize>ctz(wholes)));
      }
    }
    store<f64>(pool.costs + 8 * index, cost);
  }
}

/** @param at Where to put it: 64 bytes. */
export function newPool(
  at: usize,
  size: usize,
  count: usize,
  cutCount: usize,
  threshold: f64,
  starts: usize,
  stops: usize,
  alive: usize,
  costs: usize,
  arcs: usize,
  shares: usize,
  penalties: usize,
): void {
  const pool = changetype<Pool>(at);
  pool.size = size;
  pool.count = count;
  pool.cutCount = cutCount;
  pool.threshold = threshold;
  pool.starts = starts;
  pool.stops = stops;
  pool.alive = alive;
  pool.costs = costs;
  pool.arcs = arcs;
  pool.shares = shares;
  pool.penalties = penalties;
}
