// A row that is now named 007, or by a header once unknown, still answers to the name that it had.

export interface Renamed {
  name: string;
  former?: string;
}

export interface NameIndex {
  indexOf(name: string): number | undefined;
  /** A name that would be another place under the former names, which fit all that is mentioned as well. */
  doubted?: string;
}

function indexBy(places: readonly Renamed[], nameOf: (place: Renamed) => string): Map<string, number> {
  const indices = new Map<string, number>();
  places.forEach((place, index) => {
    const key = nameOf(place).normalize('NFC');
    if (!indices.has(key)) indices.set(key, index);
  });
  return indices;
}

/** One row's id may be another's number, so all that a plan or a matrix mentions decides which of the two it uses. */
export function nameIndex(places: readonly Renamed[], mentioned: readonly string[]): NameIndex {
  const own = indexBy(places, ({ name }) => name);
  if (!places.some(({ former }) => former)) return { indexOf: (name) => own.get(name.normalize('NFC')) };
  const former = indexBy(places, ({ name, former }) => former ?? name);
  const keys = mentioned.map((name) => name.normalize('NFC'));
  const [byOwn, byFormer] = [own, former].map((indices) => keys.filter((key) => indices.has(key)).length);
  const [first, second] = byFormer > byOwn ? [former, own] : [own, former];
  const differs = (key: string): boolean => own.has(key) && former.has(key) && own.get(key) !== former.get(key);
  return {
    indexOf: (name) => first.get(name.normalize('NFC')) ?? second.get(name.normalize('NFC')),
    doubted: byFormer === byOwn ? keys.find(differs) : undefined,
  };
}
