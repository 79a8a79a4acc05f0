import type { Mention } from '../../../engine/sentence';
import { createDramSpec, type DramOptions, type DramSpec } from '../../memory/dram/spec';
import type { Timing } from '../../memory/dram/timing';

/** Commands that the controller holds, and lines that its write data FIFO holds. */
export const MOST_IN_FLIGHT = 16;

/** The memory clock of Payne's Appendix L, 303.03 MHz, in picoseconds. */
const MEMORY_PERIOD = 3300;
const cycles = (nanoseconds: number): number => Math.max(4, Math.ceil((1000 * nanoseconds) / MEMORY_PERIOD));

/** He gives only CL. The rest are DDR3's usual times, rounded up to his clock. */
const TIMING: Partial<Timing> = {
  CL: 5,
  CWL: 5,
  tRCD: cycles(15),
  tRP: cycles(15),
  tRAS: cycles(36),
  tRC: cycles(36) + cycles(15),
  tRRD: cycles(6),
  tFAW: cycles(30),
  tRTP: cycles(7.5),
  tWR: cycles(15),
  tWTR: cycles(7.5),
  tRFC: cycles(110),
  tREFI: Math.floor(7_800_000 / MEMORY_PERIOD),
};

export interface ControllerOptions extends Pick<DramOptions, 'pagePolicy' | 'hasRefresh'> {
  readonly node: number;
  /** Of the application's clock, in picoseconds. */
  readonly period: number;
  /** Cycles from the DRAM's answer to the first beat. It stands for all of the pipeline, both ways. */
  readonly delay: number;
}

export interface ControllerSpec extends ControllerOptions {
  readonly name: Mention;
  readonly dramName: Mention;
  readonly dram: DramSpec;
}

export function createControllerSpec(options: ControllerOptions): ControllerSpec {
  const { node, pagePolicy, hasRefresh } = options;
  const dramName = { thing: `node${node}/dram`, text: `DRAM ${node}` };
  const dram = createDramSpec({
    pagePolicy,
    hasRefresh,
    path: dramName.thing,
    grade: 'ddr3-800',
    timing: TIMING,
    rows: 8192,
    readQueue: MOST_IN_FLIGHT,
    // Writes wait in the controller's own FIFO, and are not gathered into batches.
    writeBuffer: 2,
  });
  const name = { thing: `node${node}/controller`, text: `controller ${node}` };
  return { ...options, name, dramName, dram: { ...dram, period: MEMORY_PERIOD } };
}
