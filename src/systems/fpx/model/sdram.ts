// The SDRAM interface, which both modules share.
//
//   Request ─▶ Grant1 ─▶ InfoBus: address, then operation and length ─▶ Grant2 ─▶ DataBus: a burst
import type { Board, Operation, Sdram } from './state';
import { MODULES } from './wiring';

export const MOST_REQUESTS = 3;
/** On the InfoBus, in the second cycle. The rest of the low bits are the burst length. */
export const WRITE_BIT = 1 << 8;
export const LENGTH_MASK = 0xff;
/** From Grant2 to the first word. */
const BURST_DELAY = { read: 1, write: 2 } as const;

export function createSdram(): Sdram {
  return {
    operations: [],
    grant1: null,
    grant2: null,
    readData: null,
    infoBusyUntil: 0,
    dataBusyUntil: 0,
    memory: {},
    lastAddress: 0,
    bursts: 0,
  };
}

export function burstDelay(write: boolean): number {
  return write ? BURST_DELAY.write : BURST_DELAY.read;
}

/** Which word of its burst an operation has on the DataBus in this cycle, if any. */
export function beatOf(
  { grant2At, write, length }: Pick<Operation, 'grant2At' | 'write' | 'length'>,
  cycle: number,
): number | undefined {
  const beat = grant2At === null ? -1 : cycle - grant2At - burstDelay(write);
  return beat >= 0 && beat < length ? beat : undefined;
}

/** Takes in what the modules drove in the cycle that ends. */
export function sampleSdram({ state }: Board): void {
  const { sdram, now } = state;
  for (const operation of sdram.operations) {
    const { info, data } = state[operation.module].buffer.pins;
    if (operation.grant1At === now - 1) operation.address = info ?? 0;
    if (operation.grant1At === now - 2) {
      operation.write = ((info ?? 0) & WRITE_BIT) !== 0;
      operation.length = (info ?? 0) & LENGTH_MASK;
    }
    const beat = beatOf(operation, now);
    if (beat !== undefined && operation.write && data) sdram.memory[operation.address + beat] = [...data];
  }
  const oldest = sdram.operations.at(0);
  if (oldest?.grant2At != null && now + 1 >= oldest.grant2At + burstDelay(oldest.write) + oldest.length)
    sdram.operations.shift();
  for (const module of MODULES) {
    if (!state[module].buffer.pins.request) continue;
    sdram.operations.push({
      module,
      requestedAt: now,
      grant1At: null,
      grant2At: null,
      address: 0,
      write: false,
      length: 0,
    });
  }
}

export function driveSdram({ state, design: { params } }: Board): void {
  const { sdram, now } = state;
  sdram.grant1 = sdram.grant2 = sdram.readData = null;
  if (sdram.operations.length === 0) return;
  state.activeAt = now;
  const asking = sdram.operations.find(({ grant1At }) => grant1At === null);
  if (asking && now >= asking.requestedAt + params.grant1Wait && now >= sdram.infoBusyUntil) {
    asking.grant1At = now;
    sdram.grant1 = asking.module;
    sdram.infoBusyUntil = now + 2;
  }
  const due = sdram.operations.find(({ grant2At }) => grant2At === null);
  const hasWaited = due?.grant1At != null && now >= due.grant1At + params.grant2Wait;
  if (hasWaited && now + burstDelay(due.write) > sdram.dataBusyUntil) {
    due.grant2At = now;
    sdram.grant2 = due.module;
    sdram.dataBusyUntil = now + burstDelay(due.write) + due.length - 1;
    sdram.bursts++;
  }
  for (const operation of sdram.operations) {
    const beat = beatOf(operation, now);
    if (beat === undefined) continue;
    sdram.lastAddress = operation.address + beat;
    if (!operation.write) sdram.readData = [...(sdram.memory[sdram.lastAddress] ?? [0, 0])];
  }
}
