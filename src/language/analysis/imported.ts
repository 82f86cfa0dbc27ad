// What an import brings, as a draft whose every part points to the importing statement and into its own file.
import type { SourcePosition } from '../../model/diagnostic.js';
import { routingNodes } from '../../model/distances.js';
import type { Model } from '../../model/model.js';
import { type Place, speaksOfTime } from '../../model/problem.js';
import type { Clause } from '../syntax/clauses.js';
import { type Declared, type Draft, emptyDraft, type Grid, type Member, type Mention } from '../draft/draft.js';
import { type Origin, type Report, type Site, siteOf } from '../draft/report.js';

/** A matrix from another file, whose rows and columns are known to be these places. */
export function namedGrid(
  values: Float64Array,
  rows: readonly Place[],
  columns: readonly Place[],
  origin: Required<Origin>,
): Grid {
  const site = siteOf(origin);
  const mentions = (places: readonly Place[]): Mention[] => places.map(({ name }) => ({ name, site }));
  return {
    kind: 'grid',
    values,
    height: rows.length,
    width: columns.length,
    rows: mentions(rows),
    columns: mentions(columns),
  };
}

export function draftOfInstance({ title, problem, notes, sources }: Model, clause: Clause): Draft {
  const origin = { clause, source: sources.start };
  const declared = <Value>(value: Value, source: SourcePosition = sources.start): Declared<Value> => ({
    clause,
    source,
    value,
  });
  const member = <Value extends Place>(value: Value, source?: SourcePosition): Member<Value> => ({
    name: value.name,
    ...declared(value, source),
  });
  const draft = { ...emptyDraft(problem.kind, siteOf(origin)), title, notes };
  draft.customers = problem.customers.map((customer, index) => member(customer, sources.customers[index]));
  if (problem.kind === 'sscflp') {
    const { service, facilities, customers } = problem;
    draft.facilities = facilities.map((facility, index) => member(facility, sources.facilities[index]));
    if (service.kind === 'matrix')
      return { ...draft, service: declared(namedGrid(service.values, facilities, customers, origin)) };
    const { distance, rate, perUnit } = service;
    return { ...draft, distance: declared(distance), service: declared({ kind: 'rate', rate, perUnit }) };
  }
  const { depot, endDepot, fleet, capacity, vehicle, distance, speed, time } = problem;
  const nodes = routingNodes(problem);
  return {
    ...draft,
    depot: member(depot, sources.depot),
    endDepot: endDepot && member(endDepot, sources.depot),
    fleet: declared(fleet, sources.fleet),
    capacity: declared(capacity, sources.capacity),
    vehicle: vehicle && member(vehicle, sources.capacity),
    distance: declared(distance.kind === 'matrix' ? namedGrid(distance.values, nodes, nodes, origin) : distance),
    timed: speaksOfTime(problem) || undefined,
    speed: speed === undefined ? undefined : declared(speed),
    time: time && declared(namedGrid(time.values, nodes, nodes, origin)),
  };
}

/** Moves the draft of an imported model, and what was found in it, to the importing file. */
export function adoptDraft(draft: Draft, inner: Report, clause: Clause, report: Report): Draft {
  const site = (old: Site): Site => siteOf({ clause, source: inner.positionOf(old) });
  const mention = (old: Mention): Mention => ({ ...old, site: site(old.site) });
  const moved = <Item extends Origin>(item: Item): Item => ({
    ...item,
    clause,
    source: inner.positionOf(siteOf(item)),
  });
  const matrix = <Value extends { kind: string }>(old?: Declared<Value>): Declared<Value> | undefined => {
    const grid = old?.value?.kind === 'grid' ? (old.value as Value & Grid) : undefined;
    return (
      old &&
      moved(
        grid ? { ...old, value: { ...grid, rows: grid.rows.map(mention), columns: grid.columns?.map(mention) } } : old,
      )
    );
  };
  for (const { severity, code, message, ...finding } of inner.findings) {
    const related = finding.related?.map((one) => ({ ...one, site: site(one.site) }));
    report.add({ severity, code, message, site: site(finding.site), related });
  }
  const { depot, endDepot, fleet, capacity, vehicle, speed, time, plan } = draft;
  const parts = plan?.parts.map((part) => ({
    ...moved(part),
    facility: part.facility && mention(part.facility),
    vehicle: part.vehicle && mention(part.vehicle),
    stops: part.stops.map(mention),
  }));
  return {
    ...draft,
    depot: depot && moved(depot),
    endDepot: endDepot && moved(endDepot),
    fleet: fleet && moved(fleet),
    capacity: capacity && moved(capacity),
    vehicle: vehicle && moved(vehicle),
    distance: matrix(draft.distance),
    speed: speed && moved(speed),
    time: time && { ...matrix(time)!, unit: time.unit },
    service: matrix(draft.service),
    customers: draft.customers.map(moved),
    facilities: draft.facilities.map(moved),
    tables: draft.tables.map(moved),
    plan: plan && { ...moved(plan), parts: parts! },
  };
}
