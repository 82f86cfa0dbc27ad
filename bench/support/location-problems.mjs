// Seeded location problems, as the library takes them.
import { sum } from './figures.mjs';
import { importSource } from './source.mjs';

const { Random } = await importSource('src/solver/tools/random.ts');
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const apart = (a, b) => Math.hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]);

function dice(seed) {
  const random = new Random(seed);
  return {
    real: (least, most) => least + (most - least) * random.next(),
    between: (least, most) => least + random.below(most - least + 1),
    pick: (...options) => options[random.below(options.length)],
  };
}

/** The recipe of Cornuéjols, Sridharan and Thizy (1991). `ratio` is total capacity over total demand. */
export function largeProblem(seed, { sites, customers: count, ratio, isRounded }) {
  const { real, between } = dice(seed);
  const round = isRounded ? Math.round : (cost) => cost;
  const at = () => [real(0, 1), real(0, 1)];
  const customers = times(count, () => ({ at: at(), demand: between(5, 35) }));
  const sizes = times(sites, () => real(10, 160));
  const scale = (ratio * sum(customers.map(({ demand }) => demand))) / sum(sizes);
  // Accounts of the recipe differ on whether the opening cost follows the capacity before it is scaled, or after.
  const costed = seed % 2 ? 1 : scale;
  const facilities = sizes.map((size) => ({
    at: at(),
    capacity: Math.round(scale * size),
    cost: round(real(0, 90) + real(100, 110) * Math.sqrt(costed * size)),
  }));
  const service = facilities.map((site) => customers.map((one) => round(10 * one.demand * apart(site, one))));
  return { kind: 'sscflp', facilities, customers, service };
}

/** Each kind changes a few choices of a plain recipe. */
const KINDS = {
  plain: () => ({}),
  'twin-sites': ({ between }) => ({ siteAddresses: between(1, 4), spread: 0, openingSpread: 0, demand: [15, 45] }),
  'sizes-at-a-site': ({ between }) => ({ siteAddresses: between(2, 5), sizes: [60, 100, 150], openingSpread: 0 }),
  'twin-customers': ({ between }) => ({ customerAddresses: between(3, 10), demands: [10, 20, 35] }),
  addresses: ({ between }) => ({ customerAddresses: between(3, 12) }),
  'all-twins': ({ between }) => ({
    ...{ siteAddresses: between(2, 5), spread: 0, openingSpread: 0 },
    ...{ customerAddresses: between(3, 10), demands: [14, 23, 37] },
  }),
  ties: () => ({ side: 4, isRounded: true, opening: 5, spread: 0, openingSpread: 0 }),
  tight: ({ real }) => ({ ratio: real(1.01, 1.06) }),
  halves: ({ pick }) => ({ demand: pick([35, 65], [45, 55], [26, 52]), spread: pick(0, 0.2), ratio: 1.6 }),
  'free-service': ({ pick }) => ({ rate: 0, demand: pick([5, 35], [20, 50]), openingSpread: pick(0, 0.5) }),
  'free-sites': ({ real }) => ({ opening: 0, ratio: real(1.05, 1.5) }),
  'dear-sites': ({ pick }) => ({ opening: 10_000, spread: pick(0, 0.8), openingSpread: pick(0, 0.1) }),
  'per-unit': ({ pick }) => ({ isPerUnit: true, rate: 0.05, ratio: pick(1.1, 2, 3) }),
  counts: ({ pick }) => ({ rule: pick('exactly', 'at most'), opening: pick(0, 400), spread: pick(0, 0.4), ratio: 3 }),
  reach: ({ real }) => ({ reach: real(35, 55), ratio: 2.5 }),
  'already-open': ({ real }) => ({ openShare: real(0.2, 0.5) }),
  most: ({ real, pick }) => ({ goal: 'most', ratio: real(0.7, 1), reach: pick(undefined, 45) }),
  'unit-addresses': ({ between }) => ({ customerAddresses: between(3, 12), isPerUnit: true, rate: 0.05 }),
  'unit-sites': ({ between }) => ({ siteAddresses: between(2, 5), isPerUnit: true, rate: 0.05 }),
  'most-twins': ({ between, real }) => ({
    ...{ goal: 'most', ratio: real(0.7, 0.95), siteAddresses: between(2, 4), spread: 0, openingSpread: 0 },
    customerAddresses: between(3, 30),
  }),
};

export const SMALL_KINDS = Object.keys(KINDS);

/** A problem of 30 to 60 customers, and the goal that it is meant for. */
export function smallProblem(kind, seed) {
  const draws = dice(1000 * SMALL_KINDS.indexOf(kind) + seed);
  const { real, between, pick } = draws;
  const recipe = {
    ...{ side: 100, demand: [5, 35], ratio: real(1.3, 2.5), spread: 0.8, opening: 400, openingSpread: 0.5 },
    ...{ rate: 1, isRounded: pick(true, false), ...KINDS[kind](draws) },
  };
  const round = recipe.isRounded ? Math.round : (cost) => cost;
  const places = (count, addresses = count) => {
    const points = times(addresses, () => [real(0, recipe.side), real(0, recipe.side)]);
    return times(count, (index) => ({ at: points[index % addresses] }));
  };
  const customers = places(between(30, 60), recipe.customerAddresses).map((place) => ({
    ...place,
    demand: recipe.demands ? pick(...recipe.demands) : between(...recipe.demand),
  }));
  const needed = sum(customers.map(({ demand }) => demand)) / 100;
  const sites = places(Math.ceil(recipe.ratio * needed), recipe.siteAddresses);
  const sizes = sites.map(() => (recipe.sizes ? pick(...recipe.sizes) : 100 * (1 + recipe.spread * real(-0.5, 0.5))));
  const scale = recipe.sizes || recipe.spread === 0 ? 1 : (100 * recipe.ratio * needed) / sum(sizes);
  const facilities = sites.map((site, f) => ({
    ...site,
    capacity: Math.round(scale * sizes[f]),
    cost: round(recipe.opening * Math.sqrt(sizes[f] / 100) * (1 + recipe.openingSpread * real(-0.5, 0.5))),
    alreadyOpen: real(0, 1) < recipe.openShare,
    reach: recipe.reach,
  }));
  const costOf = (site, one) => round(recipe.rate * (recipe.isPerUnit ? one.demand : 1) * apart(site, one));
  const service = facilities.map((site) => customers.map((one) => costOf(site, one)));
  const count = Math.ceil(1.02 * needed);
  const facilityCount = recipe.rule && (recipe.rule === 'exactly' ? `exactly ${count}` : count);
  return { input: { kind: 'sscflp', facilities, customers, service, facilityCount }, goal: recipe.goal ?? 'optimal' };
}
