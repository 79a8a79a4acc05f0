import { InputError, MissingFileError } from '../lib/errors';

const FILE_PROBLEMS: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  ELOOP: 'its links lead in a circle',
  ENAMETOOLONG: 'the name is too long',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would pass the limit on the size of a file',
  EPIPE: 'its reader has closed it',
};

export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return FILE_PROBLEMS[code] ?? message;
}

export function readError(file: string, error: unknown): InputError {
  return new MissingFileError(file, `Cannot read ${file}: ${reasonOf(error)}.`);
}

export function writeError(file: string, error: unknown): InputError {
  return new InputError(`Cannot write ${file}: ${reasonOf(error)}.`);
}
