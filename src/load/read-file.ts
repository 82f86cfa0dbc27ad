import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { LIMITS } from '../formats/limits.js';
import { overLimit } from '../formats/reporter.js';
import { FileFault } from './file-fault.js';

function checkSize(path: string, size: number): void {
  if (size > LIMITS.fileBytes) throw new FileFault(`Cannot read ${path}: ${overLimit('fileBytes', size)}`, 'too-large');
}

/** A pipe has no size to ask for, so it is counted as it comes. */
async function readPipe(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path)) {
    checkSize(path, (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * Reads a file within the limit, or throws a FileFault. Only a path that the user gave may be a pipe:
 * one that a model names could keep its reader waiting for ever.
 */
export async function readBytes(path: string, { pipe = false } = {}): Promise<Uint8Array> {
  try {
    const info = await stat(path);
    if (pipe && (info.isFIFO() || info.isSocket())) return await readPipe(path);
    if (!info.isFile() && !info.isDirectory()) throw new FileFault(`Cannot read ${path}: it is not an ordinary file.`);
    checkSize(path, info.size);
    return await readFile(path);
  } catch (error) {
    throw FileFault.from(error, 'read', path);
  }
}
