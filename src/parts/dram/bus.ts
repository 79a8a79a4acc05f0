// Accounts for every cycle of the data bus. A cycle without data takes the reason for which no READ was issued CL
// cycles before it.
import { DATA, IDLE, RECENT, REFRESHING, ROW_MISS, TURNAROUND, type Bus, type Dram } from './state';
import { BURST_CYCLES } from './timing';

/** The order in which the uses are shown. */
export const BUS_ACCOUNT = [DATA, ROW_MISS, TURNAROUND, REFRESHING, IDLE];

function book(bus: Bus, cycle: number, use: number): void {
  bus.booked[cycle & (bus.booked.length - 1)] = use;
  if (cycle >= bus.bookedUntil) bus.bookedUntil = cycle + 1;
}

export function bookBurst(bus: Bus, start: number): void {
  for (let beat = 0; beat < BURST_CYCLES; beat++) book(bus, start + beat, DATA);
}

export function clockBus({ bus, now }: Dram, obstacle: number, readLatency: number): void {
  const { booked } = bus;
  const mask = booked.length - 1;
  if (obstacle !== IDLE && booked[(now + readLatency) & mask] === IDLE) book(bus, now + readLatency, obstacle);
  const use = booked[now & mask];
  booked[now & mask] = IDLE;
  if (use !== IDLE) bus.cycles[use]++;
  if (use === bus.use) return;
  const at = 2 * (bus.changeCount++ & (RECENT - 1));
  bus.changes[at] = now;
  bus.changes[at + 1] = bus.use = use;
}

/** Cycles so far, in the order of `BUS_USES`. They add up to the time. */
export function busCycles({ bus, now }: Dram): number[] {
  const busy = bus.cycles.reduce((sum, cycles) => sum + cycles, 0);
  return Array.from(bus.cycles, (cycles, use) => (use === IDLE ? now - busy : cycles));
}
