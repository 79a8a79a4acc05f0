// Payne's test bench for the controller alone (his Appendix M): it writes random lines, and reads them back.
import { createStreams, nextBelow, nextFraction } from '../../../engine/random';
import {
  appResponseOf,
  BEATS,
  clockController,
  createController,
  runDram,
} from '../../../parts/payne/memory-interface/controller';
import type { ControllerSpec } from '../../../parts/payne/memory-interface/spec';
import { beatOf } from '../../../parts/payne/memory-interface/wires';
import { LINE_BYTES, NODE_BYTES, signedLine } from '../../../parts/payne/packets/format';
import { createLedger } from '../../../parts/payne/packets/ledger';

const BENCH_LINES = 1024;
/** Writes in a row, and then as many reads. His values are in the part of the listing that he left out. */
export const BENCH_BATCH = 16;

/** Times are in ns. */
export interface BenchResult {
  readonly meanRead: number;
  readonly leastRead: number;
  readonly mostRead: number;
  /** From a line's second beat being taken to its command being taken. */
  readonly meanWrite: number;
  readonly wrongBeats: number;
  /** The least time in which the data of one batch of reads came back. */
  readonly quickestBatch: number;
}

/** `load` is the chance, in each cycle, that the bench raises an enable for which it has work. */
export function runBench(spec: ControllerSpec, load: number, seed = 1): BenchResult {
  const [controller, ledger, random] = [createController(spec), createLedger(), createStreams(seed, 'bench')];
  const lines = Array.from({ length: BENCH_LINES }, () => nextBelow(random, 0, NODE_BYTES / LINE_BYTES));
  const beatAt = (beat: number): string[] => beatOf(signedLine(lines[Math.floor(beat / BEATS)]), beat % BEATS);
  const dataTakenAt: number[] = [];
  let [commands, beatsWritten, beatsRead, writeCycles, wrongBeats] = [0, 0, 0, 0, 0];
  let [batchBeganAt, quickestBatch] = [0, Infinity];
  let [isEnabled, isWriting] = [false, false];

  for (let cycle = 1; beatsRead < BEATS * BENCH_LINES; cycle++) {
    const batch = Math.floor(commands / BENCH_BATCH);
    const [isWrite, index] = [batch % 2 === 0, Math.floor(batch / 2) * BENCH_BATCH + (commands % BENCH_BATCH)];
    const writeBeat = isWriting ? beatAt(beatsWritten) : undefined;
    const app = {
      isEnabled,
      isWrite,
      line: lines[index],
      writeBeat,
      isWriteEnd: beatsWritten % BEATS === 1,
      request: 0,
    };
    const response = appResponseOf(controller);
    ledger.now += spec.period;
    runDram(spec, controller, { ledger });
    clockController(spec, controller, app, response, { ledger });

    if (response.readBeat) {
      if (beatsRead % (BEATS * BENCH_BATCH) === 0) batchBeganAt = cycle - 1;
      if (response.readBeat.join() !== beatAt(beatsRead++).join()) wrongBeats++;
      if (beatsRead % (BEATS * BENCH_BATCH) === 0) quickestBatch = Math.min(quickestBatch, cycle - batchBeganAt);
    }
    if (isWriting && response.isWriteReady && ++beatsWritten % BEATS === 0) dataTakenAt.push(cycle);
    isWriting = beatsWritten < BEATS * BENCH_LINES && nextFraction(random, 0) < load;
    if (isEnabled && response.isReady) {
      if (isWrite) writeCycles += cycle - dataTakenAt[index];
      commands++;
      isEnabled = false;
    } else isEnabled ||= index < (isWrite ? dataTakenAt.length : BENCH_LINES) && nextFraction(random, 0) < load;
  }
  const { count, cycles, least, most } = controller.reads;
  const cycleTime = spec.period / 1000;
  return {
    meanRead: (cycleTime * cycles) / count,
    leastRead: cycleTime * least,
    mostRead: cycleTime * most,
    meanWrite: (cycleTime * writeCycles) / BENCH_LINES,
    wrongBeats,
    quickestBatch: cycleTime * quickestBatch,
  };
}
