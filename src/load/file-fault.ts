const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open. Close it there, and try again',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links form a loop',
};

/** A file that cannot be read or written. The message is a whole sentence for the user. */
export class FileFault extends Error {
  constructor(
    message: string,
    readonly code: 'file' | 'too-large' = 'file',
  ) {
    super(message);
  }

  static from(error: unknown, verb: 'read' | 'write', path: string): FileFault {
    if (error instanceof FileFault) return error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    return new FileFault(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`);
  }
}
