// Everything about a machine that neither time nor the seed changes.
import type { InputFiles } from '../../../engine/contract';
import { isPowerOfTwo } from '../../../lib/bits';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { adder, counter, multiplier } from '../circuits/arithmetic';
import { readBench } from '../circuits/bench';
import { replicated, type Circuit } from '../circuits/circuit';
import { priorityQueue } from '../circuits/priority-queue';
import { stopwatch } from '../circuits/stopwatch';
import { readVectors } from '../circuits/vectors';
import { costsOf, type Costs } from './equations';
import { PROCESSOR_COUNTS, type SimParams } from './params';
import { wiringOf, type Wiring } from './wiring';

const MOST_OUTPUT_BITS = 2 ** 27;

export interface Design {
  readonly params: SimParams;
  readonly costs: Costs;
  readonly circuit: Circuit;
  readonly wiring: Wiring;
  /** Absent if they are drawn at random. */
  readonly givenVectors?: readonly string[];
  readonly vectors: number;
  /** Gate delays from one vector to the next. */
  readonly period: number;
  readonly notes: readonly string[];
}

function circuitOf({ design, width, entries, largeParts }: SimParams, { circuit: file }: InputFiles): Circuit {
  if (design === 'file')
    return file
      ? readBench(file)
      : { ...adder(4, false), notes: ['There is no circuit file yet, so a 4-bit adder stands in.'] };
  const generators = { adder, multiplier, counter, stopwatch, 'priority-queue': () => priorityQueue(width, entries) };
  const generated = generators[design](width, largeParts);
  return file ? { ...generated, notes: [`${file.name} is not used, because design is ${design}.`] } : generated;
}

export function designOf(params: SimParams, inputs: InputFiles): Design {
  if (!isPowerOfTwo(params.processors))
    throw new InputError(
      `processors must be one of ${PROCESSOR_COUNTS.join(', ')}, as the corners of a hypercube are, not ${params.processors}.`,
      'processors',
    );
  const circuit = replicated(circuitOf(params, inputs), params.copies);
  const inputNames = circuit.inputs.map((net) => circuit.netNames[net]);
  const given = inputs.vectors && readVectors(inputs.vectors, inputNames);
  const vectors = given?.lines.length ?? params.randomVectors;
  if (vectors * circuit.outputs.length > MOST_OUTPUT_BITS)
    throw new InputError(
      `${formatCount(vectors)} vectors of ${formatCount(circuit.outputs.length)} outputs are too many: the limit is ${formatCount(MOST_OUTPUT_BITS)} bits.`,
      'randomVectors',
    );
  const wiring = wiringOf(circuit);
  return {
    params,
    costs: costsOf(params),
    circuit,
    wiring,
    givenVectors: given?.lines,
    vectors,
    // An input takes one delay, and the last gate's readers hear of it one later.
    period: wiring.depth + 2 + (wiring.hasLoops ? params.settleLimit : 0),
    notes: [...(circuit.notes ?? []), ...(given?.notes ?? [])],
  };
}

/** The same circuit, shared out in another way, with no ticks spent on showing that. */
export function variantOf(design: Design, processors: number, partition: SimParams['partition']): Design {
  return { ...design, params: { ...design.params, processors, partition, watchPartition: false } };
}
