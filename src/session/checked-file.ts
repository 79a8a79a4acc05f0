// A file whose SHA-256 is known carries it in its media type, which goes with it to any worker. So it is hashed once.
const TYPE = 'application/octet-stream;sha256=';

export function checkedFile(content: Blob, name: string, sha256: string): File {
  return new File([content], name, { type: TYPE + sha256 });
}

export function digestInType({ type }: Blob): string | undefined {
  return type.startsWith(TYPE) ? type.slice(TYPE.length) : undefined;
}
