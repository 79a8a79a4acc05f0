// VCD as a third party's parser, vcd-stream, reads it.
import { createRequire } from 'node:module';

// The package's main module would load a native addon, which is not built.
const require = createRequire(import.meta.url);
const SCALARS: Record<number, number> = { 14: 0, 15: 1 };

export async function readVcd(text: string) {
  const parser = await require('vcd-stream/lib/web-vcd-parser.js')(await require('vcd-stream/out/vcd.js')());
  const changes: Record<string, [number, number][]> = {};
  parser.change.any((code: string, time: bigint, command: number, value?: bigint, mask?: bigint) => {
    const number = value === undefined ? (SCALARS[command] ?? NaN) : mask ? NaN : Number(BigInt.asIntN(64, value));
    (changes[code] ??= []).push([Number(time), number]);
  });
  await new Promise((done) => parser.end(Buffer.from(text), done));
  const wires: { name: string; link: string }[] = parser.info.wires.body[0].body;
  const changesOf = (name: string) => changes[wires.find((wire) => wire.name === name)!.link];
  return {
    timescale: parser.info.timescale as string,
    names: wires.map(({ name }) => name),
    changesOf,
    valueAt: (name: string, time: number) => changesOf(name).findLast(([at]) => at <= time)![1],
  };
}
