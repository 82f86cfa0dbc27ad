/** Routes end to end: route r is `stops[starts[r]]` up to `stops[starts[r + 1]]`. */
export interface RouteList {
  starts: Int32Array;
  stops: Int32Array;
}

export function listOf(routes: readonly number[][]): RouteList {
  const starts = new Int32Array(routes.length + 1);
  routes.forEach((route, index) => (starts[index + 1] = starts[index] + route.length));
  const stops = new Int32Array(starts[routes.length]);
  routes.forEach((route, index) => stops.set(route, starts[index]));
  return { starts, stops };
}

export function routeOf({ starts, stops }: RouteList, route: number): number[] {
  const customers: number[] = [];
  for (let place = starts[route]; place < starts[route + 1]; place++) customers.push(stops[place]);
  return customers;
}
