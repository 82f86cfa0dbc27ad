import { constants, createReadStream, openSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { addAbortSignal, type Readable } from 'node:stream';
import { LIMITS } from '../formats/limits.js';
import { overLimit } from '../formats/reporter.js';
import { FileFault } from './file-fault.js';

export const isAbort = (error: unknown): boolean => error instanceof Error && error.name === 'AbortError';

function checkSize(path: string, size: number): void {
  if (size > LIMITS.fileBytes) throw new FileFault(`Cannot read ${path}: ${overLimit('fileBytes', size)}`, 'too-large');
}

/** A blocking read cannot be given up, and keeps the process alive. Only Linux reports the end of a polled named pipe. */
async function openPipe(path: string): Promise<Readable> {
  if (process.platform !== 'linux') return createReadStream(path);
  const { Socket } = await import('node:net');
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

/** A pipe has no size to ask for, so it is counted as it comes. */
async function readPipe(path: string, signal: AbortSignal | undefined): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  const pipe = await openPipe(path);
  for await (const chunk of signal ? addAbortSignal(signal, pipe) : pipe) {
    checkSize(path, (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * Reads a file within the limit, or throws a FileFault. Only a path that the user gave may be a pipe:
 * one that a model names could keep its reader waiting for ever. `signal` ends the wait for a pipe with an AbortError.
 */
export async function readBytes(
  path: string,
  { pipe = false, signal }: { pipe?: boolean; signal?: AbortSignal } = {},
): Promise<Uint8Array> {
  try {
    const info = await stat(path);
    if (pipe && (info.isFIFO() || info.isSocket())) return await readPipe(path, signal);
    if (!info.isFile() && !info.isDirectory()) throw new FileFault(`Cannot read ${path}: it is not an ordinary file.`);
    checkSize(path, info.size);
    return await readFile(path);
  } catch (error) {
    throw isAbort(error) ? error : FileFault.from(error, 'read', path);
  }
}
