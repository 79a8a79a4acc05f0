// What the drawing is told of one packet cycle.
import type { ThingId } from '../../../../engine/sentence';
import { copyData } from '../../../../lib/plain-data';
import { packetCycleFrames, type ChipFrame } from '../../../../parts/btc/frame';
import { BYTE, PARITY_BIT, RC, rcOf, withParity, WORD } from '../../../../parts/btc/packet';
import { conditionOf, entryAt, treatmentOf } from '../../../../parts/btc/rule';
import { entryOfChannel } from '../connections';
import { copyNumberAt } from '../copying';
import { tick } from '../fabric';
import type { SwitchParams } from '../params';
import {
  channelNumbered,
  packetOf,
  type Channel,
  type Copy,
  type Packet,
  type Switch,
  type SwitchState,
} from '../state';
import { doWritesFail, headerFor } from '../translation';
import { COLUMN, columnOf, placeAt } from '../wiring';
import { copiesOf } from './explain';
import { readThing, type Thing } from './names';

export type SwitchScene = Pick<SwitchParams, 'bufferDepth' | 'portQueue'>;

export interface CopyFrame {
  readonly packet: number;
  readonly place: number;
  readonly slot: number;
  /** Where it was a cycle before, if it has just moved. */
  readonly from: number | undefined;
  /** What its header says: a fanout, a link, or an operation on a table. */
  readonly mark: 'fanout' | 'link' | 'write' | 'read';
  readonly fanoutOrLink: number;
  readonly isBroadcast: boolean;
  readonly isForHotPort: boolean;
  readonly isWaiting: boolean;
}

export interface Picture {
  readonly now: number;
  readonly copies: readonly CopyFrame[];
  /** The packet whose tree is drawn. */
  readonly followed: Packet | undefined;
}

export interface BtcFrame {
  readonly hasPerr: boolean;
  /** For the channel on show: the copy that would come here, and where the table sends it. */
  readonly entry?: { readonly copyNumber: number; readonly link: number | undefined; readonly isAmiss: boolean };
}

export interface SwitchFrame {
  readonly present: Picture;
  /** A cycle later, so that a packet can set off before that cycle has been run. */
  readonly coming: Picture;
  readonly channels: readonly Channel[];
  readonly shownChannel: number | undefined;
  readonly btcs: readonly BtcFrame[];
  /** While any packets are aimed at it. */
  readonly hotPort: number | undefined;
  /** For a selected BTC: each clock cycle of this packet cycle, and the entry to show while it is idle. */
  readonly chip?: { readonly cycles: readonly ChipFrame[]; readonly usualEntry: number };
  /** For a selected packet that is inside: the header of one of its copies, with parity. */
  readonly header?: readonly number[];
}

function markOf(column: number, codes: number): CopyFrame['mark'] {
  const treatment = treatmentOf(codes);
  if (column > COLUMN.btc) return 'link';
  if (treatment === 'write' || treatment === 'read') return treatment;
  return rcOf(codes) === RC.broadcast ? 'fanout' : 'link';
}

function pictureOf(state: SwitchState, followed: Packet | undefined, hotPort: number | undefined): Picture {
  const copies = state.buffers.flatMap((buffer, place) =>
    buffer.map((copy, slot): CopyFrame => ({
      packet: copy.packet,
      place,
      slot,
      from: copy.movedAt === state.now ? (copy.from ?? undefined) : undefined,
      mark: markOf(columnOf(place), copy.bytes[WORD.codes]),
      fanoutOrLink: copy.bytes[WORD.fanoutOrLink],
      isBroadcast: packetOf(state, copy).treatment === 'translate',
      isForHotPort: packetOf(state, copy).wanted.some((port) => port === hotPort),
      isWaiting: copy.wait !== null,
    })),
  );
  return { now: state.now, copies, followed: copyData(followed) };
}

function channelOnShow(state: SwitchState, thing: Thing | undefined): Channel | undefined {
  const ofPacket = thing?.kind === 'packet' ? state.packets[thing.id]?.channel : undefined;
  const chosen = channelNumbered(state, thing?.kind === 'channel' ? thing.id : ofPacket);
  const loading = state.channels.find(({ stage }) => stage === 'loading');
  return chosen ?? loading ?? channelNumbered(state, state.latestChannel);
}

function btcFrames({ btcs }: SwitchState, channel: Channel | undefined): BtcFrame[] {
  return btcs.map(({ table, perr }, btc) => {
    if (!channel) return { hasPerr: perr !== null };
    const words = entryAt(table, entryOfChannel(channel.id));
    const isRight = headerFor(channel, btc).every((byte, word) => withParity(byte) === words[word]);
    const entry = {
      copyNumber: copyNumberAt(btc, channel.destinations.length, channel.id),
      link: conditionOf(words) === 'unwritten' ? undefined : words[WORD.fanoutOrLink] & BYTE,
      isAmiss: !isRight && channel.stage === 'open',
    };
    return { hasPerr: perr !== null, entry };
  });
}

function wordsOf({ bytes, spoilt }: Copy): number[] {
  return bytes.map((byte, word) => withParity(byte) ^ (word <= WORD.source ? ((spoilt >> word) & 1) << PARITY_BIT : 0));
}

function chipOf(state: SwitchState, btc: number, channel: Channel | undefined): SwitchFrame['chip'] {
  const copy = state.buffers[placeAt(COLUMN.btc, btc)].at(0);
  const start = { ...state.btcs[btc], writesFail: doWritesFail(state) };
  return {
    cycles: packetCycleFrames(start, copy && { id: copy.packet, words: wordsOf(copy) }),
    usualEntry: entryOfChannel(channel?.id ?? 0),
  };
}

export function frameOf({ design, state }: Switch, selection: ThingId | undefined): SwitchFrame {
  const thing = readThing(selection);
  const channel = channelOnShow(state, thing);
  const selected = thing?.kind === 'packet' ? state.packets[thing.id] : undefined;
  const followed = selected?.id ?? channel?.shown ?? 0;
  const next = copyData(state);
  tick({ design, state: next });
  const inside = selected && copiesOf(state, selected.id).at(0);
  const hotPort = state.settings.hotShare > 0 ? design.params.hotPort : undefined;
  return {
    hotPort,
    present: pictureOf(state, state.packets[followed], hotPort),
    coming: pictureOf(next, next.packets[followed], hotPort),
    channels: copyData(state.channels),
    shownChannel: channel?.id,
    btcs: btcFrames(state, channel),
    chip: thing?.kind === 'btc' ? chipOf(state, thing.btc, channel) : undefined,
    header: inside && wordsOf(inside.copy).slice(0, WORD.address),
  };
}
