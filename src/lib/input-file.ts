/** A file that may be too large to hold, and is read a piece at a time. */
export interface ByteSource {
  readonly size: number;
  /** Fewer bytes come only at the end of the file. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

export interface InputFile {
  readonly name: string;
  readonly text: string;
  /** The text of each file that this one names, by that name. */
  readonly files?: Readonly<Record<string, string>>;
  /** For an input that is streamed, in place of its text. */
  readonly bytes?: ByteSource;
}

export function byteSourceOf(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => Promise.resolve(bytes.subarray(offset, offset + length)) };
}

const PIECE_BYTES = 4 * 1024 * 1024;

/** The whole file in order. Each piece is fetched while the one before is in use. */
export async function* piecesOf(source: ByteSource, progress?: (share: number) => void): AsyncGenerator<Uint8Array> {
  let next = source.read(0, PIECE_BYTES);
  for (let offset = 0, piece; (piece = await next).length > 0; offset += piece.length) {
    next = source.read(offset + piece.length, PIECE_BYTES);
    // Its failure is thrown where it is awaited, if it ever is.
    next.catch(() => {});
    progress?.(offset / source.size);
    yield piece;
  }
}
