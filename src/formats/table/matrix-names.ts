/** The places that a matrix must cover, in the order in which its values are wanted. */
export type MatrixNames = { places: string[] } | { facilities: string[]; customers: string[] };

export interface Axes {
  rows: string[];
  columns: string[];
  /** A distance matrix, whose diagonal is never used. */
  square: boolean;
}

export function axesOf(names: MatrixNames): Axes {
  return 'places' in names
    ? { rows: names.places, columns: names.places, square: true }
    : { rows: names.facilities, columns: names.customers, square: false };
}

export const fold = (name: string): string => name.normalize('NFC').toLowerCase().replace(/\s+/g, ' ').trim();

/** Finds the names that a label stands for: those spelt exactly so, else the one that differs only in case. */
export function nameFinder(names: string[]): (label: string) => number[] {
  const group = (key: (name: string) => string): Map<string, number[]> => {
    const groups = new Map<string, number[]>();
    names.forEach((name, index) => groups.set(key(name), [...(groups.get(key(name)) ?? []), index]));
    return groups;
  };
  const [exact, folded] = [group((name) => name.normalize('NFC')), group(fold)];
  return (label) => {
    const near = exact.has(label) ? undefined : folded.get(fold(label));
    return exact.get(label) ?? (near?.every((index) => names[index] === names[near[0]]) ? near : []);
  };
}
