import { unanswered } from '../dram';
import type { DramSpec } from '../spec';
import { DATA, type Dram } from '../state';
import { BURST_CYCLES, READ, READ_AUTO, WRITE, WRITE_AUTO } from '../timing';

/** READs and WRITEs so far. */
export function accessesOf({ tally: { commands } }: Dram): number {
  return commands[READ] + commands[READ_AUTO] + commands[WRITE] + commands[WRITE_AUTO];
}

export function auditDram(spec: DramSpec, dram: Dram): string[] {
  const { readQueue, writeBuffer, sharers, returning, immediate, banks, tally, bus } = dram;
  const queued = banks.flatMap(({ queue }) => queue);
  const reads = queued.filter(({ isWrite }) => !isWrite).length;
  const owed = readQueue.length + sharers.length + returning.length + immediate.length + reads;
  const waiting = readQueue.length + writeBuffer.length + queued.length;
  const dataCycles = bus.cycles[DATA] + bus.booked.filter((use) => use === DATA).length;
  const overflows =
    readQueue.length > spec.readQueue ||
    writeBuffer.length > spec.writeBuffer ||
    banks.some(({ queue }) => queue.length > spec.bankQueue);
  return [
    owed !== unanswered(dram) && `${unanswered(dram)} requests are unanswered, but ${owed} are inside.`,
    tally.accepted !== accessesOf(dram) + waiting + tally.merged + tally.forwarded && 'A request was lost or doubled.',
    queued.length !== dram.queued && 'The bank queues are miscounted.',
    dataCycles !== BURST_CYCLES * accessesOf(dram) && 'Two bursts met on the data bus.',
    overflows && 'A queue holds more than it has room for.',
  ].filter((problem) => problem !== false);
}
