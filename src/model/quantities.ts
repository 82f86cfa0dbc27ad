/** Demands and capacities as whole multiples of one decimal unit, so that 33.3 + 33.3 + 33.4 is exactly 100. */
export interface ExactQuantities {
  /** The unit is 10^−decimals. */
  decimals: number;
  units: bigint[];
}

function digitsOf(value: number): { digits: bigint; decimals: number } {
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), decimals: 0 };
  // The shortest decimal that reads back as this number is the one that the user wrote.
  const [mantissa, exponent = '0'] = String(value).split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), decimals: fraction.length - Number(exponent) };
}

export function exactQuantities(values: readonly number[]): ExactQuantities {
  const parts = values.map(digitsOf);
  const decimals = parts.reduce((most, part) => Math.max(most, part.decimals), 0);
  return { decimals, units: parts.map((part) => part.digits * 10n ** BigInt(decimals - part.decimals)) };
}

export function fromUnits(units: bigint, decimals: number): number {
  return Number(`${units}e-${decimals}`);
}

export function exactSum(values: readonly number[]): number {
  const { units, decimals } = exactQuantities(values);
  return fromUnits(
    units.reduce((sum, unit) => sum + unit, 0n),
    decimals,
  );
}

export function fitsExactly(demands: readonly number[], capacity: number): boolean {
  const [room, ...loads] = exactQuantities([capacity, ...demands]).units;
  return loads.reduce((sum, load) => sum + load, 0n) <= room;
}
