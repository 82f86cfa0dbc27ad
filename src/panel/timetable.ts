// One route's visits with their times, as the table of routes shows them.
import { VISIT_COLUMNS } from '../model/timetable-text.js';
import type { RouteTimetable } from '../model/timetables.js';
import { element } from './dom.js';
import { clockOf } from './time-facts.js';

/** `chips` stand for the stops. It is made of plain elements, so that the table around it has only routes as rows. */
export function timetableCell(timetables: RouteTimetable[], route: number, chips: Node[]): HTMLElement {
  const clock = clockOf(timetables);
  const row = (role: string, name: Node | string, cells: readonly string[]): Node =>
    element(
      'div',
      { role: 'row' },
      element('span', { role: role === 'cell' ? 'rowheader' : role }, name),
      ...cells.map((text, column) => element('span', { role, class: VISIT_COLUMNS[column] }, text)),
    );
  const rows = timetables[route].visits.map((visit, order) =>
    row('cell', chips[order - 1] ?? visit.name, clock.cells(visit)),
  );
  const head = row('columnheader', 'stop', VISIT_COLUMNS);
  const table = element('div', { role: 'table', 'aria-label': `Times of route ${route + 1}` }, head, ...rows);
  return element('td', { class: 'timetable' }, table);
}
