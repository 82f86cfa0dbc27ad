import { Random } from '../../src/solver/tools/random.js';
import { oneType, withType } from '../one-type.js';

export function dice(seed) {
  const random = new Random(seed);
  const between = (low, high) => low + random.below(high - low + 1);
  return { random, between, pick: (...choices) => choices[random.below(choices.length)] };
}

/** Unit, whole, partly zero, decimal or huge demands, and a way to make a capacity of the same kind. */
function demandsOf({ between, pick }, count) {
  const kind = pick('unit', 'whole', 'whole', 'zero', 'decimal', 'huge');
  const draw = {
    unit: () => 1,
    whole: () => between(1, 20),
    zero: () => pick(0, between(1, 9)),
    decimal: () => between(1, 99),
    huge: () => between(1, 9) * 1e9 + between(0, 3),
  }[kind];
  const units = Array.from({ length: count }, draw);
  const written = (value) => (kind === 'decimal' ? value / 10 : value);
  const total = units.reduce((a, b) => a + b);
  return { demands: units.map(written), share: (part) => written(Math.max(1, ...units, Math.ceil(total * part))) };
}

export function randomRouting(seed, fewest = 1, most = 8) {
  const die = dice(seed);
  const { random, between, pick } = die;
  const count = between(fewest, most);
  const { demands, share } = demandsOf(die, count);
  const side = pick(6, 100, 100);
  const place = (name) => ({ name, at: { x: between(0, side), y: between(0, side) } });
  const routes = between(1 + Math.floor(count / 8), 2 + Math.floor(count / 4));
  const problem = oneType({
    depot: place('depot'),
    ...(random.next() < 0.2 && { endDepot: place('end') }),
    customers: demands.map((demand, index) => ({ ...place(`c${index}`), demand })),
    capacity: share((1 + 0.3 * random.next()) / routes),
    fleet: pick(
      { rule: 'unlimited' },
      { rule: 'at-most', count: routes },
      { rule: 'exactly', count: routes + between(0, 1) },
    ),
    distance: { kind: pick('euclidean', 'euclidean', 'manhattan'), rounding: pick('none', 'nearest', 'up', 'down') },
  });
  const matrix = pick(null, null, 'symmetric', 'asymmetric');
  if (!matrix) return problem;
  const size = count + (problem.endDepot ? 2 : 1);
  const scale = pick(1, 1, 0.001, 1e5);
  const values = Float64Array.from(
    { length: size * size },
    () => scale * pick(between(0, 9), between(1, 100), between(1, 100)),
  );
  // Road matrices mark missing roads with a huge number.
  if (seed % 5 === 0) values.forEach((_, cell) => (values[cell] = random.next() < 0.3 ? 1e9 : values[cell]));
  if (matrix === 'symmetric')
    values.forEach((_, cell) => (values[cell] = values[(cell % size) * size + Math.floor(cell / size)]));
  return { ...problem, distance: { kind: 'matrix', values } };
}

/** With a limit on stops near what the load allows, so that either rule may be the tighter, or both together. */
export function randomStops(seed, fewest = 1, most = 8) {
  const problem = randomRouting(seed, fewest, most);
  const { pick } = dice(seed + 1e6);
  const { customers } = problem;
  const [{ capacity, fleet }] = problem.vehicleTypes;
  const needed = Math.ceil(customers.reduce((sum, { demand }) => sum + demand, 0) / capacity) || 1;
  const routes = fleet.count ?? needed + pick(0, 0, 1, 2);
  const stops = Math.max(1, Math.ceil(customers.length / routes) + pick(-1, 0, 0, 0, 0, 1));
  return withType(problem, { name: 'Van', stops });
}

/** Several orders at each address. Under a matrix, a route may do well to pass one address twice. */
export function randomAddresses(seed, fewest = 1, most = 8) {
  const problem = randomRouting(seed, fewest, most);
  const { between } = dice(seed + 2e6);
  const { customers, distance } = problem;
  const addresses = between(1, Math.ceil(customers.length / 2));
  const homes = customers.map(() => between(0, addresses - 1));
  const moved = {
    ...problem,
    customers: customers.map((customer, u) => ({ ...customer, at: customers[homes[u]].at })),
  };
  if (distance.kind !== 'matrix') return moved;
  const size = Math.sqrt(distance.values.length);
  const placeOf = (node) => 1 + (homes[node - 1] ?? node - 1);
  const values = distance.values.map((_, cell) => {
    const [from, to] = [placeOf(Math.floor(cell / size)), placeOf(cell % size)];
    return from === to ? 0 : distance.values[from * size + to];
  });
  return { ...moved, distance: { kind: 'matrix', values } };
}

/** Pallets of about a half or a third of a vehicle, among parcels. */
export function randomPallets(seed, fewest = 1, most = 8) {
  const problem = withType(randomRouting(seed, fewest, most), { capacity: 60, fleet: { rule: 'unlimited' } });
  const { between, pick } = dice(seed + 3e6);
  const demand = () => pick(between(0, 3), between(19, 21), between(28, 33), between(28, 45));
  return { ...problem, customers: problem.customers.map((customer) => ({ ...customer, demand: demand() })) };
}

export function randomLocation(seed, fewest = 1, most = 8) {
  const die = dice(seed);
  const { random, between, pick } = die;
  const count = between(fewest, most);
  const sites = between(1 + Math.floor(count / 6), 3 + Math.floor(count / 4));
  const { demands, share } = demandsOf(die, count);
  const place = (name) => ({ name, at: { x: between(0, 50), y: between(0, 50) } });
  const slack = pick(1.1, 1.5, 3);
  const dearest = pick(0, 20, 300);
  return {
    kind: 'sscflp',
    facilities: Array.from({ length: sites }, (_, index) => ({
      ...place(`f${index}`),
      capacity: share((slack * (0.6 + 0.8 * random.next())) / sites),
      cost: between(0, dearest),
    })),
    customers: demands.map((demand, index) => ({ ...place(`c${index}`), demand })),
    service: pick(
      { kind: 'matrix', values: Float64Array.from({ length: sites * count }, () => between(0, 60)) },
      { kind: 'distance', distance: { kind: 'euclidean', rounding: 'none' }, rate: 0.5, perUnit: random.next() < 0.3 },
    ),
  };
}
