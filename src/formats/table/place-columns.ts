import { listed, quoted, type Reporter } from '../reporter.js';
import { findHeader, headerKey, roleCount, soleColumn, type Header, type Synonyms } from './headers.js';
import { chooseSheet } from './open-table.js';
import { cellSpot, textAt, type Row, type Sheet } from './sheet.js';

export type Quantity = 'demand' | 'capacity' | 'cost';

export type Role = Quantity | 'name' | 'type' | 'x' | 'y' | 'latitude' | 'longitude';

const SYNONYMS: Synonyms<Role> = {
  name: [
    'name',
    'customername clientname stopname facilityname sitename nom nombre nome naam',
    'customer client stop facility site warehouse store shop kunde cliente klant',
    'id customerid clientid stopid facilityid siteid node no nr number code label',
    'location place address city town',
  ],
  type: ['type', 'kind role'],
  x: ['x', 'xcoord xcoordinate coordx posx easting'],
  y: ['y', 'ycoord ycoordinate coordy posy northing'],
  latitude: ['latitude', 'lat breite breitengrad latitud'],
  longitude: ['longitude', 'lon lng long langengrad longitud'],
  demand: [
    'demand',
    'demands qty quantity weight load amount volume units pallets parcels boxes crates kg menge bedarf gewicht demande quantite poids demanda cantidad peso',
  ],
  capacity: ['capacity', 'cap maxcapacity supply kapazitat capacite capacidad'],
  cost: ['cost', 'openingcost fixedcost setupcost opencost fixkosten', 'costs rent kosten cout coste costo'],
};

/** Columns that would change the problem, were they used. */
const UNUSED_FEATURES =
  /^(?:timewindow|tw(?:start|end|$)|readytime|duetime|duedate|earliest|latest|window(?:start|end)|service(?:time|duration)|pickup|backhaul)/;

export type Wanted = 'customers' | 'facilities';

const NEEDS: Record<Wanted, Quantity[]> = { customers: ['demand'], facilities: ['capacity', 'cost'] };

const SHEET_NAMES: Record<Wanted, string[]> = {
  customers: ['customers', 'stops', 'clients'],
  facilities: ['facilities', 'sites', 'warehouses'],
};

export interface PlaceColumns {
  sheet: Sheet;
  header: Row;
  /** Where each role is, of those that are read. */
  at: Partial<Record<Role, number>>;
  quantities: Quantity[];
}

function headersOf(sheets: Sheet[]): { sheet: Sheet; header: Header<Role> }[] {
  const found = sheets.map((sheet) => ({ sheet, header: findHeader(sheet, SYNONYMS) }));
  return found.sort((a, b) => roleCount(b.header) - roleCount(a.header));
}

const serves = ({ columns }: Header<Role>, wanted: Wanted): boolean => NEEDS[wanted].every((role) => columns[role]);

export function holds(sheets: Sheet[], wanted: Wanted): boolean {
  return headersOf(sheets).some(({ header }) => serves(header, wanted));
}

function coordinateRoles({ columns }: Header<Role>, geographic: boolean | undefined): Role[] {
  const [planar, degrees] = [columns.x || columns.y, columns.latitude || columns.longitude];
  if (degrees && (geographic || !planar)) return ['latitude', 'longitude'];
  return planar ? ['x', 'y'] : [];
}

export function findPlaceColumns(
  sheets: Sheet[],
  wanted: Wanted,
  geographic: boolean | undefined,
  reporter: Reporter,
): PlaceColumns {
  const found = headersOf(sheets);
  const fitting = found.filter(({ header }) => serves(header, wanted)).map(({ sheet }) => sheet);
  const sheet = fitting.length > 0 ? chooseSheet(fitting, SHEET_NAMES[wanted], reporter) : found[0].sheet;
  const { header } = found.find((each) => each.sheet === sheet)!;
  const { row, columns } = header;

  const needed = [...NEEDS[wanted], ...coordinateRoles(header, geographic)];
  for (const role of needed.filter((each) => !columns[each])) {
    const seen = listed(row.cells.filter((cell) => cell !== '').map((cell) => quoted(String(cell))));
    const words = listed(SYNONYMS[role].join(' ').split(' ').slice(0, 5), 'or');
    reporter.error('missing', `No column is headed ${words}. The header has ${seen}.`, cellSpot(sheet, row, 0));
  }
  reporter.stopIfFailed();

  for (const at of row.cells.keys()) {
    if (!UNUSED_FEATURES.test(headerKey(textAt(row, at)))) continue;
    const message = `The column ${quoted(textAt(row, at))} is not used: Detour plans without times and pickups.`;
    reporter.warn('unsupported', message, cellSpot(sheet, row, at));
  }
  const at = Object.fromEntries(needed.map((role) => [role, soleColumn(sheet, header, role, reporter)]));
  return {
    sheet,
    header: row,
    at: { ...at, name: columns.name?.[0], type: columns.type?.[0] },
    quantities: NEEDS[wanted],
  };
}
