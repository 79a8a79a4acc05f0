// The test access points: each of three buses selects one tap, to watch it or to drive what lies downstream.
export const BUSES = ['A', 'B', 'C'] as const;
export const TAP_MODES = ['watch', 'drive', 'invert'] as const;
export const BUS_BITS = 10;

/** Start pulses and the write line share a tap with the data that they go with. */
export const TABLE_START = 1 << 7;
export const TABLE_WRITE = 1 << 8;
export const CIRCUIT_START = 1 << 9;

/** `wires` are the bits of the bus that a tap has, and `data` those that a tester inverts. */
export const TAPS = {
  A0: { wires: 0xff, data: 0xff, carries: 'the output circuit’s output' },
  A1: { wires: 0xff, data: 0xff, carries: 'the input circuit’s output' },
  A2: { wires: 0x1ff, data: 0xff, carries: 'the table’s write data, with parity' },
  B0: {
    wires: 0x3f | TABLE_START | TABLE_WRITE,
    data: 0x3f,
    carries: 'the table’s address, with its start pulse in bit 7 and the write line in bit 8',
  },
  B1: {
    wires: 0xff | CIRCUIT_START,
    data: 0xff,
    carries: 'the delay line’s output, with the output circuit’s start pulse in bit 9',
  },
  C0: { wires: 0x1ff, data: 0xff, carries: 'the table’s output, with parity' },
  C1: { wires: 0xff, data: 0xff, carries: 'the table’s write data, before parity' },
  C2: {
    wires: 0x1ff | CIRCUIT_START,
    data: 0xff,
    carries: 'the chip’s input, with the input circuit’s start pulse in bit 9',
  },
} as const;

export type Bus = (typeof BUSES)[number];
export type Tap = keyof typeof TAPS;
export type TapMode = (typeof TAP_MODES)[number];

export const TAP_NAMES = Object.keys(TAPS) as Tap[];

export interface TestBus {
  tap: Tap;
  /** To `invert` is to drive the complement of the data, as the paper's tests do. */
  mode: TapMode;
  value: number;
}

export function createTestBuses(): Record<Bus, TestBus> {
  const watching = (tap: Tap): TestBus => ({ tap, mode: 'watch', value: 0 });
  return { A: watching('A0'), B: watching('B0'), C: watching('C0') };
}

export function busOf(tap: Tap): Bus {
  return tap[0] as Bus;
}

export function throughTap(buses: Record<Bus, TestBus>, tap: Tap, upstream: number): number {
  const bus = buses[busOf(tap)];
  if (bus.tap !== tap || bus.mode === 'watch') return upstream;
  return bus.mode === 'drive' ? bus.value & TAPS[tap].wires : upstream ^ TAPS[tap].data;
}
