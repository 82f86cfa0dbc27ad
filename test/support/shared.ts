import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { join } from 'node:path';

const folder = process.env.DETOUR_SHARED ?? fileURLToPath(new URL('../../../shared', import.meta.url));

/** The public benchmark files are not part of the project; tests that need them are skipped without them. */
export const hasShared = existsSync(join(folder, 'data'));
export const shared = (...path) => join(folder, ...path);
