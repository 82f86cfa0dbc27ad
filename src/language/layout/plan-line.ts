import { writeName } from '../syntax/names.js';

const LINE_WIDTH = 100;

export function planLine(head: string, names: string[]): string {
  const lines = [`  ${head}`];
  names.forEach((name, index) => {
    const word = writeName(name) + (index < names.length - 1 ? ',' : '');
    if (index > 0 && lines.at(-1)!.length + word.length >= LINE_WIDTH) lines.push(`    ${word}`);
    else lines[lines.length - 1] += ` ${word}`;
  });
  return lines.join('\n');
}
