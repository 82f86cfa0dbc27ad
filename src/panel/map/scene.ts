// A result as things to draw. Nodes are the customers, then the sites: the depots or the facilities.
import type { FractionalColumn, InstanceReport, SolveResult } from '../../model/result.js';
import type { Selection } from '../context.js';
import { LIGHT } from '../palette.js';
import type { PlaceId } from '../protocol.js';
import { mercator, PLANE, type Projection } from './projection.js';

/** A route, an open facility, or a column of the LP. */
export interface Part {
  start: number;
  /** Routes only. */
  end?: number;
  customers: number[];
  /** Counts round the middle of the map, so that neighbours differ in colour. */
  hue: number;
  weight: number;
  detours?: Set<number>;
}

export interface Layer {
  parts: Part[];
  fractional: boolean;
  /** For each node, the part that has it, or −1. */
  partOf: Int32Array;
}

export class Scene {
  readonly projection: Projection;
  readonly names: string[];
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly firstSite: number;
  readonly routing: boolean;
  readonly bounds: { x: number; y: number; width: number; height: number };
  private readonly customerNodes: Map<string, number>;
  private readonly facilityNodes: Map<string, number>;
  private readonly layers = new WeakMap<object, Layer>();

  constructor(readonly instance: InstanceReport) {
    const { customers, depots, facilities, coordinates } = instance;
    const places = [...customers, ...depots, ...facilities];
    this.projection = coordinates === 'geographic' ? mercator(places) : PLANE;
    this.names = places.map(({ name }) => name);
    this.xs = Float64Array.from(places, ({ x }) => this.projection.x.project(x));
    this.ys = Float64Array.from(places, ({ y }) => this.projection.y.project(y));
    this.firstSite = customers.length;
    this.routing = depots.length > 0;
    this.customerNodes = new Map(customers.map(({ name }, node) => [name, node]));
    this.facilityNodes = new Map(facilities.map(({ name }, index) => [name, this.firstSite + index]));
    const [[left, right], [top, bottom]] = [this.xs, this.ys].map((values) => {
      const sorted = values.slice().sort();
      return [sorted[0] ?? 0, sorted.at(-1) ?? 0];
    });
    this.bounds = { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
  }

  nodeOf({ kind, index }: PlaceId): number {
    return kind === 'customer' ? index : this.firstSite + index;
  }

  placeOf(node: number): PlaceId {
    if (node < this.firstSite) return { kind: 'customer', index: node };
    return { kind: this.routing ? 'depot' : 'facility', index: node - this.firstSite };
  }

  /** The part of a plan that a selection belongs to, or −1. */
  selectedPart(layer: Layer, selection: Selection | undefined): number {
    if (!selection) return -1;
    if (selection.kind === 'route') return selection.index < layer.parts.length ? selection.index : -1;
    return layer.partOf[this.nodeOf(selection)] ?? -1;
  }

  plan({ routes, assignments }: Pick<SolveResult, 'routes' | 'assignments'>): Layer {
    const columns = routes?.map(({ stops }) => ({ customers: stops })) ?? assignments ?? [];
    return this.layer(routes ?? assignments ?? this, columns, false);
  }

  relaxation(columns: FractionalColumn[]): Layer {
    return this.layer(columns, columns, true);
  }

  private layer(
    key: object,
    columns: (Partial<FractionalColumn> & { customers: string[] })[],
    fractional: boolean,
  ): Layer {
    const known = this.layers.get(key);
    if (known) return known;
    const nodes = (names: string[]): number[] => names.flatMap((name) => this.customerNodes.get(name) ?? []);
    const parts = columns.map(({ facility, customers, weight = 1, detours }): Part => ({
      start: facility === undefined ? this.firstSite : (this.facilityNodes.get(facility) ?? this.firstSite),
      end: this.routing ? this.names.length - 1 : undefined,
      customers: nodes(customers),
      hue: 0,
      weight,
      detours: detours && new Set(nodes(detours)),
    }));
    const angles = new Map(parts.map((part) => [part, this.angleOf(part)]));
    parts.toSorted((a, b) => angles.get(a)! - angles.get(b)!).forEach((part, hue) => (part.hue = hue));
    // The last is a neighbour of the first, so it must not come round to the same colour.
    for (const part of parts)
      if (part.hue > 0 && part.hue === parts.length - 1 && part.hue % LIGHT.series.length === 0) part.hue += 3;
    const partOf = new Int32Array(this.names.length).fill(-1);
    parts.forEach(({ start, customers }, part) => {
      for (const node of customers) partOf[node] = part;
      if (!this.routing) partOf[start] = part;
    });
    const layer = { parts, fractional, partOf };
    this.layers.set(key, layer);
    return layer;
  }

  private angleOf({ start, customers }: Part): number {
    const { xs, ys, bounds } = this;
    if (!this.routing) return Math.atan2(ys[start] - bounds.y, xs[start] - bounds.x);
    const offset = (values: Float64Array): number =>
      customers.reduce((sum, node) => sum + values[node] - values[start], 0);
    return Math.atan2(offset(ys), offset(xs));
  }
}

const scenes = new WeakMap<InstanceReport, Scene>();

export function sceneOf({ instance }: SolveResult): Scene | undefined {
  if (instance && !scenes.has(instance)) scenes.set(instance, new Scene(instance));
  return instance && scenes.get(instance);
}
