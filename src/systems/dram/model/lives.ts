// Where the cycles of each of the latest reads went, for a channel that is driven by hand.
import type { Mention } from '../../../engine/sentence';
import { range } from '../../../lib/numbers';
import { recentCommands, type CommandMark } from '../../../parts/memory/dram/readings/frame';
import { findRequest } from '../../../parts/memory/dram/readings/holds';
import { namesOf } from '../../../parts/memory/dram/readings/names';
import type { DramSpec } from '../../../parts/memory/dram/spec';
import { NONE, type Request } from '../../../parts/memory/dram/state';
import { ACTIVATE, BURST_CYCLES, PRECHARGE } from '../../../parts/memory/dram/timing';
import { LIVES_KEPT, type BenchState } from './bench';

export type LifeStep = 'wait' | 'tRP' | 'tRCD' | 'CL' | 'data';

export interface Life {
  readonly name: Mention;
  /** What it found in its bank, once that is known. */
  readonly found?: 'row hit' | 'bank closed' | 'row conflict';
  /** End to end from its arrival, as far as it has got. */
  readonly steps: readonly { readonly step: LifeStep; readonly cycles: number }[];
  readonly isDone: boolean;
}

function lifeOf(spec: DramSpec, read: Request, commands: readonly CommandMark[], now: number): Life {
  const { tRP, tRCD, CL } = spec.timing;
  const own = commands.filter(({ serial }) => serial === read.serial);
  const end = read.answeredAt === NONE ? now : Math.min(now, read.answeredAt);
  const steps: { step: LifeStep; cycles: number }[] = [];
  let reached = read.acceptedAt;
  const spend = (step: LifeStep, until: number): void => {
    const cycles = Math.min(until, end) - reached;
    if (cycles <= 0) return;
    steps.push({ step, cycles });
    reached += cycles;
  };
  for (const { time, command } of own) {
    spend('wait', time);
    if (command === PRECHARGE) spend('tRP', time + tRP);
    else if (command === ACTIVATE) spend('tRCD', time + tRCD);
    else {
      spend('CL', time + CL);
      spend('data', time + CL + BURST_CYCLES);
    }
  }
  spend('wait', end);
  const first = own.at(0)?.command;
  const found = first === PRECHARGE ? 'row conflict' : first === ACTIVATE ? 'bank closed' : 'row hit';
  return {
    name: namesOf(spec).request(read),
    found: first === undefined ? undefined : found,
    steps,
    isDone: end === read.answeredAt,
  };
}

/** Oldest first. */
export function livesOf(spec: DramSpec, { dram, answered }: BenchState): Life[] {
  const commands = recentCommands(dram);
  const first = Math.max(0, dram.tally.accepted - LIVES_KEPT);
  return range(dram.tally.accepted - first, first).flatMap((serial) => {
    const request = findRequest(dram, serial) ?? answered.find((read) => read.serial === serial);
    return request && !request.isWrite ? lifeOf(spec, request, commands, dram.now) : [];
  });
}
