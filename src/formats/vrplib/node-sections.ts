import { counted } from '../../model/number-text.js';
import { isOpenEnd } from '../hours.js';
import { listed, quoted, type Reporter, type Spot } from '../reporter.js';
import { nextWord, type Section } from './outline.js';

export interface NodeLine {
  values: number[];
  spot: Spot;
}

/** The lines of a section by node number. */
export type NodeLines = Map<number, NodeLine>;

/** Reads lines of a node number and then one number for each of `parts`. A closing -1 is allowed. */
export function readNodeLines(section: Section, parts: string[], signed: boolean, reporter: Reporter): NodeLines {
  const lines: NodeLines = new Map();
  const scanner = section.scanner.fork();
  let left = section.words;
  nextWord(scanner);
  while (left > 0 && !(left === 1 && scanner.value === -1)) {
    const { spot, value: node, word } = scanner;
    const values: number[] = [];
    let found = 0;
    while (--left > 0 && nextWord(scanner) && !scanner.startsLine) {
      const part = parts[found++];
      if (part === 'close' && isOpenEnd(scanner.word)) values.push(Infinity);
      else if (part) values.push(scanner.quantity(reporter, () => `The ${part} of node ${word}`, signed));
    }
    if (!Number.isSafeInteger(node) || node < 0) {
      reporter.error('bad-value', `${quoted(word)} in ${section.name} is not a node number.`, spot);
    } else if (found !== parts.length) {
      const expected = listed(['node', ...parts]);
      const message = `A line of ${section.name} holds ${expected}, but this one has ${counted(found + 1, 'value')}.`;
      reporter.error('syntax', message, spot);
    } else if (lines.has(node)) {
      const message = `Node ${node} is in ${section.name} twice, first on line ${lines.get(node)!.spot.line}.`;
      reporter.error('duplicate-name', message, spot);
    } else lines.set(node, { values, spot });
    reporter.limit('customers', lines.size - 1, spot);
  }
  return lines;
}

/** Every node but `excused` has a line, and no other number has. */
export function checkNodes(
  section: Section,
  lines: NodeLines,
  nodes: number[],
  reporter: Reporter,
  excused?: number,
): void {
  const range = `DIMENSION is ${nodes.length}, so the nodes are ${nodes[0]} to ${nodes.at(-1)}`;
  const stray = [...lines].find(([node]) => node < nodes[0] || node > nodes[nodes.length - 1]);
  if (stray) reporter.error('unknown-name', `${section.name} has a node ${stray[0]}, but ${range}.`, stray[1].spot);
  const absent = nodes.filter((node) => node !== excused && !lines.has(node));
  if (absent.length === 0) return;
  const which = `${absent.length > 1 ? 'nodes' : 'node'} ${listed(absent)}`;
  reporter.error('missing', `${section.name} has no line for ${which}. ${range}.`, section.spot);
}

export function readDepot(section: Section, reporter: Reporter): { node: number; spot: Spot } {
  const scanner = section.scanner.fork();
  let depot: { node: number; spot: Spot } | undefined;
  for (let left = section.words; left > 0 && nextWord(scanner); left--) {
    const { value, spot, word, startsLine } = scanner;
    if (value === -1 && left === 1) break;
    if (!Number.isSafeInteger(value) || value < 0) {
      reporter.fail('bad-value', `${quoted(word)} in DEPOT_SECTION is not a node number.`, spot);
    }
    if (depot) {
      const advice = startsLine ? '' : " If these are coordinates, give the depot's node number instead.";
      reporter.fail('unsupported', `DEPOT_SECTION names several depots, which Detour does not support.${advice}`, spot);
    }
    depot = { node: value, spot };
  }
  return depot ?? reporter.fail('missing', 'DEPOT_SECTION names no depot.', section.spot);
}
