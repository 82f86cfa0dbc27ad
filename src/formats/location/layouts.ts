export type Layout = 'holmberg' | 'orlib' | 'diaz';

export const LAYOUT_NAMES: Record<Layout, string> = { holmberg: 'Holmberg or Yang', orlib: 'OR-Library', diaz: 'Díaz' };

export interface Size {
  facilities: number;
  customers: number;
}

/** Numbers that belong together, and after which a line ends in every published file. */
export type Run =
  | { kind: 'facility'; facility: number }
  | { kind: 'demands' | 'openings' | 'capacities' }
  | { kind: 'costs-of-facility'; facility: number }
  | { kind: 'demand' | 'costs-of-customer'; customer: number };

export function sizeOf(layout: Layout, [first, second]: number[]): Size {
  return layout === 'diaz' ? { facilities: second, customers: first } : { facilities: first, customers: second };
}

export function numberCount({ facilities, customers }: Size): number {
  return 2 * facilities + customers + facilities * customers;
}

/** What follows the header, in order. The reader, the writer and the telling of layouts all follow it. */
export function* runsOf(layout: Layout, { facilities, customers }: Size): Generator<Run> {
  if (layout === 'diaz') {
    for (let customer = 0; customer < customers; customer++) yield { kind: 'costs-of-customer', customer };
    yield* [{ kind: 'demands' }, { kind: 'openings' }, { kind: 'capacities' }] as const;
    return;
  }
  for (let facility = 0; facility < facilities; facility++) yield { kind: 'facility', facility };
  if (layout === 'holmberg') {
    yield { kind: 'demands' };
    for (let facility = 0; facility < facilities; facility++) yield { kind: 'costs-of-facility', facility };
    return;
  }
  for (let customer = 0; customer < customers; customer++) {
    yield { kind: 'demand', customer };
    yield { kind: 'costs-of-customer', customer };
  }
}

export type Role = 'capacity' | 'opening' | 'demand' | 'cost';

/** Calls `visit` for each number of a run. An index that does not apply to the role is 0. */
export function visitRun(run: Run, size: Size, visit: (role: Role, facility: number, customer: number) => void): void {
  const times = (count: number, step: (index: number) => void): void => {
    for (let index = 0; index < count; index++) step(index);
  };
  switch (run.kind) {
    case 'facility':
      return times(2, (index) => visit(index === 0 ? 'capacity' : 'opening', run.facility, 0));
    case 'demand':
      return visit('demand', 0, run.customer);
    case 'demands':
      return times(size.customers, (customer) => visit('demand', 0, customer));
    case 'openings':
      return times(size.facilities, (facility) => visit('opening', facility, 0));
    case 'capacities':
      return times(size.facilities, (facility) => visit('capacity', facility, 0));
    case 'costs-of-facility':
      return times(size.customers, (customer) => visit('cost', run.facility, customer));
    case 'costs-of-customer':
      return times(size.facilities, (facility) => visit('cost', facility, run.customer));
  }
}
