import type { Field, Inspection, Section } from '../../../../engine/readout-types';
import { field, inspection, listOrNone, section } from '../../../../engine/readouts';
import { listOf, plural, say, type Sentence } from '../../../../engine/sentence';
import { packetsAt } from '../../../../parts/nowatzyk/adaptive-router';
import { packetMention } from '../../../../parts/nowatzyk/hops';
import { isStalled } from '../cycle';
import { regionOf, type Design } from '../design';
import { lineMention, nodeMention, wordMention, wordName } from '../names';
import { pastAt, stampOf, widthAt, type CoherenceState, type Message } from '../state';
import { handlesInFlight, lineOf } from './queries';

export const MOST_ROWS = 12;
const ZONE = { thing: 'zone', text: 'gray zone' };

/** The packets of these kinds that a node's access to `address` is waiting on. */
function carriers(state: CoherenceState, node: number, kinds: readonly Message['kind'][], address?: number): Sentence {
  const { payload, destination, serial } = state.routers.packets;
  const found = handlesInFlight(state).filter((packet) => {
    const message = payload[packet] as Message;
    const client = 'origin' in message ? message.origin : destination[packet];
    return client === node && kinds.includes(message.kind) && message.address === (address ?? message.address);
  });
  return found.length === 0 ? [] : say`: ${listOf(found.map((packet) => packetMention(serial[packet])))}`;
}

function explainSync(design: Design, state: CoherenceState, node: number): Sentence {
  const { sync } = state.nodes[node].processor;
  if (!sync) return [];
  const home = design.map.pageOf[sync.address].holders[0];
  const what = say`its ${sync.operation} on ${wordMention(design, sync.address)}`;
  const snooper = state.nodes[home].snoopers.find(({ request }) => request.origin === node);
  if (snooper?.isFinal) return say`waits until ${what} has reached every copy`;
  if (snooper && sync.weak !== null)
    return say`waits until ${what}, stamped ${stampOf(snooper.order)}, leaves the ${ZONE} of ${nodeMention(home)}, where past is ${pastAt(state, home)}`;
  if (state.nodes[home].parked.some(({ kind, origin }) => kind === 'sync' && origin === node))
    return say`waits for ${nodeMention(home)} to give ${what} a snooper and a memory cycle`;
  return say`waits for an answer to ${what}${carriers(state, node, ['sync', 'weak', 'verified'])}`;
}

function explainProcessor(design: Design, state: CoherenceState, node: number): Sentence {
  const { activity, reading, wakes, past } = state.nodes[node].processor;
  const writes = (): Sentence => carriers(state, node, ['write', 'update', 'ack']);
  switch (activity) {
    case 'read': {
      const address = reading?.address ?? 0;
      const { holders, nearest } = design.map.pageOf[address];
      const home = holders[nearest[node]];
      const isHeld = pastAt(state, home) < past && state.nodes[home].parked.some(({ origin }) => origin === node);
      const why = isHeld
        ? `, which holds the read until its own past reaches ${past}`
        : carriers(state, node, ['read', 'data'], address);
      return say`waits for ${wordMention(design, address)} from ${nodeMention(home)}${why}`;
    }
    case 'initiate':
    case 'verify':
      return explainSync(design, state, node);
    case 'own-write':
      return say`must not overtake its own write to that word, and waits for the acknowledgement${writes()}`;
    case 'write-buffer':
      return say`has a full write buffer, and waits for an acknowledgement${writes()}`;
    case 'memory':
      return ['waits for its memory, which is serving the network'];
    case 'sleeping':
      return say`sleeps until ${wakes}`;
    default:
      return ['runs'];
  }
}

function listed<Item>(heading: string, items: readonly Item[], fieldOf: (item: Item) => Field): Section {
  const more = items.length > MOST_ROWS ? ` (${MOST_ROWS} of ${items.length})` : '';
  return section(heading + more, items.slice(0, MOST_ROWS).map(fieldOf));
}

export function inspectNode(design: Design, state: CoherenceState, node: number): Inspection {
  const { routers } = state;
  const packets = packetsAt(design.network, routers, node).map((packet) =>
    packetMention(routers.packets.serial[packet]),
  );
  const router = { Packets: listOrNone(packets) };
  const title = nodeMention(node);
  if (node >= design.params.nodes)
    return inspection('Inner router', title, 'It passes on packets and bounds, and has no processor.', [
      section('Router', router),
    ]);
  const { processor, tags, snoopers, cache, unacknowledged, parked } = state.nodes[node];
  const line = lineOf(design, state, node);
  const doing =
    line === undefined
      ? ['It has finished the program. Its memory still answers.']
      : say`At ${lineMention(line)}, it ${explainProcessor(design, state, node)}.`;
  const word = (address: number): string => wordName(design, address);
  const variables = [...design.program.variables.entries()].filter(([, name]) => name);
  const sections = [
    section('Time', {
      Now: state.now,
      Past: pastAt(state, node),
      'Gray zone': plural(widthAt(state, node), 'cycle'),
    }),
    section('Network interface', {
      ...router,
      'Unacknowledged writes': unacknowledged.length,
      'Waiting requests': parked.length,
    }),
    listed('Private variables', variables, ([slot, name]) => field(name, String(processor.variables[slot]))),
    listed('T-buffer', tags, ({ address, order }) => field(word(address), `written at ${stampOf(order)}`)),
    listed('Snoopers', snoopers, ({ request, order, value }) =>
      field(`${word(request.address)} at ${stampOf(order)}`, say`${value}, for ${nodeMention(request.origin)}`),
    ),
    listed('Cache', cache, ({ address, value, fetched }) => field(word(address), `${value}, fetched at ${fetched}`)),
  ];
  const context = design.params.regions > 1 ? `Node of region ${regionOf(design, node)}` : 'Node';
  const explanation = say`${doing}${isStalled(state, node) ? ' Its router is stalled.' : ''}`;
  const stall = { label: 'Stall its router', action: { type: 'stall', node } };
  return inspection(context, title, explanation, sections, [stall]);
}
