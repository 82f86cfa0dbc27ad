import { closeSync, openSync, readdirSync, readSync, statSync, type Stats } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { looksLikeSolomon } from '../formats/solomon/lines.js';
import { FileFault } from '../load/file-fault.js';
import { UserError } from '../model/user-error.js';
import { canonical, realFolder } from './real-paths.js';

const INSTANCE_EXTENSION = /^\.(cvrp|sscflp|vrp|vrptw)$/i;
/** Solomon's layout and the location benchmarks have no extension of their own, so these are told by how they begin. */
const VAGUE_EXTENSION = /^(\.txt|\.dat|\.\d+)?$/i;
const INSTANCE_OPENING = /^\s*(\d+\.?0*\s+\d+\.?0*\s+(\d|capacity)|(NAME|COMMENT|TYPE|DIMENSION)\s*:)/;

export interface Found {
  /** Absolute, each once, in an order that depends on neither the arguments' order, the locale nor the system. */
  instances: string[];
  /** How many files were passed over as not being instances. */
  others: number;
}

/** Counted from 1. */
export interface Shard {
  index: number;
  count: number;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function opensLikeInstance(file: string): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const bytes = Buffer.alloc(2048);
    const opening = bytes.toString('latin1', 0, readSync(descriptor, bytes));
    // Without byte order marks and NULs, UTF-16 reads as ASCII.
    const text = opening.replace(/[^\t-~]/g, '');
    return INSTANCE_OPENING.test(text) || looksLikeSolomon(text);
  } catch {
    // It may be one; its result will say why it cannot be read.
    return true;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function isInstance(file: string, stats: Stats | undefined): boolean {
  // Reading a pipe or a device might never end.
  if (stats && !stats.isFile()) return false;
  return INSTANCE_EXTENSION.test(extname(file)) || (VAGUE_EXTENSION.test(extname(file)) && opensLikeInstance(file));
}

/** A backslash sorts after digits and capitals, and a slash before them. */
const sorted = (paths: string[]): string[] =>
  paths
    .map((path) => path.replaceAll(sep, '/'))
    .sort()
    .map((path) => path.replaceAll('/', sep));

export function findInstances(paths: string[]): Found {
  const instances = new Set<string>();
  const visited = new Set<string>();
  let others = 0;

  const walk = (path: string): void => {
    let folder: string;
    let names: string[];
    try {
      folder = realFolder(path);
      names = visited.has(folder) ? [] : readdirSync(folder);
    } catch (error) {
      throw FileFault.from(error, 'read', path);
    }
    visited.add(folder);
    for (const name of names.filter((name) => !name.startsWith('.') && name !== 'node_modules')) {
      const entry = join(folder, name);
      const stats = statOf(entry);
      if (stats?.isDirectory()) walk(entry);
      else if (isInstance(entry, stats)) instances.add(entry);
      else others++;
    }
  };

  for (const path of paths) {
    const stats = statOf(path);
    if (stats?.isDirectory()) walk(path);
    else if (stats && !stats.isFile()) throw new UserError(`${path} is neither a file nor a folder.`, 'file');
    // A pattern such as A/* brings the published solutions along.
    else if (extname(path).toLowerCase() === '.sol') others++;
    else instances.add(canonical(path));
  }
  return { instances: sorted([...instances]), others };
}

/** Dealt like cards: neighbours in a benchmark set are about as hard as each other, so shards take about as long. */
export function takeShard(instances: string[], { index, count }: Shard): string[] {
  return instances.filter((_, position) => position % count === index - 1);
}
