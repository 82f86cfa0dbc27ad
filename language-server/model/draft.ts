// What a file and its imports declare, before anything is required of it. An imported model may be a mere part.
import type { Options } from '../../src/model/options.js';
import type { Customer, Facility, Fleet, MetricDistance, Place, Problem } from '../../src/model/problem.js';
import type { Origin, Site } from './report.js';

/** Without a value, the statement is there but has a mistake, which is already reported. */
export interface Declared<Value> extends Origin {
  value?: Value;
}

export interface Member<Value extends Place = Place> extends Declared<Value> {
  name: string;
}

export interface Mention {
  name: string;
  site: Site;
}

/** A matrix as written. Columns without names go by position. */
export interface Grid {
  kind: 'grid';
  height: number;
  width: number;
  values: Float64Array;
  rows: Mention[];
  columns?: Mention[];
}

export interface MatrixFile {
  kind: 'file';
  path: string;
  bytes: Uint8Array;
}

export interface Rate {
  kind: 'rate';
  rate: number;
  perUnit: boolean;
}

export interface DraftPart extends Origin {
  facility?: Mention;
  stops: Mention[];
}

export interface DraftPlan extends Origin {
  parts: DraftPart[];
  /** Whether every line of it could be read. */
  whole: boolean;
}

export interface Draft {
  kind: Problem['kind'];
  /** The first statement, where a finding about the whole model goes. */
  start: Site;
  title?: string;
  depot?: Member;
  endDepot?: Member;
  fleet?: Declared<Fleet>;
  capacity?: Declared<number>;
  distance?: Declared<MetricDistance | Grid | MatrixFile>;
  service?: Declared<Rate | Grid | MatrixFile>;
  customers: Member<Customer>[];
  facilities: Member<Facility>[];
  options: Partial<Options>;
  plan?: DraftPlan;
  notes: string[];
  /** Where a mistake may hide declarations. Their absence is then not reported as a second mistake. */
  gaps: Set<'customers' | 'facilities' | 'statement'>;
}

export function emptyDraft(kind: Problem['kind'], start: Site): Draft {
  return { kind, start, customers: [], facilities: [], options: {}, notes: [], gaps: new Set() };
}

/** The depots and the customers, which share their names, in the order of a distance matrix. */
export function placesOf({ depot, customers, endDepot }: Draft): Member[] {
  return [...(depot ? [depot] : []), ...customers, ...(endDepot ? [endDepot] : [])];
}
