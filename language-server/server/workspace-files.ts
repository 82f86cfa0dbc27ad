// The server's only way to the disk: it keeps to Workspace Trust, and notices when a file that was read changes.
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { URI } from 'langium';
import { FileFault } from '../../src/load/file-fault.js';
import { readBytes } from '../../src/load/read-file.js';
import { isInside } from '../../src/load/inside.js';
import type { ReadFile } from '../../src/language/analysis/named-files.js';

/** Polling a few paths also sees files outside the workspace, files yet to be made, and saves by renaming. */
const POLL_MILLISECONDS = 300;

const stampOf = (path: string): Promise<string> =>
  stat(path).then(
    ({ ino, size, mtimeMs, ctimeMs }) => [ino, size, mtimeMs, ctimeMs].join(),
    (error: NodeJS.ErrnoException) => String(error.code),
  );

type Readings = Map<string, { stamp: string; bytes: Promise<Uint8Array>; failed?: boolean }>;

export class WorkspaceFiles {
  /** For each open model, the files that its last check asked for. */
  private readonly readings = new Map<string, Readings>();
  private folders?: string[];

  constructor(private readonly onChange: (uri: string) => void) {
    this.pollLater();
  }

  /** Without folders, any file may be read. */
  restrictTo(folders: string[] | undefined): void {
    this.folders = folders;
  }

  /** The reader for one check of a model. A file that has not changed gives the very same bytes as before. */
  readerFor(uri: URI): ReadFile {
    const earlier = this.readings.get(uri.toString());
    const current: Readings = new Map();
    this.readings.set(uri.toString(), current);
    return async (path) => {
      if (uri.scheme === 'untitled')
        throw new FileFault('Save the model first: a path starts from the folder that it is in.');
      if (!(await this.allows(path))) {
        throw new FileFault(`Cannot read ${path}: it is outside the workspace, and the workspace is not trusted.`);
      }
      const stamp = await stampOf(path);
      const known = current.get(path) ?? earlier?.get(path);
      const reading = known?.stamp === stamp && !known.failed ? known : { stamp, bytes: readBytes(path) };
      // Another program may only be holding the file, which then becomes readable without changing.
      reading.bytes.catch(() => (reading.failed = true));
      if (!current.has(path)) current.set(path, reading);
      return reading.bytes;
    };
  }

  release(uri: string): void {
    this.readings.delete(uri);
  }

  async list(folder: string): Promise<{ name: string; isFolder: boolean }[]> {
    if (!(await this.allows(folder))) return [];
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    return Promise.all(
      entries.map(async (entry) => {
        const path = join(folder, entry.name);
        const target =
          entry.isSymbolicLink() && (await this.allows(path)) ? await stat(path).catch(() => entry) : entry;
        return { name: entry.name, isFolder: target.isDirectory() };
      }),
    );
  }

  private async allows(path: string): Promise<boolean> {
    return !this.folders || isInside(path, this.folders);
  }

  private pollLater(): void {
    setTimeout(() => void this.poll().finally(() => this.pollLater()), POLL_MILLISECONDS).unref();
  }

  private async poll(): Promise<void> {
    for (const [uri, readings] of [...this.readings]) {
      const changes = await Promise.all(
        [...readings].map(async ([path, { stamp }]) => (await stampOf(path)) !== stamp),
      );
      if (changes.includes(true) && this.readings.get(uri) === readings) this.onChange(uri);
    }
  }
}
