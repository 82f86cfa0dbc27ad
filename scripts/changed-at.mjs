import { statSync } from 'node:fs';

/** When a file was last written; 0 if there is none, so that it counts as out of date. */
export const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
