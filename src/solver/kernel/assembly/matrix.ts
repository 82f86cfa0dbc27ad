// The simplex method's loops. A matrix is `rows` rows of f64, `stride` bytes apart, of which `width` bytes are in use:
// a multiple of 32, padded with zeros.

function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** out = matrix · vector */
function multiply(matrix: usize, stride: usize, rows: usize, width: usize, vector: usize, out: usize): void {
  for (let row: usize = 0; row < rows; row++, matrix += stride) {
    let even = f64x2.splat(0);
    let odd = even;
    for (let at: usize = 0; at < width; at += 32) {
      even = f64x2.add(even, f64x2.mul(v128.load(matrix + at), v128.load(vector + at)));
      odd = f64x2.add(odd, f64x2.mul(v128.load(matrix + at, 16), v128.load(vector + at, 16)));
    }
    store<f64>(out + 8 * row, sumOfLanes(f64x2.add(even, odd)));
  }
}

/** The squared length of each row. */
export function squareRows(matrix: usize, stride: usize, rows: usize, width: usize, out: usize): void {
  for (let row: usize = 0; row < rows; row++, matrix += stride)
    multiply(matrix, stride, 1, width, matrix, out + 8 * row);
}

/** out = matrix · vector, for a vector of `count` values at these byte offsets. It takes rows in fours. */
export function multiplySparse(
  matrix: usize,
  stride: usize,
  rows: usize,
  offsets: usize,
  values: usize,
  count: usize,
  out: usize,
): void {
  for (let row: usize = 0; row < rows; row += 4, matrix += 4 * stride) {
    let upper = f64x2.splat(0);
    let lower = upper;
    for (let entry: usize = 0; entry < count; entry++) {
      const at = matrix + load<usize>(offsets + 4 * entry);
      const value = v128.load64_splat(values + 8 * entry);
      const further = at + 2 * stride;
      upper = f64x2.add(upper, f64x2.mul(value, v128.load64_lane(at + stride, v128.load64_zero(at), 1)));
      lower = f64x2.add(lower, f64x2.mul(value, v128.load64_lane(further + stride, v128.load64_zero(further), 1)));
    }
    v128.store(out + 8 * row, upper);
    v128.store(out + 8 * row, lower, 16);
  }
}

/** out = weights · matrix */
export function combineRows(matrix: usize, stride: usize, rows: usize, width: usize, weights: usize, out: usize): void {
  for (let at: usize = 0; at < width; at += 16) v128.store(out + at, f64x2.splat(0));
  for (let row: usize = 0; row < rows; row++, matrix += stride) {
    if (load<f64>(weights + 8 * row) == 0) continue;
    const weight = v128.load64_splat(weights + 8 * row);
    for (let at: usize = 0; at < width; at += 32) {
      v128.store(out + at, f64x2.add(v128.load(out + at), f64x2.mul(weight, v128.load(matrix + at))));
      v128.store(out + at, f64x2.add(v128.load(out + at, 16), f64x2.mul(weight, v128.load(matrix + at, 16))), 16);
    }
  }
}

/**
 * Takes from each row its weight times `pivotRow`. The same pass adds weights · matrix, as it was, to `combined` if
 * that is set, and otherwise puts the new rows' squared lengths in `squares`.
 */
export function eliminate(
  matrix: usize,
  stride: usize,
  rows: usize,
  width: usize,
  weights: usize,
  pivotRow: usize,
  squares: usize,
  combined: usize,
): void {
  for (let row: usize = 0; row < rows; row++, matrix += stride) {
    if (load<f64>(weights + 8 * row) == 0) continue;
    const weight = v128.load64_splat(weights + 8 * row);
    if (combined) {
      for (let at: usize = 0; at < width; at += 32) {
        const first = v128.load(matrix + at);
        const second = v128.load(matrix + at, 16);
        v128.store(combined + at, f64x2.add(v128.load(combined + at), f64x2.mul(weight, first)));
        v128.store(combined + at, f64x2.add(v128.load(combined + at, 16), f64x2.mul(weight, second)), 16);
        v128.store(matrix + at, f64x2.sub(first, f64x2.mul(weight, v128.load(pivotRow + at))));
        v128.store(matrix + at, f64x2.sub(second, f64x2.mul(weight, v128.load(pivotRow + at, 16))), 16);
      }
      continue;
    }
    let even = f64x2.splat(0);
    let odd = even;
    for (let at: usize = 0; at < width; at += 32) {
      const first = f64x2.sub(v128.load(matrix + at), f64x2.mul(weight, v128.load(pivotRow + at)));
      const second = f64x2.sub(v128.load(matrix + at, 16), f64x2.mul(weight, v128.load(pivotRow + at, 16)));
      v128.store(matrix + at, first);
      v128.store(matrix + at, second, 16);
      even = f64x2.add(even, f64x2.mul(first, first));
      odd = f64x2.add(odd, f64x2.mul(second, second));
    }
    store<f64>(squares + 8 * row, sumOfLanes(f64x2.add(even, odd)));
  }
}

/**
 * Multiplies two row vectors at once into each column whose byte in `wanted` is set. A column is a list of u16 terms,
 * and `pairs` has both vectors' values for each term.
 */
export function priceColumns(starts: usize, terms: usize, wanted: usize, count: usize, pairs: usize, out: usize): void {
  for (let column: usize = 0; column < count; column++) {
    let even = f64x2.splat(0);
    let odd = even;
    if (load<u8>(wanted + column)) {
      let at = terms + 2 * load<usize>(starts + 4 * column);
      const end = terms + 2 * load<usize>(starts + 4 * column, 4);
      for (; at < end; at += 8) {
        const first = v128.load(pairs + ((<usize>load<u16>(at)) << 4));
        const second = v128.load(pairs + ((<usize>load<u16>(at, 2)) << 4));
        even = f64x2.add(even, f64x2.add(first, v128.load(pairs + ((<usize>load<u16>(at, 4)) << 4))));
        odd = f64x2.add(odd, f64x2.add(second, v128.load(pairs + ((<usize>load<u16>(at, 6)) << 4))));
      }
    }
    v128.store(out + 16 * column, f64x2.add(even, odd));
  }
}
