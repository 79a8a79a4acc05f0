import type { ThingId } from '../../../../engine/sentence';
import { nextCommand } from '../banks';
import { busCycles } from '../bus';
import type { DramSpec } from '../spec';
import { COMMAND_FIELDS, NONE, RECENT, type Dram, type Request } from '../state';
import { findRequest, holdOf, timingHold, type Hold, type TimingHold } from './holds';
import { namesOf } from './names';

export interface CommandMark {
  readonly time: number;
  readonly command: number;
  readonly bank: number;
  readonly row: number;
  /** `NONE` for a command that serves a refresh. */
  readonly serial: number;
  readonly source: number;
}

export interface BankFrame {
  readonly queue: readonly Request[];
  readonly openRow: number;
  readonly lastSource: number;
  /** The rule that holds its next request. */
  readonly hold?: TimingHold;
}

export interface DramFrame {
  readonly now: number;
  readonly reads: readonly Request[];
  readonly writes: readonly Request[];
  readonly isDraining: boolean;
  readonly banks: readonly BankFrame[];
  /** The latest ones, oldest first. */
  readonly commands: readonly CommandMark[];
  readonly busChanges: readonly { readonly time: number; readonly use: number }[];
  /** In the order of `BUS_USES`. */
  readonly busCycles: readonly number[];
  /** The request whose address is shown: the selected one, or the newest. */
  readonly shown?: Request;
  /** What holds the selected request. */
  readonly hold?: Hold;
}

function latest<Item>(count: number, itemAt: (slot: number) => Item): Item[] {
  const length = Math.min(count, RECENT);
  return Array.from({ length }, (_, index) => itemAt((count - length + index) % RECENT));
}

export function recentCommands({ recent, commandCount }: Dram): CommandMark[] {
  return latest(commandCount, (slot) => {
    const [time, command, bank, row, serial, source] = recent.subarray(slot * COMMAND_FIELDS);
    return { time, command, bank, row, serial, source };
  });
}

function bankFrame(spec: DramSpec, dram: Dram, index: number): BankFrame {
  const bank = dram.banks[index];
  const { queue, openRow, lastSource, leader } = bank;
  const next = leader !== NONE ? queue[leader] : (queue.find(({ row }) => row === openRow) ?? queue.at(0));
  const hold = next && timingHold(spec, dram, index, nextCommand(bank, next));
  return { queue: queue.map((request) => ({ ...request })), openRow, lastSource, hold };
}

export function dramFrame(spec: DramSpec, dram: Dram, selection?: ThingId, isRanked?: boolean): DramFrame {
  const selected = findRequest(dram, namesOf(spec).serialIn(selection) ?? NONE);
  const shown = selected ?? findRequest(dram, dram.tally.accepted - 1);
  const { changes, changeCount } = dram.bus;
  return {
    now: dram.now,
    reads: dram.readQueue.map((request) => ({ ...request })),
    writes: dram.writeBuffer.map((request) => ({ ...request })),
    isDraining: dram.draining > 0,
    banks: dram.banks.map((_, index) => bankFrame(spec, dram, index)),
    commands: recentCommands(dram),
    busChanges: latest(changeCount, (slot) => ({ time: changes[2 * slot], use: changes[2 * slot + 1] })),
    busCycles: busCycles(dram),
    shown: shown && { ...shown },
    hold: selected && holdOf(spec, dram, selected, isRanked),
  };
}
