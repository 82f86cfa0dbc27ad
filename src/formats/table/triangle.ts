// Half a matrix, with each pair given one way only, is how people write a symmetric one.

type IsGiven = (value: number) => boolean;

/** Places of one name, as a depot that is also the end depot, make no pair. */
function everyPair(names: string[], test: (there: number, back: number, first: number) => boolean): boolean {
  const size = names.length;
  return names.every((name, i) =>
    names.every((other, j) => j >= i || name === other || test(i * size + j, j * size + i, j)),
  );
}

/** Whether the places can be put in an order in which all that is given lies above the diagonal. */
function isOneSided(values: Float64Array, names: string[], isGiven: IsGiven): boolean {
  const leads = (i: number, j: number): boolean => names[i] !== names[j] && isGiven(values[i * names.length + j]);
  const arrivals = names.map((_, j) => names.reduce((count, _, i) => count + Number(leads(i, j)), 0));
  const order = [...names.keys()].filter((j) => arrivals[j] === 0);
  for (const i of order) names.forEach((_, j) => leads(i, j) && --arrivals[j] === 0 && order.push(j));
  return order.length === names.length;
}

export function mirror(values: Float64Array, names: string[]): void {
  everyPair(names, (there, back) => {
    values[there] = values[back] = values[there] || values[back] || 0;
    return true;
  });
}

const isNumber: IsGiven = (value) => !Number.isNaN(value);

/** Blanks may lie either side of the diagonal. Signs such as "inf" may not, since they could be one-way streets. */
export function isTriangle(values: Float64Array, names: string[], hasSigns: boolean): boolean {
  if (!everyPair(names, (there, back) => isNumber(values[there]) !== isNumber(values[back]))) return false;
  return !hasSigns || isOneSided(values, names, isNumber);
}

/** Zeros back to the depot alone, the first place, are how people leave routes open, and so make no triangle. */
export function isTriangleOfZeros(values: Float64Array, names: string[]): boolean {
  let [pairs, given] = [0, 0];
  const isOneWay = everyPair(names, (there, back, first) => {
    if (first > 0) [pairs, given] = [pairs + 1, given + Number(values[there] + values[back] > 0)];
    return values[there] === 0 || values[back] === 0;
  });
  return isOneWay && 2 * given > pairs && isOneSided(values, names, (value) => value > 0);
}

export const isSymmetric = (values: Float64Array, names: string[]): boolean =>
  everyPair(names, (there, back) => values[there] === values[back]);
