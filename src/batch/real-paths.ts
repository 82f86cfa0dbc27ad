// One spelling for each path, since a result is named after its instance's path.
import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/** Only the system's own call mends letter case and short names such as PROGRA~1, but some drives do not answer it. */
export function realFolder(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return realpathSync(path);
  }
}

/** As the file's folder spells it. A link keeps its own name, and so does a file that is missing. */
function realName(file: string): string {
  try {
    return basename(lstatSync(file).isSymbolicLink() ? file : realpathSync.native(file));
  } catch {
    return basename(file);
  }
}

/** Links among the folders are followed, so that two spellings of a path are one. */
export function canonical(file: string): string {
  try {
    return join(realFolder(dirname(file)), realName(file));
  } catch {
    return resolve(file);
  }
}
