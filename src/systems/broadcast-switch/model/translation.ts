// The row of BTCs. Each holds a packet for one packet cycle, and treats it by the chip's own rule.
import type { ParityFault } from '../../../parts/btc/chip';
import { BYTE, pointToPoint, RC, rcOf, WORD } from '../../../parts/btc/packet';
import {
  conditionOf,
  ENTRY_WORDS,
  entryAt,
  FASTEST_WRITE_MHZ,
  garbageEntry,
  storeEntry,
  translate,
  treatmentOf,
} from '../../../parts/btc/rule';
import type { Connection } from './connections';
import { copyNumberAt } from './copying';
import { move, retire } from './ledger';
import { packetOf, type Cause, type Packet, type Switch, type SwitchState } from './state';
import { COLUMN, placeAfter, placeAt } from './wiring';

/** The header that a channel needs in one BTC. A copy keeps the channel's number as its ILCN. */
export function headerFor({ id, destinations }: Omit<Connection, 'source'>, btc: number): number[] {
  return pointToPoint(destinations[copyNumberAt(btc, destinations.length, id)], id);
}

export function doWritesFail({ settings }: SwitchState): boolean {
  return settings.clock > FASTEST_WRITE_MHZ;
}

function causeOf(packet: Packet, btc: number, entry: readonly number[]): Cause['kind'] | undefined {
  const { treatment, channel, wanted, head } = packet;
  if (packet.isFlipped) return 'flipped';
  if (treatment !== 'translate' || channel === null) return undefined;
  if (wanted.length === 0) return 'no-channel';
  if (head[WORD.fanoutOrLink] !== wanted.length) return 'fanout';
  const condition = conditionOf(entry);
  if (condition !== 'sound') return condition;
  const needed = headerFor({ id: channel, destinations: wanted }, btc);
  return needed.some((byte, word) => byte !== (entry[word] & BYTE)) ? 'other-entry' : undefined;
}

export function stepBtc(machine: Switch, line: number): void {
  const { state } = machine;
  const place = placeAt(COLUMN.btc, line);
  const copy = state.buffers[place].shift();
  if (!copy) return;
  const [btc, packet, treatment] = [state.btcs[line], packetOf(state, copy), treatmentOf(copy.bytes[WORD.codes])];
  const { bytes, address, written, hasParityError } = translate(btc.table, copy.bytes);
  const kind = packet.cause ? undefined : causeOf(packet, line, entryAt(btc.table, address));
  if (kind) packet.cause = { kind, btc: line };
  if (written) {
    storeEntry(btc.table, address, doWritesFail(state) ? garbageEntry(btc.noise) : written);
    state.tally.tableWrites++;
  }
  const fault: ParityFault | null = copy.spoilt !== 0 ? 'input' : hasParityError ? 'table' : null;
  const hasRaisedPerr = fault !== null && btc.perr === null;
  if (fault) state.tally.parityErrors++;
  btc.perr ??= fault;
  const header = bytes.slice(0, ENTRY_WORDS);
  btc.last = { at: state.now, packet: packet.id, treatment, address, header, hasRaisedPerr };
  copy.bytes = bytes;
  copy.spoilt = 0;
  if (rcOf(bytes[WORD.codes]) === RC.empty) retire(state, packet);
  else move(machine, copy, place, placeAfter(COLUMN.btc, line));
}
