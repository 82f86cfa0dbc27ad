// Reasons to think that a matrix without names is not in the model's order.
import { quoted } from '../reporter.js';
import type { MatrixPlace, Side } from './matrix-names.js';

const SAMPLE = 60;

/** Road distances follow straight lines at 0.8 and above, and shuffled ones near 0. */
const LEAST_CORRELATION = 0.6;

function outOfTableOrder(places: MatrixPlace[]): string | undefined {
  const lastIn = new Map<string, MatrixPlace>();
  for (const place of places) {
    if (!place.listed) continue;
    const last = lastIn.get(place.listed.file);
    if (last && last.listed!.line > place.listed.line)
      return `the table of places lists ${quoted(last.name)} after ${quoted(place.name)}`;
    lastIn.set(place.listed.file, place);
  }
  return undefined;
}

/** A table that was sorted by name still shows, by its ids, the order that it once had. */
function outOfIdOrder(places: MatrixPlace[]): string | undefined {
  const headers = new Set(places.flatMap(({ ids }) => Object.keys(ids ?? {})));
  for (const header of [undefined, ...headers]) {
    const ids = places.flatMap(
      ({ name, ids }) => /^\D{0,8}(\d+)$/.exec((header === undefined ? name : ids?.[header]) ?? '')?.[1] ?? [],
    );
    const at = ids.findIndex((id, index) => Number(id) < Number(ids[index - 1]));
    if (at > 0 && ids.length >= places.length - 2)
      return `the places are not in the order of their numbers, with ${ids[at - 1]} before ${ids[at]}`;
  }
  return undefined;
}

function ranksOf(values: number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  const firsts = new Map(sorted.map((value, rank) => [value, rank] as const).reverse());
  return values.map((value) => firsts.get(value)!);
}

/** By ranks, which a huge number for a missing road does not sway. */
function correlation(first: number[], second: number[]): number {
  const [a, b] = [first, second].map(ranksOf).map((ranks) => {
    const mean = ranks.reduce((sum, rank) => sum + rank, 0) / ranks.length;
    return ranks.map((rank) => rank - mean);
  });
  const dot = (u: number[], v: number[]): number => u.reduce((sum, value, at) => sum + value * v[at], 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

function againstCoordinates(places: MatrixPlace[], values: Float64Array): string | undefined {
  const step = Math.ceil(places.length / SAMPLE);
  const sample = [...places.keys()].filter((index) => index % step === 0 && places[index].at);
  if (sample.length < 5) return undefined;
  const pairs = sample.flatMap((i) => sample.filter((j) => j < i).map((j) => [i, j]));
  const straight = pairs.map(([i, j]) =>
    Math.hypot(places[i].at!.x - places[j].at!.x, places[i].at!.y - places[j].at!.y),
  );
  const given = pairs.map(([i, j]) => Math.min(values[i * places.length + j], values[j * places.length + i]));
  return correlation(straight, given) < LEAST_CORRELATION ? 'its distances do not follow the coordinates' : undefined;
}

/** Completes "It may be in another order: …". `square` is the matrix, if it is one from each place to each. */
export function orderDoubt({ places }: Side, square?: Float64Array): string | undefined {
  return outOfTableOrder(places) ?? outOfIdOrder(places) ?? (square && againstCoordinates(places, square));
}
