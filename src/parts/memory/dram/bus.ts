import { sumOf } from '../../../lib/numbers';
// Accounts for every cycle of the data bus. A cycle without data takes the reason for which no READ was issued CL
// cycles before it.
import { DATA, IDLE, RECENT, REFRESHING, ROW_MISS, SPACING, TURNAROUND, type Bus, type Dram } from './state';
import { BURST_CYCLES } from './timing';

export const BUS_LOSSES = [ROW_MISS, TURNAROUND, SPACING, REFRESHING];
/** The order in which the uses are shown. */
export const BUS_ACCOUNT = [DATA, ...BUS_LOSSES, IDLE];

function book(bus: Bus, cycle: number, use: number): void {
  bus.booked[cycle & (bus.booked.length - 1)] = use;
  if (cycle >= bus.bookedUntil) bus.bookedUntil = cycle + 1;
}

/** A READ or WRITE has its row ready. Unless one is issued, the bus waits to turn round, or for its next command. */
export function noteReadyAccess({ bus, readyAt, now }: Dram, command: number): void {
  const mustTurn = command !== bus.direction && readyAt[command] > now;
  bus.obstacle = mustTurn && bus.obstacle !== SPACING ? TURNAROUND : SPACING;
}

export function isBooked({ booked }: Bus, cycle: number): boolean {
  return booked[cycle & (booked.length - 1)] !== IDLE;
}

export function bookBurst(bus: Bus, direction: number, start: number): void {
  bus.direction = direction;
  // A WRITE's burst may be over before the cycle that its own cycle answers for, and it did not wait for itself.
  if (bus.obstacle === SPACING) bus.obstacle = ROW_MISS;
  for (let beat = 0; beat < BURST_CYCLES; beat++) book(bus, start + beat, DATA);
}

export function clockBus({ bus, now }: Dram, obstacle: number, readLatency: number): void {
  const { booked } = bus;
  const mask = booked.length - 1;
  if (obstacle !== IDLE && !isBooked(bus, now + readLatency)) book(bus, now + readLatency, obstacle);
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
  const busy = sumOf(bus.cycles);
  return Array.from(bus.cycles, (cycles, use) => (use === IDLE ? now - busy : cycles));
}
