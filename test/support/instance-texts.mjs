/** Each of two customers fills a vehicle, so the optimum is 2 × 5 + 2 × `far`. */
export const twoTrips = (far = 10) => `NAME : two-trips
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 4
3 0 ${far}
DEMAND_SECTION
1 0
2 6
3 7
DEPOT_SECTION
1
-1
EOF
`;

/** Holmberg's layout. Neither facility holds all three customers: the optimum is 10 + 20 + (1 + 2) + 3 = 36. */
export const TWO_SITES = '2 3\n8 10\n8 20\n4 4 4\n1 2 9\n9 9 3\n';

/** A VRPLIB file with about five customers a route; from some hundreds of customers up, no test outlasts its solve. */
export function scattered(customers, seed = 1) {
  let state = seed * 7919;
  const below = (top) => (state = (state * 48271) % 2147483647) % top;
  const nodes = (line) => Array.from({ length: customers + 1 }, (_, node) => `${node + 1} ${line(node)}`);
  return [
    `NAME : scattered\nTYPE : CVRP\nDIMENSION : ${customers + 1}\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 50`,
    'NODE_COORD_SECTION',
    ...nodes(() => `${below(1000)} ${below(1000)}`),
    'DEMAND_SECTION',
    ...nodes((node) => (node === 0 ? 0 : 1 + below(19))),
    'DEPOT_SECTION\n1\n-1\nEOF\n',
  ].join('\n');
}

/** `count` different instances, by their paths within a folder `in`. */
export function scatteredSet(count, customers) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`in/${at + 1}.vrp`, scattered(customers, at + 1)]),
  );
}
