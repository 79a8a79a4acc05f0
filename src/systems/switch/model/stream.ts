// The packets offered to the inputs. A queue is only a place in this stream, so however long it grows it takes no memory.
import { createStreams, nextBelow, nextFraction, portableLog, type Streams } from '../../../engine/random';
import { copyData } from '../../../lib/plain-data';
import type { SwitchParams } from './params';

export interface Packet {
  /** Its place at its input, times the ports, plus that input. */
  readonly number: number;
  readonly output: number;
  readonly length: number;
  readonly arrival: number;
}

/** The fields of several packets, each as a column. */
export type PacketColumns = Readonly<Record<'number' | 'length' | 'arrival', Float64Array> & { output: Int32Array }>;

/** For each input: the next packet. */
export interface Stream extends PacketColumns {
  readonly random: Streams;
  /** The arrival before a clock has delayed it to its next edge. */
  readonly made: Float64Array;
}

function lengthOf({ lengths, shortShare, sizeRatio }: SwitchParams, draw: number): number {
  if (lengths === 'fixed') return 1;
  if (lengths === 'exponential') return -portableLog(draw);
  return (draw < shortShare ? 1 : sizeRatio) / (shortShare + (1 - shortShare) * sizeRatio);
}

/** The mean length is 1. */
export function meanSquareLength({ lengths, shortShare, sizeRatio }: SwitchParams): number {
  if (lengths !== 'bimodal') return lengths === 'fixed' ? 1 : 2;
  const mean = shortShare + (1 - shortShare) * sizeRatio;
  return (shortShare + (1 - shortShare) * sizeRatio * sizeRatio) / (mean * mean);
}

export function drawNext(params: SwitchParams, stream: Stream, input: number): void {
  const { random, made } = stream;
  stream.number[input] += params.ports;
  stream.output[input] = nextBelow(random, input, params.ports);
  stream.length[input] = lengthOf(params, nextFraction(random, input));
  if (params.arrivals === 'saturated') return;
  made[input] -= portableLog(nextFraction(random, input)) / params.load;
  stream.arrival[input] = params.clocked ? Math.ceil(made[input]) : made[input];
}

export function createStream(params: SwitchParams, seed: number): Stream {
  const { ports } = params;
  const stream = {
    random: createStreams(seed, 'switch', ports),
    number: Float64Array.from({ length: ports }, (_, input) => input - ports),
    output: new Int32Array(ports),
    length: new Float64Array(ports),
    arrival: new Float64Array(ports),
    made: new Float64Array(ports),
  };
  for (let input = 0; input < ports; input++) drawNext(params, stream, input);
  return stream;
}

export function packetAt({ number, output, length, arrival }: PacketColumns, index: number): Packet {
  return { number: number[index], output: output[index], length: length[index], arrival: arrival[index] };
}

/** For each input: the first few of the packets that have arrived and wait. */
export function queuesOf(params: SwitchParams, stream: Stream, now: number, most: number): Packet[][] {
  const ahead = copyData(stream);
  return Array.from(stream.number, (_, input) => {
    const queue: Packet[] = [];
    for (; queue.length < most && ahead.arrival[input] <= now; drawNext(params, ahead, input))
      queue.push(packetAt(ahead, input));
    return queue;
  });
}
