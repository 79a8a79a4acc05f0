import type { Field, Inspection } from '../../../../engine/readout-types';
import { field, inspection, section } from '../../../../engine/readouts';
import { capitalized, opening, plural, say, type Sentence, type ThingId } from '../../../../engine/sentence';
import { BYTE, PORTS, WORD } from '../../../../parts/btc/packet';
import { conditionOf, entryAt } from '../../../../parts/btc/rule';
import { hexBytes, inspectEntry, kindOf, packetMention, routingFields } from '../../../../parts/btc/wording';
import { entryOfChannel, rivalOf } from '../connections';
import { copyNumberAt, reachOfPort } from '../copying';
import { channelNumbered, packetOf, type Channel, type Packet, type Switch, type SwitchState } from '../state';
import { COLUMN, columnOf, LINES, placeAt, PROCESSOR, stageOf, type Network } from '../wiring';
import { copiesOf, decisionOn, setUpOf, explainPacket, waitOf } from './explain';
import {
  btcMention,
  channelMention,
  copies,
  entryMention,
  NETWORK_NAMES,
  numbered,
  placeMention,
  portMention,
  readThing,
} from './names';

const LISTED = 8;

function checklist({ wanted, trail, endedAt }: Packet): Field[] {
  return LINES.flatMap((port): Field[] => {
    const arrivals = trail.filter(({ to }) => to === placeAt(COLUMN.out, port));
    const label = `Port ${port}`;
    if (arrivals.length === 0)
      return wanted.includes(port) ? [field(label, endedAt === null ? 'to come' : 'missed')] : [];
    const remark = wanted.includes(port) ? (arrivals.length > 1 ? `${copies(arrivals.length)}, ` : '') : 'unwanted, ';
    return [{ label, value: [remark], tick: arrivals[0].at }];
  });
}

function inspectPacket(state: SwitchState, id: number): Inspection | undefined {
  const packet = state.packets[id];
  const title = say`Packet ${packetMention(id)}`;
  if (id < 1 || id > state.tally.sent) return undefined;
  if (!packet) return inspection('Outside the switch', title, 'It left some time ago. Go back to see it.');
  const { head, left, source, channel, sentAt, treatment } = packet;
  const isCopying = (place: number): boolean => columnOf(place) <= COLUMN.btc && treatment === 'translate';
  const inside = copiesOf(state, id).map(({ place, copy }) =>
    field(`${isCopying(place) ? 'FAN' : 'LN'} ${copy.bytes[WORD.fanoutOrLink]}`, placeMention(place)),
  );
  const entryOf = (bytes: readonly number[]): Field =>
    field(`Entry ${bytes[WORD.address]}`, hexBytes(bytes.slice(WORD.entry)));
  return inspection(`${capitalized(kindOf(head[WORD.codes]))} packet`, title, explainPacket(state, packet), [
    section('Destinations', checklist(packet)),
    section('Answer', [treatment === 'read' && left.length > 0 && entryOf(left)]),
    section('Copies inside', inside),
    section('As sent', [
      { label: 'From', value: say`${portMention('in', source)}, `, tick: sentAt },
      channel !== null && channelNumbered(state, channel) && field('For', channelMention(channel)),
      ...routingFields(head),
      treatment === 'write' && entryOf(head),
    ]),
  ]);
}

function linkIn(state: SwitchState, btc: number, { id }: Channel): string {
  const entry = entryAt(state.btcs[btc].table, entryOfChannel(id));
  const condition = conditionOf(entry);
  return condition === 'sound' ? `port ${entry[WORD.fanoutOrLink] & BYTE}` : condition;
}

function entryField(state: SwitchState, label: string, btc: number, channel: Channel): Field {
  const number = copyNumberAt(btc, channel.destinations.length, channel.id);
  const text = `copy ${number}: ${linkIn(state, btc, channel)}`;
  return field(label, { ...entryMention(btc, entryOfChannel(channel.id)), text });
}

function inspectChannel(state: SwitchState, channel: Channel): Inspection {
  const { id, source, destinations, fanout, stage } = channel;
  const rival = rivalOf(id, state.channels);
  const remarks = [
    stage === 'open' ? [] : say` ${setUpOf(state, channel)}`,
    fanout === destinations.length ? [] : say` Its FAN is ${fanout}, but its tables are for ${destinations.length}.`,
    rival
      ? say` It shares entry ${entryOfChannel(id)} with ${channelMention(rival.id)}, so only one of them can work.`
      : [],
  ];
  const explanation = say`From ${portMention('in', source)} to ${numbered('port', destinations, PORTS)}.${remarks.flat()}`;
  const entries = LINES.map((btc) => entryField(state, `BTC ${btc}`, btc, channel));
  const sections = [section(`Entry ${entryOfChannel(id)} of each table`, entries)];
  const reload = { type: 'connect', channel: id, source, destinations: destinations.join(' ') };
  return inspection('Broadcast channel', `Channel ${id}`, explanation, sections, [
    { label: 'Send a packet', action: { type: 'broadcast', channel: id } },
    { label: 'Reload its tables', action: reload },
    { label: 'Close it', action: { type: 'close', channel: id } },
  ]);
}

function contents({ buffers }: SwitchState, place: number): Sentence {
  const shown = buffers[place].slice(0, LISTED).flatMap(({ packet }) => say`${packetMention(packet)} `);
  return shown.length === 0 ? ['empty'] : say`${shown}${buffers[place].length > LISTED ? '…' : ''}`;
}

function channelFields(channels: readonly Channel[]): Field[] {
  return channels.map(({ id, destinations }) => field(plural(destinations.length, 'destination'), channelMention(id)));
}

function inspectInput({ design, state }: Switch, port: number): Inspection {
  const place = placeAt(COLUMN.in, port);
  const [queue, isProcessor] = [state.buffers[place], port === PROCESSOR];
  const copy = queue.at(0);
  const head = copy
    ? say`${packetMention(copy.packet)} ${waitOf(state, { place, slot: 0, copy }) ?? 'is next to enter the copy network'}.`
    : say`Its queue is empty.`;
  const role =
    'For a new channel it works out which copy each BTC would get, and sends each a packet that writes its table. ';
  const explanation = say`${isProcessor ? role : ''}${head}`;
  const context = isProcessor ? 'Port 0, going in' : 'A link’s packet processor';
  return inspection(context, isProcessor ? 'Connection processor' : `Port ${port}, going in`, explanation, [
    section('Queue', [field(`${queue.length} of ${design.params.portQueue}`, contents(state, place))]),
    section('Source of', channelFields(state.channels.filter(({ source }) => source === port))),
  ]);
}

function inspectOutput(state: SwitchState, port: number): Inspection {
  const copy = state.buffers[placeAt(COLUMN.out, port)].at(0);
  const explanation = say`It can take one packet in each packet cycle, and has had ${copies(state.received[port])}.`;
  const context = port === PROCESSOR ? 'The connection processor' : 'A link’s packet processor';
  return inspection(context, `Port ${port}, going out`, explanation, [
    section('Leaving now', copy ? [field('Packet', packetMention(copy.packet)), ...routingFields(copy.bytes)] : []),
    section('Destination of', channelFields(state.channels.filter(({ destinations }) => destinations.includes(port)))),
  ]);
}

function inspectElement(state: SwitchState, network: Network, column: number, row: number): Inspection {
  const stage = stageOf(column);
  const places = [placeAt(column, 2 * row), placeAt(column, 2 * row + 1)];
  const heads = places.flatMap((place) => {
    const copy = state.buffers[place].at(0);
    if (!copy) return [];
    const [found, { treatment, channel }] = [{ place, slot: 0, copy }, packetOf(state, copy)];
    const wait = waitOf(state, found);
    const decision = decisionOn(found, treatment === 'translate' ? channel : null);
    return say`${packetMention(copy.packet)} ${decision}. ${wait ? say`It ${wait}. ` : ''}`;
  });
  const rule =
    network === 'copy'
      ? say`Each way reaches ${plural(reachOfPort(stage), 'BTC')}, so it splits a broadcast whose FAN is more than that.`
      : say`It sends a packet the upper way if bit ${stage - 1} of its LN is 0, and the lower way if it is 1.`;
  const explanation = heads.length > 0 ? heads : rule;
  const context = `${capitalized(NETWORK_NAMES[network])} network`;
  const buffers = { 'Upper input': contents(state, places[0]), 'Lower input': contents(state, places[1]) };
  return inspection(context, opening(placeMention(places[0])).text, explanation, [section('Buffers', buffers)]);
}

function inspectBtc(state: SwitchState, btc: number): Inspection {
  const { last, perr } = state.btcs[btc];
  const copy = state.buffers[placeAt(COLUMN.btc, btc)].at(0);
  const doing = copy
    ? say`It holds ${packetMention(copy.packet)} (${kindOf(copy.bytes[WORD.codes])}) for this packet cycle.`
    : say`No packet is passing in this packet cycle.`;
  const alarm = perr && ` perr is high: a word ${perr === 'input' ? 'of a packet' : 'from its table'} had bad parity.`;
  const before = last && { ...field('Last packet', say`${packetMention(last.packet)}, `), tick: last.at - 1 };
  const entries = state.channels.map((channel) => entryField(state, `Channel ${channel.id}`, btc, channel));
  const sections = [section('Before', [before]), section('Its entries', entries)];
  const actions = perr ? [{ label: 'Soft reset: clear every perr', action: { type: 'srst' } }] : [];
  const explanation = say`${doing}${alarm ?? ''}`;
  return inspection('Broadcast translation circuit', btcMention(btc).text, explanation, sections, actions);
}

export function inspect(machine: Switch, path: ThingId): Inspection | undefined {
  const { state } = machine;
  const thing = readThing(path);
  switch (thing?.kind) {
    case 'packet':
      return inspectPacket(state, thing.id);
    case 'channel': {
      const channel = channelNumbered(state, thing.id);
      return channel && inspectChannel(state, channel);
    }
    case 'in':
      return inspectInput(machine, thing.port);
    case 'out':
      return inspectOutput(state, thing.port);
    case 'element':
      return inspectElement(state, thing.network, thing.column, thing.row);
    case 'btc':
      if (thing.address === undefined) return inspectBtc(state, thing.btc);
      return inspectEntry(state.btcs[thing.btc].table, thing.btc, thing.address, `In BTC ${thing.btc}`);
    default:
      return undefined;
  }
}
