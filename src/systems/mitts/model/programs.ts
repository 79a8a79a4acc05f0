// The programs that the cores run. The same name, or the same file, gives the same object, so baselines can be kept.
import type { InputFiles } from '../../../engine/contract';
import { InputError } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { latestOnly } from '../../../lib/memo';
import { formatBytes } from '../../../lib/numbers';
import { NO_LINE } from '../../../parts/memory/cache/tags';
import type { Program, TraceProgram } from '../../../parts/memory/core/program';
import { SYNTHETIC_NAMES, syntheticProgram } from '../../../parts/memory/core/synthetic';
import { LINE_BYTES } from '../../../parts/memory/dram/address-map';
import { readMemoryTrace, TRACE_FORMATS } from '../../../parts/memory/formats/memory-trace';
import { MOST_CORES, TRACE_KEYS } from './workload';

export const MEMORY_BYTES = 2 ** 30;
/** Each core has a part of the memory to itself. */
export const PARTITION_BYTES = MEMORY_BYTES / MOST_CORES;
const PAGE_BYTES = 8192;

const SYNTHETICS = new Map<string, Program>(
  SYNTHETIC_NAMES.map((name) => [name, syntheticProgram(name, PARTITION_BYTES)]),
);
type NotedTrace = TraceProgram & { readonly notes: readonly string[] };

const traces = latestOnly<NotedTrace>(MOST_CORES);

/** Pages get frames in the order in which they are first touched, as from an empty machine's allocator. */
function programOfTrace(file: InputFile, key: string): NotedTrace {
  const { format, counts, addresses, writes, writeBacks, ...read } = readMemoryTrace(file, key);
  if (format !== 'cpu') {
    const problem = `${file.name} is a ${TRACE_FORMATS[format].name} trace, which has no counts of instructions for a core to run`;
    throw new InputError(`${problem}. Give it to dram, or use a Ramulator CPU trace here.`, key);
  }
  const frames = new Map<number, number>();
  const physical = (address: number): number => {
    if (address === NO_LINE) return NO_LINE;
    const page = Math.floor(address / PAGE_BYTES);
    const frame = frames.get(page) ?? frames.size;
    if (frames.set(page, frame).size > 2 ** 23)
      throw new InputError(`${file.name} touches too much memory; the limit is 64 GiB.`, key);
    return frame * PAGE_BYTES + (address % PAGE_BYTES) - (address % LINE_BYTES);
  };
  const placed = { addresses: addresses.map(physical), writeBacks: writeBacks.map(physical) };
  // With an odd number of pages, no lap lies just where an earlier one did.
  const lapBytes = (frames.size | 1) * PAGE_BYTES;
  const [touched, room] = [frames.size * PAGE_BYTES, PARTITION_BYTES].map(formatBytes);
  const wrapping = `${file.name} touches ${touched}, and a core has ${room}, so its later pages wrap onto its first.`;
  const notes = [...read.notes, ...(frames.size * PAGE_BYTES > PARTITION_BYTES ? [wrapping] : [])];
  const shape = { name: file.name, footprintBytes: PARTITION_BYTES, lapBytes };
  return { kind: 'trace', ...shape, ...placed, gaps: counts, writes, notes };
}

export function programNamed(name: string, inputs: InputFiles): Program {
  const file = inputs[name];
  const program =
    SYNTHETICS.get(name) ?? (file && traces(`${file.name}\n${file.text}`, () => programOfTrace(file, name)));
  if (program) return program;
  throw new InputError(`programs names ${name}, but no file has been given as ${name}.`, 'programs');
}

/** On how each trace was read, or that no core runs it. `names` are those of the cores' programs. */
export function notesOnTraces(names: readonly string[], inputs: InputFiles): string[] {
  return TRACE_KEYS.flatMap((key) => {
    if (!inputs[key]) return [];
    if (!names.includes(key)) return `${inputs[key].name} is not used, because programs does not name ${key}.`;
    return (programNamed(key, inputs) as NotedTrace).notes;
  });
}
