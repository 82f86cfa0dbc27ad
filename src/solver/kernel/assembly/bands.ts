// The two passes over a large inverse in each pivot, in bands of rows. Threads that share them each keep their own
// bands in cache.
import { eliminate, multiplySparse } from './matrix';

export const BANDS: usize = 8;

/** The arguments of `eliminate` or `multiplySparse`. */
@unmanaged
export class Pass {
  matrix: usize;
  stride: usize;
  rows: usize;
  /** The width, or the count of entries. */
  extent: usize;
  first: usize;
  second: usize;
  /** The squares, or the product. */
  out: usize;
  /** Room for a row for each band, or 0. */
  combined: usize;

  /** A multiple of 4. */
  @inline firstRow(band: usize): usize {
    return min(this.rows, band * (((this.rows - 1) / (4 * BANDS) + 1) * 4));
  }
}

export function eliminateBand(pass: Pass, band: usize): void {
  const row = pass.firstRow(band);
  const combined = pass.combined ? pass.combined + (band + 1) * pass.stride : 0;
  for (let at: usize = 0; combined && at < pass.extent; at += 16) v128.store(combined + at, f64x2.splat(0));
  const rows = pass.firstRow(band + 1) - row;
  eliminate(
    pass.matrix + row * pass.stride,
    pass.stride,
    rows,
    pass.extent,
    pass.first + 8 * row,
    pass.second,
    pass.out + 8 * row,
    combined,
  );
}

/** Adds each band's part to the row before them, always in the same order. */
export function sumBands(pass: Pass): void {
  for (let at = pass.combined; at < pass.combined + pass.extent; at += 16) {
    let sum = v128.load(at);
    for (let band: usize = 1; band <= BANDS; band++) sum = f64x2.add(sum, v128.load(at + band * pass.stride));
    v128.store(at, sum);
  }
}

export function multiplyBand(pass: Pass, band: usize): void {
  const row = pass.firstRow(band);
  const rows = pass.firstRow(band + 1) - row;
  multiplySparse(
    pass.matrix + row * pass.stride,
    pass.stride,
    rows,
    pass.first,
    pass.second,
    pass.extent,
    pass.out + 8 * row,
  );
}
