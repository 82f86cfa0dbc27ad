// How the text of a header is taken apart.

const plain = (text: string): string => text.slice(0, 100).normalize('NFKD').replace(/\p{M}/gu, '');

const UNIT = / (?:kgs?|t|tonnes|tons|lbs?|l|m3|km|mi|m|min|eur|usd|gbp|deg|degrees|pcs|units|pallets)$/;

/** "Demand (kg)", "demand_kg" and "DEMAND" are one header. */
export function headerKey(text: string): string {
  const words = plain(text)
    .toLowerCase()
    .replace(/\([^)]*\)|\[[^\]]*\]/g, ' ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
  return words.replace(UNIT, '').replaceAll(' ', '');
}

/** In lower case, from `fixed_operating_cost`, `fixedOperatingCost` or "Fixed operating cost". */
export function wordsOf(text: string): string[] {
  const spaced = plain(text).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/\p{L}+\d*|\d+|[\p{Sc}%#]/gu) ?? [];
}

export type WordTest = (words: string[]) => boolean;

/** Whether any word is one of these. A star stands for the rest of a compound, as in `*gewicht`. */
export function anyOf(list: string): WordTest {
  const pattern = new RegExp(`^(?:${list.trim().split(/\s+/).join('|').replaceAll('*', '.*')})$`, 'u');
  return (words) => words.some((word) => pattern.test(word));
}

/** Amounts per one of these are still whole amounts. */
const isWhole = anyOf(`
  year* yr annum anno a month* mo week* wk day* quarter period season jahr monat woche tag an annee mois semaine jour
  ano mes semana dia site facility warehouse location plant depot trip delivery deliveries customer client store order
  stop drop visit route lane assignment shipment pair kunde lieferung fahrt`);

const isLoadUnit = anyOf(`
  units? pallets? plt pal kgs? kilos? t tons? tonnes? lbs? cwt items? pieces? pcs? ea each cases? box crates? parcels?
  packages? cartons? bags? containers? l litres? liters? m3 cbm gal gallons? demand km mi miles? stuck stk einheit
  palettes? unite unidad`);

/** Whether a header says that its numbers are for one unit of something, as "Cost (per pallet)" and "€/kg" do. */
export function isPerUnit(text: string): boolean {
  const words = wordsOf(text.replaceAll('/', ' over '));
  return words.some((word, at) => {
    const next = words.slice(at + 1).filter((each) => !/^\d+$/.test(each));
    if (/^(?:per|pro|je|par|por)$/.test(word))
      return next.length > 0 && (word === 'per' ? !isWhole([next[0]]) : isLoadUnit([next[0]]));
    if (word === 'over') return isLoadUnit(next.slice(0, 1));
    if (/^(?:unit|unitary)$/.test(word))
      return next.some((each) => /^(?:cost|price|rate|weight|volume|freight)s?$/.test(each));
    return /^(?:unitaire|unitario|unitcosts?|stuck(?:kosten|preis|gewicht))$/.test(word);
  });
}
