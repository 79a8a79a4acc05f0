// The gallery imports this, so it imports nothing.
const DUMP_NAME = /\.(vcd|fst)(\.gz)?$/i;
/** A VCD's first command, or an FST's header block, which is 329 bytes long, or the block that holds one gzipped. */
// oxlint-disable-next-line no-control-regex
const DUMP_START = /^(\s*\$(date|version|timescale|comment|scope|var)\s|\0{7}\x01I|\uFFFD\0{3})/;

/** For the entry's `designFile.recognizesStart`. A file that is only named like a dump is left to the reader to refuse. */
export function isDump(start: Uint8Array, name: string): boolean {
  return DUMP_NAME.test(name) || DUMP_START.test(new TextDecoder().decode(start));
}

/** A scenario or a study may carry a map inside it. */
export function isMap(text: string): boolean {
  const keys = text.match(/(?<=(^|[{,])[ \t]{0,40}["']?)flitscope\w*(?=["']?[ \t]*:)/gim);
  return keys?.every((key) => key.toLowerCase() === 'flitscopemap') ?? false;
}
