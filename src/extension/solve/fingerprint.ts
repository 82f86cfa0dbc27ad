import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';

/** The same as that of a file holding this text in UTF-8, so that saving a model does not change it. */
export const fingerprintOfText = (text: string): string => createHash('sha256').update(text).digest('hex');

export async function fingerprintOfFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    // A pipe or a device might never end.
    if (!(await stat(file)).isFile()) return 'unreadable';
    for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
    return hash.digest('hex');
  } catch {
    return 'unreadable';
  }
}
