// Location problems under random mixes of rules, and their right answers. Nothing here comes from the solver.
import loadHighs from 'highs';
import { serviceCost } from '../../src/model/distances.js';
import { fitsExactly } from '../../src/model/quantities.js';
import { dice } from './random-problems.js';

const highs = await loadHighs();
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** With `isPlain` no cost is huge, and with `isUntied` no two plans cost the same. */
export function randomSiteRules(seed, [fewest, most], { isPlain = false, isUntied = false } = {}) {
  const { random, between, pick } = dice(seed + 5e6);
  const chance = (share) => random.next() < share;
  const n = between(fewest, most);
  const m = between(1 + Math.floor(n / 4), 4 + Math.floor(n / 3));
  const unit = pick(1, 1, 1, 10, 3);
  const draw = pick(
    () => 1,
    () => between(1, 20),
    () => between(1, 20),
    () => pick(0, between(1, 9)),
  );
  const sizes = times(n, draw);
  const wanted = between(1, m);
  const room = (pick(0.9, 1.1, 1.3, 2, 4) * sizes.reduce((a, b) => a + b)) / wanted;
  const huge = isPlain || chance(0.75) ? 0 : pick(1e7, 1e12, 1e15);
  const scale = pick(1, 1, 0.1, 0.001);
  const cost = (dearest) =>
    huge > 0 && chance(0.15) ? huge : scale * (between(0, dearest) + (isUntied ? random.next() : 0));
  const [side, opening, spread, reaching] = [pick(3, 50, 50), pick(0, 20, 300), pick(0, 0.8, 1.6), pick(0, 0, 0.6)];
  const place = (name) => ({ name, at: { x: side * random.next(), y: side * random.next() } });
  const facilities = times(m, (f) => ({
    ...place(`f${f}`),
    capacity: Math.ceil(room * (1 + spread * (random.next() - 0.5))) / unit,
    cost: cost(opening),
    ...(chance(reaching) && { reach: side * (0.3 + 0.6 * random.next()) }),
  }));
  const [dearest, missing] = [pick(2, 60, 60), pick(0, 0.2, 0.5)];
  const rows = times(m, () => times(n, () => (chance(missing) ? Infinity : cost(dearest))));
  if (!isUntied && chance(0.25)) {
    for (let f = 1; f < m; f += pick(1, 2))
      [facilities[f], rows[f]] = [{ ...facilities[f - 1], name: `f${f}` }, rows[f - 1]];
  }
  const fixing = pick(0, 0, 1 / m, 0.4);
  const distance = { kind: 'euclidean', rounding: isUntied ? 'none' : pick('none', 'nearest') };
  const isMatrix = chance(0.6);
  const count = pick(wanted, wanted, wanted, between(0, m + 1));
  const leaving = pick(0, 0, cost(40), isPlain ? 1e4 : pick(1e4, 1e13));
  return {
    kind: 'sscflp',
    facilities: facilities.map((facility) => ({ ...facility, ...(chance(fixing) && { alreadyOpen: true }) })),
    customers: sizes.map((size, u) => ({ ...place(`c${u}`), demand: size / unit })),
    service: isMatrix
      ? { kind: 'matrix', values: Float64Array.from(rows.flat()) }
      : { kind: 'distance', distance, rate: scale, perUnit: !isUntied && chance(0.3) },
    ...(isMatrix && facilities.some(({ reach }) => reach) && { distance }),
    ...(chance(0.7) && { facilityCount: { rule: pick('at-most', 'exactly'), count } }),
    ...(chance(0.4) && { leaveOut: { most: pick(0, 1, 1, 2, 3, n), cost: leaving } }),
  };
}

/** Every customer is a site, and the few that may open are nearly full. */
export function randomMedians(seed) {
  const { random, between, pick } = dice(seed + 6e6);
  const [n, count] = [between(18, 24), between(4, 6)];
  const at = () => ({ x: 100 * random.next(), y: 100 * random.next() });
  const customers = times(n, (u) => ({ name: `c${u}`, at: at(), demand: between(1, 20) }));
  const room = (1.08 * customers.reduce((sum, { demand }) => sum + demand, 0)) / count;
  const [spread, opening] = [pick(0, 0.3), pick(0, 30)];
  return {
    kind: 'sscflp',
    customers,
    facilities: customers.map(({ at }, f) => ({
      ...{ name: `f${f}`, at, cost: opening * random.next() },
      capacity: Math.ceil(room * (1 + spread * (random.next() - 0.5))),
    })),
    facilityCount: { rule: pick('exactly', 'at-most'), count },
    service: { kind: 'distance', distance: { kind: 'euclidean', rounding: 'none' }, rate: 1, perUnit: false },
  };
}

/** Facilities share a few sites and customers a few addresses, with some differences that make them no twins. */
export function randomTwins(seed, [fewest, most]) {
  const { random, between, pick } = dice(seed + 7e6);
  const n = between(fewest, most);
  const [sites, addresses] = [between(1, 3), pick(2, 3, n)];
  // Loads of many digits are rounded in a sweep's tables.
  const unit = pick(1, 1, 1, 100_003);
  const draw = pick(
    () => between(15, 45) * unit + between(0, unit - 1),
    () => pick(0, 26, 26, 37, 51) * unit,
  );
  const customers = times(n, (u) => ({ name: `c${u}`, demand: draw() }));
  const needed = Math.ceil(customers.reduce((sum, { demand }) => sum + demand, 0) / (100 * unit));
  const [opening, scale, missing] = [pick(0, 30, 400), pick(1, 0.37), pick(0, 0, 0.15)];
  const rows = times(sites, () =>
    times(addresses, () => (random.next() < missing ? Infinity : scale * between(0, 60))),
  );
  const facilities = times(needed + between(1, 4), (f) => ({
    name: `f${f}`,
    capacity: pick(100, 100, 100, 80) * unit,
    cost: opening + pick(0, 0, 0, 7),
    ...(random.next() < 0.1 && { alreadyOpen: true }),
  }));
  const values = facilities.flatMap((_, f) => times(n, (u) => rows[f % sites][u % addresses]));
  return {
    kind: 'sscflp',
    facilities,
    customers,
    service: { kind: 'matrix', values: Float64Array.from(values) },
    ...(random.next() < 0.2 && { facilityCount: { rule: pick('at-most', 'exactly'), count: needed + between(0, 1) } }),
    ...(random.next() < 0.2 && { leaveOut: { most: between(1, 2), cost: pick(0, 50) } }),
  };
}

/** Customers of many sizes at three addresses, and facilities that they nearly fill. */
export function randomAddresses(seed) {
  const { random, between } = dice(seed + 8e6);
  const at = () => ({ x: 100 * random.next(), y: 100 * random.next() });
  const addresses = times(3, at);
  const customers = times(between(15, 20), (u) => ({ name: `c${u}`, at: addresses[u % 3], demand: between(8, 35) }));
  const room = customers.reduce((sum, { demand }) => sum + demand, 0) / 6;
  return {
    kind: 'sscflp',
    customers,
    facilities: times(7, (f) => ({ name: `f${f}`, at: at(), cost: 200, capacity: Math.ceil(room) + between(0, 1) })),
    service: { kind: 'distance', distance: { kind: 'euclidean', rounding: 'none' }, rate: 1, perUnit: false },
  };
}

const membersOf = (set, n) => times(n, (u) => u).filter((u) => set & (1 << u));

/** Each facility's cost for every subset of customers, the empty one too, and last the cost of leaving it out. */
function subsetCosts(problem) {
  const { facilities, customers, leaveOut = { most: 0, cost: 0 } } = problem;
  const service = serviceCost(problem);
  const subsets = times(1 << customers.length, (set) => membersOf(set, customers.length));
  const demandsOf = (members) => members.map((u) => customers[u].demand);
  return [
    ...facilities.map(({ capacity, cost }, f) =>
      subsets.map((members) =>
        fitsExactly(demandsOf(members), capacity) ? members.reduce((sum, u) => sum + service(f, u), cost) : Infinity,
      ),
    ),
    subsets.map(({ length }) => (length <= leaveOut.most ? length * leaveOut.cost : Infinity)),
  ];
}

const countLimits = ({ facilityCount, facilities }) => [
  facilityCount?.rule === 'exactly' ? facilityCount.count : 0,
  facilityCount?.count ?? facilities.length,
];

/** The cost of the best plan, or Infinity, by the best cost of each number of open facilities and set of customers. */
export function bestSiteCost(problem) {
  const costs = subsetCosts(problem);
  let best = [costs.pop()];
  problem.facilities.forEach(({ alreadyOpen }, f) => {
    best = times(best.length + 1, (open) =>
      costs[f].map((_, set) => {
        let least = alreadyOpen ? Infinity : (best[open]?.[set] ?? Infinity);
        for (let own = 0; own <= set && open > 0; own++)
          if ((own & set) === own) least = Math.min(least, best[open - 1][set ^ own] + costs[f][own]);
        return least;
      }),
    );
  });
  const [least, most] = countLimits(problem);
  return Math.min(...best.slice(least, most + 1).map((bySet) => bySet.at(-1)));
}

/** The value of the set-cover LP with every column written out, or Infinity. */
export function siteCoverLp(problem) {
  const { facilities, customers } = problem;
  const columns = subsetCosts(problem)
    .flatMap((costs, f) => costs.map((cost, set) => ({ cost, set, f })))
    .filter(({ cost }) => cost < Infinity);
  const sum = (test) => columns.flatMap((column, index) => (test(column) ? [`x${index}`] : [])).join(' + ') || '0 x0';
  const [least, most] = countLimits(problem);
  const opened = sum(({ f }) => f < facilities.length);
  const rows = [
    ...customers.map((_, u) => `${sum(({ set }) => set & (1 << u))} >= 1`),
    ...[...facilities, {}].map(({ alreadyOpen }, g) => `${sum(({ f }) => f === g)} ${alreadyOpen ? '=' : '<='} 1`),
    `${opened} >= ${least}`,
    `${opened} <= ${most}`,
  ];
  const objective = columns.map(({ cost }, index) => `${cost} x${index}`).join(' + ');
  const result = highs.solve(`Minimize\n ${objective}\nSubject To\n ${rows.join('\n ')}\nEnd`, { output_flag: false });
  return result.Status === 'Optimal' ? result.ObjectiveValue : Infinity;
}

/** The best plan by HiGHS on the compact model, for sizes that cannot be enumerated. */
export function bestSitePlan(problem) {
  const { facilities, customers, leaveOut = { most: 0, cost: 0 } } = problem;
  const service = serviceCost(problem);
  const pairs = facilities
    .flatMap((_, f) => customers.map((_, u) => ({ f, u, name: `x${f}_${u}` })))
    .filter(({ f, u }) => service(f, u) < Infinity);
  const [ys, outs] = [facilities.map((_, f) => `y${f}`), customers.map((_, u) => `z${u}`)];
  const [least, most] = countLimits(problem);
  const objective = [
    ...facilities.map(({ cost }, f) => `${1000 * cost} y${f}`),
    ...pairs.map(({ f, u, name }) => `${1000 * service(f, u)} ${name}`),
    ...outs.map((name) => `${1000 * leaveOut.cost} ${name}`),
  ];
  const loadOf = (g) => pairs.filter(({ f }) => f === g).map(({ u, name }) => `+ ${customers[u].demand} ${name}`);
  const rows = [
    ...outs.map((out, v) => `${[out, ...pairs.filter(({ u }) => u === v).map(({ name }) => name)].join(' + ')} = 1`),
    ...facilities.map(({ capacity }, f) => `- ${capacity} y${f} ${loadOf(f).join(' ')} <= 0`),
    ...facilities.flatMap(({ alreadyOpen }, f) => (alreadyOpen ? `y${f} = 1` : [])),
    ...pairs.map(({ f, name }) => `${name} - y${f} <= 0`),
    `${ys.join(' + ')} >= ${least}`,
    `${ys.join(' + ')} <= ${most}`,
    `${outs.join(' + ')} <= ${leaveOut.most}`,
  ];
  const binaries = [...ys, ...outs, ...pairs.map(({ name }) => name)].join('\n ');
  const text = `Minimize\n ${objective.join('\n + ')}\nSubject To\n ${rows.join('\n ')}\nBinary\n ${binaries}\nEnd`;
  const { Status, Columns } = highs.solve(text, { output_flag: false, mip_rel_gap: 0 });
  if (Status !== 'Optimal') return undefined;
  const isOne = (name) => Columns[name].Primal > 0.5;
  const servedBy = (g) => pairs.filter(({ f, name }) => f === g && isOne(name)).map(({ u }) => u);
  const assignments = ys.flatMap((y, facility) => (isOne(y) ? { facility, customers: servedBy(facility) } : []));
  return { kind: 'sscflp', assignments };
}
