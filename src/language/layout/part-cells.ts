// Lines up statements whose parts are optional and come in any order, without moving any part.
import type { Cell } from './columns.js';

export interface Part {
  /** Parts with one key share their columns. */
  key: string;
  cells: Cell[];
}

const BLANK: Cell = { text: '', align: 'left' };

/** A sequence of keys that holds that of each row. The longest rows go first, as they tell the most. */
function commonOrder(rows: Part[][]): string[] {
  const sequences = new Set(rows.map((parts) => parts.map(({ key }) => key).join()));
  const order: string[] = [];
  for (const keys of [...sequences].map((one) => one.split(',')).sort((a, b) => b.length - a.length)) {
    let next = 0;
    for (const key of keys) {
      if (!order.includes(key, next)) order.splice(order.includes(key) ? order.length : next, 0, key);
      next = order.indexOf(key, next) + 1;
    }
  }
  return order;
}

/** Each row's cells, with blanks for the parts that it lacks. */
export function spreadParts(rows: Part[][]): Cell[][] {
  const order = commonOrder(rows);
  const widths = order.map(() => 0);
  const slotted = rows.map((parts) => {
    const slots = order.map((): Cell[] => []);
    let slot = -1;
    for (const { key, cells } of parts) {
      slot = order.indexOf(key, slot + 1);
      slots[slot] = cells;
      widths[slot] = Math.max(widths[slot], cells.length);
    }
    return slots;
  });
  return slotted.map((slots) =>
    slots.flatMap((cells, slot) => Array.from({ length: widths[slot] }, (_, at) => cells[at] ?? BLANK)),
  );
}
