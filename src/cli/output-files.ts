import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { FileFault } from '../load/file-fault.js';
import { checkTarget } from '../load/write-file.js';

export const extensionOf = (path: string): string => extname(path).toLowerCase();

/** `--out FILE`, which may be repeated. */
export function outFlag(what: string, extensions: readonly string[]): Option {
  const list = extensions.join(', ');
  return new Option('--out <file>', `Write ${what} to a file: ${list}. May be repeated.`).argParser(
    (path, earlier: string[] | undefined) => {
      if (!extensions.includes(extensionOf(path))) throw new InvalidArgumentError(`It must end in one of ${list}.`);
      return [...(earlier ?? []), path];
    },
  );
}

/** Missing folders are made when the file is written, so what counts is the nearest one that exists. */
function checkFolderOf(path: string): void {
  try {
    let folder = resolve(path);
    while (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
      if (folder !== resolve(path) && existsSync(folder))
        throw new FileFault(`Cannot write ${path}: ${folder} is not a folder.`);
      if (folder === dirname(folder)) break;
      folder = dirname(folder);
    }
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw FileFault.from(error, 'write', path);
  }
}

/** Finds out before the work what would otherwise fail after it. */
export async function checkOutputs(paths: string[], inputs: string[]): Promise<void> {
  for (const path of paths) {
    await checkTarget(path, inputs);
    checkFolderOf(path);
  }
}
