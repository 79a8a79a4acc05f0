// Where requests come from: a generator or a trace. Only the next one exists, so a backlog takes no memory.
import { createStreams, nextBelow, nextFraction, portableLog, type Streams } from '../../../engine/random';
import { InputError } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { formatCount } from '../../../lib/numbers';
import { NO_LINE } from '../../../parts/memory/cache/tags';
import { LINE_BYTES } from '../../../parts/memory/dram/address-map';
import { bandwidthOf, peakBandwidth, type DramSpec } from '../../../parts/memory/dram/spec';
import { NEVER } from '../../../parts/memory/dram/state';
import { BURST_CYCLES } from '../../../parts/memory/dram/timing';
import { LATEST_CYCLE, readMemoryTrace, type MemoryTrace } from '../../../parts/memory/formats/memory-trace';
import { isGenerated, type DramParams } from './params';

const STREAM_ALIGNMENT = 2 ** 16;
const [ADDRESSES, GAPS, KINDS] = [0, 1, 2];

/** In the order in which they are offered. */
export interface Requests {
  readonly addresses: Float64Array;
  readonly writes: Uint8Array;
  readonly dues: Float64Array;
}

export interface Traffic {
  readonly params: DramParams;
  readonly spec: DramSpec;
  readonly count: number;
  readonly trace?: Requests;
  /** On the trace's file. */
  readonly notes?: readonly string[];
}

export interface Source {
  readonly random: Streams;
  load: number;
  /** Each stream's next address. */
  readonly places: Float64Array;
  turn: number;
  /** When the next request arrives, between cycles. */
  arrival: number;
  sent: number;
  /** The next request. Its cycle is `NEVER` if there is none. */
  dueAt: number;
  address: number;
  isWrite: boolean;
}

/** Each write-back follows its read, and both are due when an unstalled core would reach the read. */
function requestsOfCpuTrace({ addresses, writes, counts, writeBacks }: MemoryTrace, speed: number): Requests {
  const length = writeBacks.reduce((sum, address) => sum + (address === NO_LINE ? 1 : 2), 0);
  const requests = {
    addresses: new Float64Array(length),
    writes: new Uint8Array(length),
    dues: new Float64Array(length),
  };
  let [at, instructions] = [0, 0];
  const add = (address: number, isWrite: number): void => {
    requests.addresses[at] = address;
    requests.writes[at] = isWrite;
    requests.dues[at++] = Math.floor(instructions / speed);
  };
  addresses.forEach((address, row) => {
    instructions += counts[row];
    add(address, writes[row]);
    if (writeBacks[row] !== NO_LINE) add(writeBacks[row], 1);
    instructions++;
  });
  return requests;
}

function checkLength(cycles: number, remedy: string, key: string): void {
  if (cycles <= LATEST_CYCLE) return;
  const problem = `These requests span ${formatCount(Math.round(cycles))} cycles; the limit is ${formatCount(LATEST_CYCLE)}.`;
  throw new InputError(`${problem} ${remedy}`, key);
}

export function trafficOf(params: DramParams, spec: DramSpec, file: InputFile | undefined): Traffic {
  if (isGenerated(params)) {
    checkLength((params.requests * BURST_CYCLES) / params.load, 'Ask for fewer, or raise the load.', 'requests');
    return { params, spec, count: params.requests };
  }
  if (params.pattern === 'none' || !file) return { params, spec, count: 0 };
  const read = readMemoryTrace(file, 'trace');
  const trace = read.format === 'cpu' ? requestsOfCpuTrace(read, params.traceSpeed) : { ...read, dues: read.counts };
  checkLength(trace.dues[trace.dues.length - 1], 'Raise traceSpeed, or cut the trace.', 'trace');
  const early = trace.dues.findIndex((due, i) => i > 0 && due < trace.dues[i - 1]);
  const disorder = `${file.name}: request ${formatCount(early + 1)} is due before the one above it. Requests go in the order of the file, so it waits.`;
  return { params, spec, count: trace.dues.length, trace, notes: [...read.notes, ...(early < 0 ? [] : [disorder])] };
}

function nextAddress({ params, spec }: Traffic, source: Source): number {
  const { random, places } = source;
  const { pattern, stride } = params;
  const { row, column } = spec.layout;
  if (pattern === 'conflict')
    return (source.sent % row.count) * row.unit + nextBelow(random, ADDRESSES, column.count) * column.unit;
  if (pattern === 'random' || (pattern === 'mixed' && nextFraction(random, ADDRESSES) < 0.5))
    return Math.floor((nextFraction(random, ADDRESSES) * spec.capacityBytes) / LINE_BYTES) * LINE_BYTES;
  const stream = source.turn++ % places.length;
  const address = places[stream];
  places[stream] = (address + stride * LINE_BYTES) % spec.capacityBytes;
  return address;
}

/** Makes the request that follows the `sent` ones. */
export function fetchNext(traffic: Traffic, source: Source): void {
  const { params, trace, count } = traffic;
  const { sent, random } = source;
  if (sent === count) source.dueAt = NEVER;
  else if (trace) {
    source.dueAt = trace.dues[sent];
    source.address = trace.addresses[sent];
    source.isWrite = trace.writes[sent] === 1;
  } else {
    source.dueAt = Math.min(LATEST_CYCLE, Math.floor(source.arrival));
    source.address = nextAddress(traffic, source);
    source.isWrite = nextFraction(random, KINDS) < params.writeShare;
    const spread = params.arrivals === 'even' ? 1 : -portableLog(nextFraction(random, GAPS));
    source.arrival += (spread * BURST_CYCLES) / source.load;
  }
}

export function createSource(traffic: Traffic, seed: number): Source {
  const { params, spec } = traffic;
  const random = createStreams(seed, 'requests', 3);
  const starts = Math.ceil(spec.capacityBytes / STREAM_ALIGNMENT);
  const places = Float64Array.from(
    { length: params.streams },
    () => nextBelow(random, ADDRESSES, starts) * STREAM_ALIGNMENT,
  );
  const { load } = params;
  const source = { random, load, places, turn: 0, arrival: 0, sent: 0, dueAt: 0, address: 0, isWrite: false };
  fetchNext(traffic, source);
  return source;
}

/** In GB/s: a generator's load, or a trace's requests over the cycles that it spans, at most one in a cycle. */
export function offeredBandwidth({ spec, trace, count }: Traffic, { load }: Source): number | undefined {
  if (count === 0) return undefined;
  if (!trace) return load * peakBandwidth(spec);
  const span = (trace.dues[count - 1] * count) / Math.max(1, count - 1);
  return bandwidthOf(spec, count, Math.max(count, span));
}
