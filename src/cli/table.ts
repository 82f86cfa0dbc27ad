import { printable } from './terminal.js';

/** Aligned columns: the first `textColumns` to the left, numbers to the right, and a last `trailing` few to the left. */
export function formatTable(rows: string[][], textColumns = 1, trailing = 0): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const pad = (cell: string, column: number): string =>
    column < textColumns || column >= widths.length - trailing
      ? cell.padEnd(widths[column])
      : cell.padStart(widths[column]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
