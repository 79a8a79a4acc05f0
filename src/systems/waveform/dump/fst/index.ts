// GTKWave's Fast Signal Trace, as GTKWave, Icarus Verilog, Verilator, GHDL and NVC write it.
import { InputError } from '../../../../lib/errors';
import type { ByteSource } from '../../../../lib/input-file';
import { maxOf } from '../../../../lib/numbers';
import type { Dump, DumpExtent } from '../dump';
import { BLOCK, listBlocks, readHeader, readPart, unwrap, type Block } from './blocks';
import { readChangeBlock, type Pass } from './change-block';
import { Cursor, FormatError, Refusal } from './cursor';
import { readDeclarations, unpackHierarchy } from './declarations';
import { ValueDecoder } from './values';

export { isFst } from './blocks';

const CHANGES: readonly number[] = [BLOCK.changes, BLOCK.aliasedChanges, BLOCK.signedAliasedChanges];
const HIERARCHIES: readonly number[] = [BLOCK.gzipHierarchy, BLOCK.lz4Hierarchy, BLOCK.doubleLz4Hierarchy];
const END_IT_WELL = 'End the simulation with $finish, as from a watchdog, or dump a VCD, which can be cut anywhere.';

async function naming<Value>(name: string, read: () => Promise<Value>): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof FormatError) throw new InputError(`${name} is a damaged FST file: ${error.message}.`, 'dump');
    throw error instanceof Refusal ? new InputError(`${name} ${error.message}`, 'dump') : error;
  }
}

/** Until the dump is closed, GTKWave's writer keeps it in a file of its own. */
async function readHierarchy(name: string, file: ByteSource, block?: Block, hier?: ByteSource): Promise<Cursor> {
  if (block) return new Cursor(unpackHierarchy(block.type, await readPart(file, block.start, block.end)));
  if (hier) return readPart(hier, 0, hier.size);
  const remedy = `If the simulator left ${name}.hier beside it, give the two together. ${END_IT_WELL}`;
  throw new Refusal(`was cut off before its list of signals, which comes last. ${remedy}`);
}

/** The block lists each `$dumpoff` and `$dumpon`, with the time since the one before. */
async function readGaps(file: ByteSource, block: Block, end: number): Promise<DumpExtent['gaps']> {
  const input = await readPart(file, block.start, block.end);
  const gaps: [from: number, to: number][] = [];
  for (let [left, time, wasOn] = [input.varint(), 0, true]; left > 0; left--) {
    const isOn = input.byte() !== 0;
    if ((time += input.varint()) > end) break;
    if (wasOn && !isOn) gaps.push([time, end]);
    if (isOn && !wasOn) gaps[gaps.length - 1][1] = time;
    wasOn = isOn;
  }
  return gaps;
}

async function readValues(pass: Pass, blocks: readonly Block[]): Promise<Omit<DumpExtent, 'notes'>> {
  const [first, ...later] = blocks.filter(({ type }) => CHANGES.includes(type));
  const span = await readChangeBlock(pass, first);
  for (const block of later) span.end = (await readChangeBlock(pass, block, span.end)).end;
  const blackouts = blocks.find(({ type }) => type === BLOCK.blackouts);
  return { ...span, gaps: blackouts ? await readGaps(pass.file, blackouts, span.end) : [] };
}

async function open(name: string, bytes: ByteSource, hier?: ByteSource): Promise<Dump> {
  const file = await unwrap(bytes);
  const header = await readHeader(file);
  if (!header) throw new Refusal(`was never closed, and Verilator writes the signals' names only then. ${END_IT_WELL}`);
  const blocks = await listBlocks(file);
  if (!blocks.some(({ type }) => CHANGES.includes(type)))
    throw new Refusal(`holds no values, as is usual if the simulation was killed. ${END_IT_WELL}`);
  const hierarchy = blocks.find(({ type }) => HIERARCHIES.includes(type));
  const { encodings, ...declared } = readDeclarations(name, await readHierarchy(name, file, hierarchy, hier));
  const notes: string[] = [];
  if (!hierarchy)
    notes.push(`${name} was cut off. It is read up to its last whole block, which may be long before the run ended.`);
  if (header.timeZero !== 0)
    notes.push(`${name} has a time zero of ${header.timeZero}, which a viewer may add to the times given here.`);
  const stream: Dump['stream'] = (sink, progress) =>
    naming(name, async () => {
      const decoder = new ValueDecoder(sink, maxOf(declared.widths), header.isLittleEndian);
      const reached = (offset: number): void => progress?.(offset / file.size);
      return { ...(await readValues({ file, encodings, wanted: sink.wanted, decoder, reached }, blocks)), notes };
    });
  return { name, timescale: header.timescale, ...declared, stream };
}

/** `hier` is the list of signals that a simulation which was killed has left beside its dump. */
export function openFst(name: string, bytes: ByteSource, hier?: ByteSource): Promise<Dump> {
  return naming(name, () => open(name, bytes, hier));
}
