import { checkInputSize } from '../engine/limits';
import { baseName } from '../engine/scenario/inputs';
import { MissingFileError } from '../lib/errors';

/** The bytes of a file that the user picked or dropped, if they did. */
export async function readGivenFile(file: Blob | undefined, name: string): Promise<Uint8Array> {
  if (!file) throw new MissingFileError(name, `The file ${baseName(name)} is needed.`);
  checkInputSize(name, file.size);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new MissingFileError(name, `The file ${baseName(name)} has been changed or moved since it was given.`);
  });
  return new Uint8Array(bytes);
}
