// Small routing problems of many shapes, as the text of a model. Each shape has stalled a general method.
import { sum } from './figures.mjs';
import { importSource } from './source.mjs';

const { Random } = await importSource('src/solver/tools/random.ts');
const range = (count) => Array.from({ length: count }, (_, index) => index);

/** The metres of the fastest ways in a grid of streets, of which many are one-way and a few are fast. */
function streetMatrix(places, die) {
  const side = 16;
  const blocks = range(2 * side).map(() => die.between(50, 220));
  const streets = range(2 * side).map(() => ({ way: die.pick(0, 0, 1, -1, 1, -1), speed: die.pick(1, 1, 1.3, 2.2) }));
  for (const rim of [0, side - 1, side, 2 * side - 1]) streets[rim].way = 0;
  const waysFrom = (start) => {
    const best = new Map([[start, { time: 0, metres: 0 }]]);
    for (const queue = [start]; queue.length > 0;) {
      const crossing = queue.shift();
      const [x, y] = [crossing % side, Math.floor(crossing / side)];
      for (const [along, street, first, stride] of [
        [x, y, 0, 1],
        [y, side + x, side, side],
      ]) {
        for (const step of [1, -1]) {
          if (streets[street].way === -step || along + step < 0 || along + step >= side) continue;
          const length = blocks[first + Math.min(along, along + step)];
          const time = best.get(crossing).time + length / streets[street].speed;
          if (time >= (best.get(crossing + step * stride)?.time ?? Infinity)) continue;
          best.set(crossing + step * stride, { time, metres: best.get(crossing).metres + length });
          queue.push(crossing + step * stride);
        }
      }
    }
    return best;
  };
  const doors = range(places).map(() => ({ crossing: die.between(0, side * side - 1), walk: die.between(0, 40) }));
  return doors.map((from) => {
    const ways = waysFrom(from.crossing);
    return doors.map((to) => (from === to ? 0 : from.walk + ways.get(to.crossing).metres + to.walk));
  });
}

/** Each distance is stretched by a factor of its own. */
function oneWayMatrix(places, die) {
  const points = range(places).map(die.point);
  return points.map((a) =>
    points.map((b) => Math.round(Math.hypot(a[0] - b[0], a[1] - b[1]) * (1 + 0.4 * die.next()))),
  );
}

/**
 * @param shape `vans` sets the capacity, and `types` writes the vehicles in its place. `part` adds to a customer's line.
 */
function model(die, shape) {
  const { stops, vans, matrix, depots = ['depot D'], addresses = stops, part = () => '', extra = '' } = shape;
  const demands = range(stops).map(shape.demand ?? (() => die.between(1, 9)));
  const capacity = shape.capacity ?? Math.max(1, ...demands, Math.ceil((1.1 * sum(demands)) / vans));
  const points = range(addresses).map(die.point);
  const at = (point) => (matrix ? '' : ` at (${point.join(', ')})`);
  const names = [...depots.map((line) => line.split(' ').at(-1)), ...range(stops).map((u) => `C${u}`)];
  const rows = matrix?.(depots.length + addresses, die);
  const placeOf = (node) => (node < depots.length ? node : depots.length + ((node - depots.length) % addresses));
  const rowOf = (name, from) => `  ${name}: ${names.map((_, to) => rows[placeOf(from)][placeOf(to)]).join(' ')}`;
  return [
    'cvrp',
    shape.types?.(capacity) ?? `capacity ${capacity}${shape.capacity ? '' : `\nvehicles ${vans}`}`,
    ...depots.map((line) => line + at(die.point())),
    ...demands.map((demand, u) => `customer C${u}${at(points[u % addresses])} demand ${demand} ${part(u)}`),
    matrix ? `distance matrix {\n${names.map(rowOf).join('\n')}\n}` : 'distance euclidean round nearest',
    extra,
  ].join('\n');
}

const window = (die, length) => {
  const from = die.between(0, 600 - length);
  return `window ${from} to ${from + length}`;
};

const SHAPES = {
  'streets, 1 van': (die) => ({ stops: die.between(40, 80), vans: 1, matrix: streetMatrix }),
  'streets, 2 vans': (die) => ({ stops: die.between(40, 80), vans: 2, matrix: streetMatrix }),
  'streets, 4 vans': (die) => ({ stops: die.between(40, 80), vans: 4, matrix: streetMatrix }),
  'streets, 8 vans': (die) => ({ stops: die.between(40, 80), vans: 8, matrix: streetMatrix }),
  'one-way': (die) => ({ stops: die.between(50, 60), vans: die.between(1, 3), matrix: oneWayMatrix }),
  'no load': (die) => ({ stops: die.between(25, 50), capacity: 10, demand: () => 0, matrix: oneWayMatrix }),
  'half no load': (die) => ({ stops: 40, vans: die.between(3, 6), demand: () => die.pick(0, die.between(1, 9)) }),
  'shared addresses': (die) => ({
    stops: 60,
    addresses: die.pick(6, 10, 15, 20),
    capacity: die.pick(30, 45, 60),
    demand: () => die.between(1, 6),
  }),
  'shared, streets': (die) => ({
    stops: 60,
    addresses: die.pick(12, 20, 30),
    vans: die.between(2, 8),
    matrix: streetMatrix,
  }),
  'equal orders': (die) => ({ stops: 60, addresses: die.pick(10, 20), capacity: die.between(7, 14), demand: () => 1 }),
  pallets: (die) => ({
    stops: 50,
    capacity: 1000,
    demand: () => (die.next() < 0.14 ? die.between(400, 600) : die.between(1, 3)),
  }),
  'near half': (die) => ({ stops: 50, capacity: 100, demand: () => die.pick(die.between(30, 55), die.between(1, 9)) }),
  'end depot': (die) => ({ stops: die.between(40, 70), vans: die.between(1, 2), depots: ['depot D', 'end depot E'] }),
  open: (die) => ({
    stops: die.between(40, 70),
    vans: 2,
    types: (q) => `vehicle Van capacity ${q} count 2 to anywhere`,
  }),
  penalties: (die) => ({ stops: 50, vans: die.between(1, 2), part: () => `penalty ${die.between(5, 40)}` }),
  'too small a van': (die) => ({
    stops: 40,
    vans: 1.6,
    types: (q) => `capacity ${q} vehicles 1`,
    part: () => `penalty ${die.between(20, 80)}`,
  }),
  'two depots': () => ({ stops: 50, vans: 2, depots: ['depot D', 'depot E'] }),
  'van and truck': () => ({
    stops: 40,
    vans: 3,
    types: (q) => `vehicle Van capacity ${q} count 2\nvehicle Truck capacity ${2 * q} count 1 rate 1.3`,
  }),
  'long shift': (die) => ({
    stops: 50,
    vans: 2,
    matrix: streetMatrix,
    types: (q) => `vehicle Van capacity ${q} count 2 shift 8 h`,
    part: () => `stay ${die.between(3, 9)}`,
    extra: 'speed 20000',
  }),
  range: () => ({ stops: 40, vans: 1, types: (q) => `vehicle Van capacity ${q} range 550` }),
  'few windows': (die) => ({
    stops: 40,
    vans: 2,
    part: () => `stay 5 ${die.next() < 0.15 ? window(die, 180) : ''}`,
    extra: 'speed 200',
  }),
  'all windows': (die) => ({ stops: 40, vans: 3, part: () => `stay 5 ${window(die, 240)}`, extra: 'speed 200' }),
};

export function smallRounds(seeds, only = '') {
  return Object.entries(SHAPES).flatMap(([set, shapeOf], kind) =>
    seeds
      .map((seed) => {
        const random = new Random(1000 * seed + kind);
        const between = (low, high) => low + random.below(high - low + 1);
        const pick = (...choices) => choices[random.below(choices.length)];
        const die = { next: () => random.next(), between, pick, point: () => [between(-100, 100), between(-100, 100)] };
        return { set, name: `${set} ${seed}`, text: model(die, shapeOf(die)) };
      })
      .filter(({ name }) => new RegExp(only).test(name)),
  );
}
