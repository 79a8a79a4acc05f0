import { LINE_BYTES } from '../../../parts/memory/dram/address-map';
import type { DramSpec } from '../../../parts/memory/dram/spec';

const CORE_GIGAHERTZ = 2.4;
/** Both periods are whole numbers of thirds of a picosecond. */
export const CORE_PERIOD = 1250;

export function dramPeriod({ period }: DramSpec): number {
  return 3 * period;
}

/** In GB/s, of so many lines in so many of the cores' cycles. */
export function gigabytesPerSecond(lines: number, cycles: number): number {
  return (lines * LINE_BYTES * CORE_GIGAHERTZ) / cycles;
}

/** The cores' cycles between lines at a rate in GB/s. */
export function intervalAt(rate: number): number {
  return gigabytesPerSecond(1, rate);
}
