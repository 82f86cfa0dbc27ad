/** Spreads the bits of a 32-bit number (the finaliser of MurmurHash3). */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A seeded generator that is cheap enough for hot loops: a scrambled counter. */
export class Random {
  private readonly state = new Int32Array(1);

  constructor(seed: number) {
    this.state[0] = scramble((seed | 0) ^ scramble(Math.floor(seed / 2 ** 32) + 1));
  }

  /** Uniform in (0, 1). */
  next(): number {
    this.state[0] += 0x9e3779b9 | 0;
    return ((scramble(this.state[0]) >>> 0) + 0.5) / 2 ** 32;
  }

  below(limit: number): number {
    return (this.next() * limit) | 0;
  }

  shuffle<T>(items: { [index: number]: T; length: number }, count = items.length): void {
    for (let last = count - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
  }
}
