// `customers from` and `facilities from`: the rows of a table, as members of the draft.
import { type PlaceResult, readCustomers, readFacilities, type Sourced } from '../../src/formats/index.js';
import type { Place } from '../../src/model/problem.js';
import { keywordOf } from '../checks/placement.js';
import type { Table } from '../generated/ast.js';
import type { Clause } from '../syntax/clauses.js';
import { nameKey } from '../syntax/names.js';
import type { Draft, Member } from './draft.js';
import type { NamedFiles } from './named-files.js';
import { standingFor } from './overlay.js';
import { relay, remembered } from './readings.js';
import { type Report, siteOf } from './report.js';
import { readChoices } from './table-choices.js';

/** How a model measures. It tells a table which coordinates to expect. */
export type Measure = 'globe' | 'plane' | 'matrix';

/** A row marked as the depot stands in where the model names none. */
function addDepot(role: 'depot' | 'endDepot', row: Member, draft: Draft, report: Report): void {
  const depot = draft[role];
  if (!depot) draft[role] = row;
  else if (nameKey(depot.name) === nameKey(row.name)) draft[role] = standingFor(depot, row);
  else if (depot.source) {
    const statement = role === 'depot' ? 'depot' : 'end depot';
    const message = `${row.name} is a second ${statement}, and is not used: every route has ${depot.name}. A statement '${statement}' chooses another.`;
    report.warn('unsupported', message, siteOf(row));
  }
}

/** Whether the table could be read. */
export async function readTable(
  clause: Clause,
  measure: Measure,
  draft: Draft,
  files: NamedFiles,
  report: Report,
): Promise<boolean> {
  const role = keywordOf(clause) as Table['of'];
  const choices = readChoices(clause, report);
  const file = await files.open(clause, report);
  if (!file || !choices) return false;
  const { bytes, path } = file;
  const options = { ...choices, geographic: measure === 'matrix' ? undefined : measure === 'globe' };
  const reader = role === 'customers' ? readCustomers : readFacilities;
  const table = await remembered<Promise<PlaceResult<Place>>>(bytes, `${role} ${choices.sheet}`, [path, options], () =>
    reader(bytes, path, options),
  );
  if (!relay(table.diagnostics, clause, report)) return false;

  const { rows, depots, geographic, nameHeader, note, unit } = table;
  const memberOf = ({ source, former, ids, ...value }: Sourced<Place>): Member => {
    const { name } = value;
    return { name, former, clause, source, value, row: { name, source, ids, nameHeader } };
  };
  for (const row of rows) (draft[role] as Member[]).push(memberOf(row));
  if (draft.kind === 'cvrp')
    for (const { end, ...depot } of depots) addDepot(end ? 'endDepot' : 'depot', memberOf(depot), draft, report);
  if (rows.some(({ at }) => at)) draft.axes.add(geographic ? 'globe' : 'plane');
  const noun = role === 'customers' ? 'demands' : 'capacities';
  draft.tables.push({ clause, note, measured: unit === undefined ? undefined : { noun, unit } });
  return true;
}
