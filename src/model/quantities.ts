// The one rule for what fits. Quantities add as the decimals that were written, so 33.3 + 33.3 + 33.4 is exactly 100.
// A fraction written with all its digits, such as 1/3, was rounded on its way here, and has the benefit of that doubt.

/** Whole multiples of one decimal unit. */
export interface ExactQuantities {
  /** The unit is 10^−decimals. */
  decimals: number;
  units: bigint[];
}

/** Demands and capacities in one unit: a load fits just when its sum is at most the capacity. */
export interface ExactLoads {
  demands: bigint[];
  capacities: bigint[];
}

/** What a spreadsheet keeps. Only arithmetic writes more. */
const TRUSTED_DIGITS = 15;
/** Fifteen digits that end in zeros look fewer, so this many already count as rounded. */
const ROUNDED_DIGITS = 13;
/** A number is noise around a short one if that is all that shows of it in a cell. */
const SHOWN_DIGITS = 12;
const SHORT_DIGITS = 6;

interface Decimal {
  digits: bigint;
  decimals: number;
  /** How far it may be from the number that was meant, in the same unit as `digits`. */
  doubt: bigint;
}

const significantDigits = (value: number): number => value.toExponential().replace(/e.*|\D/g, '').length;

/** 0.30000000000000004 as 0.3. */
function withoutNoise(value: number): number {
  if (Number.isInteger(value) || significantDigits(value) <= TRUSTED_DIGITS) return value;
  const shown = Number(value.toPrecision(SHOWN_DIGITS));
  return significantDigits(shown) <= SHORT_DIGITS ? shown : value;
}

function decimalOf(written: number): Decimal {
  const value = withoutNoise(written);
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), decimals: 0, doubt: 0n };
  // The shortest decimal that reads back as this number is the one that the user wrote.
  const [mantissa, exponent] = value.toExponential().split('e');
  const [first, rest = ''] = mantissa.split('.');
  const isRounded = 1 + rest.length >= ROUNDED_DIGITS && !Number.isInteger(value);
  const tail = isRounded ? rest.padEnd(TRUSTED_DIGITS, '0') : rest;
  return {
    digits: BigInt(first + tail),
    decimals: tail.length - Number(exponent),
    doubt: isRounded ? 5n * 10n ** BigInt(tail.length - TRUSTED_DIGITS) : 0n,
  };
}

function inOneUnit(values: readonly number[]): ExactQuantities & { doubts: bigint[] } {
  // The usual case, which the editor meets several times a keystroke.
  if (values.every(Number.isSafeInteger))
    return { decimals: 0, units: values.map(BigInt), doubts: values.map(() => 0n) };
  const parts = values.map(decimalOf);
  const decimals = parts.reduce((most, part) => Math.max(most, part.decimals), 0);
  const scales = parts.map((part) => 10n ** BigInt(decimals - part.decimals));
  return {
    decimals,
    units: parts.map(({ digits }, index) => digits * scales[index]),
    doubts: parts.map(({ doubt }, index) => doubt * scales[index]),
  };
}

export const sumOfUnits = (units: readonly bigint[]): bigint => units.reduce((sum, unit) => sum + unit, 0n);

/** The numbers as written, less any noise. To decide what fits, use `exactLoads`. */
export function exactQuantities(values: readonly number[]): ExactQuantities {
  const { decimals, units } = inOneUnit(values);
  return { decimals, units };
}

/** Each demand is the least that it may stand for, and each capacity the most. */
export function exactLoads(demands: readonly number[], capacities: readonly number[]): ExactLoads {
  const { units, doubts } = inOneUnit([...demands, ...capacities]);
  return {
    demands: demands.map((_, index) => units[index] - doubts[index]),
    capacities: capacities.map((_, index) => units[demands.length + index] + doubts[demands.length + index]),
  };
}

export function fromUnits(units: bigint, decimals: number): number {
  return Number(`${units}e-${decimals}`);
}

/** Where rounded terms add up to a short number but for their doubt, as three thirds do, it is that number. */
export function exactSum(values: readonly number[]): number {
  const { units, doubts, decimals } = inOneUnit(values);
  const [sum, doubt] = [sumOfUnits(units), sumOfUnits(doubts)];
  if (doubt === 0n) return fromUnits(sum, decimals);
  const step = 10n ** BigInt(String(doubt).length + TRUSTED_DIGITS - ROUNDED_DIGITS);
  const rest = ((sum % step) + step) % step;
  return fromUnits(rest <= doubt ? sum - rest : step - rest <= doubt ? sum + step - rest : sum, decimals);
}

/** Whether the demands together are within the capacities together. */
export function fitsExactly(demands: readonly number[], capacity: number | readonly number[]): boolean {
  const loads = exactLoads(demands, [capacity].flat());
  return sumOfUnits(loads.demands) <= sumOfUnits(loads.capacities);
}
