import type { Inspection } from '../../../../engine/readout-types';
import { field, inspection, numberOf, roundPercent, section } from '../../../../engine/readouts';
import { listOf, plural, say, type Sentence, type ThingId } from '../../../../engine/sentence';
import { sumOf } from '../../../../lib/numbers';
import { NONE } from '../../../../parts/network/topology';
import { findPacket, fixedChannel } from '../../../../parts/nowatzyk/adaptive-router';
import { packetMention } from '../../../../parts/nowatzyk/hops';
import { isStalled } from '../cycle';
import type { Design } from '../design';
import { boundsOn } from '../min-trees';
import { describePacket, nodeMention, wordMention, wordName } from '../names';
import { historyOf } from '../observer';
import { STAMPS_PER_CYCLE } from '../params';
import { LONG_AGO, pastAt, stampOf, widthAt, type CoherenceState, type Message } from '../state';
import { inspectNode, MOST_ROWS } from './inspect-node';
import { copiesOf, explainHolder, lineOf, viewpointOf } from './queries';

function explainPacket({ network }: Design, state: CoherenceState, packet: number): Sentence {
  const { node, destination, confined, missed } = state.routers.packets;
  const [here, target] = [nodeMention(node[packet]), nodeMention(destination[packet])];
  if (node[packet] === destination[packet]) return say`It has reached ${here}, whose interface takes it next.`;
  if (isStalled(state, node[packet])) return say`It waits at ${here}, whose router is stalled.`;
  const next = nodeMention(network.channels.head[fixedChannel(network, node[packet], destination[packet])]);
  if (confined[packet])
    return say`A neighbour of ${here} refused it as too old. It must now follow the min-tree of ${target}, by ${next}.`;
  return missed[packet] > 0
    ? say`It waits at ${here}: its ways to ${target} were taken or full.`
    : say`It is at ${here}, on its way to ${target}.`;
}

function inspectPacket(design: Design, state: CoherenceState, serial: number): Inspection {
  const packet = findPacket(state.routers, serial);
  const title = packetMention(serial);
  if (packet === NONE) return inspection('Packet', title, 'It is not in the network at this tick.');
  const { source, destination, stamp, hops, payload } = state.routers.packets;
  const message = payload[packet] as Message;
  const fields = {
    Word: wordMention(design, message.address),
    Route: say`${nodeMention(source[packet])} to ${nodeMention(destination[packet])}`,
    Stamp: stamp[packet],
    Age: plural(state.now - stamp[packet], 'stamp'),
    'Past at its destination': pastAt(state, destination[packet]),
    'Hops so far': hops[packet],
    'Depth counter': message.kind === 'update' && message.depth,
  };
  const explanation = explainPacket(design, state, packet);
  return inspection(`Packet: ${describePacket(design, state, packet)}`, title, explanation, [
    section('Header', fields),
  ]);
}

function inspectWord(design: Design, state: CoherenceState, address: number): Inspection {
  const { holders, pointers, region } = design.map.pageOf[address];
  const history = historyOf(design, state, address);
  const [latest, copies] = [history[history.length - 1], copiesOf(design, state, address)];
  const behind = holders.filter((_, copy) => copies[copy] !== latest.value).map(nodeMention);
  const origin =
    latest.order === LONG_AGO
      ? say`It still has its first value, ${latest.value}.`
      : say`The latest write is ${latest.value}, by ${nodeMention(latest.by)} at ${stampOf(latest.order)}.`;
  const onward = (copy: number): Sentence =>
    pointers[copy].length > 0 ? say`, updates ${listOf(pointers[copy].map((next) => nodeMention(holders[next])))}` : [];
  const writes = state.observer.writes.filter((write) => write.address === address).slice(-MOST_ROWS);
  const held = holders
    .slice(0, MOST_ROWS)
    .map((node, copy) => field(`At N${node}`, say`${copies[copy]}${onward(copy)}`));
  const recent = writes.map(({ order, by, value, droppedAt }) => ({
    ...field(`${stampOf(order)}, N${by}`, `${value}${droppedAt === null ? '' : ', dropped'}`),
    tick: Math.floor(stampOf(order) / STAMPS_PER_CYCLE) + 1,
  }));
  const explanation = behind.length > 0 ? say`${origin} That has not yet been stored at ${listOf(behind)}.` : origin;
  const context = design.params.regions > 1 ? `Shared word of region ${region}` : 'Shared word';
  const title = wordName(design, address);
  return inspection(context, title, explanation, [section('Copies', held), section('Recent writes', recent)]);
}

function inspectChannel({ network, trees }: Design, state: CoherenceState, channel: number): Inspection {
  const { channels } = network;
  const [from, to] = [nodeMention(channels.tail[channel]), nodeMention(channels.head[channel])];
  const bounds = boundsOn(network, trees, channel);
  const feeders = (bound: number): Sentence =>
    listOf([from, ...trees.feeds[bound].map((feed) => nodeMention(channels.tail[trees.channelOf[feed]]))]);
  const explanation =
    bounds.length > 0
      ? say`Beside packets it carries a bound: the least of ${from}’s oldest stamp and the bounds that its matrix picks.`
      : ['It is in no min-tree, so it carries no bound.'];
  return inspection('Channel', say`${from} to ${to}`, explanation, [
    section('Traffic', { 'Packets carried': state.routers.traffic[channel] }),
    ...bounds.map((bound, i) =>
      section(bounds.length > 1 ? `Bound ${i + 1}` : 'Bound', {
        Stamp: state.zone.bounds[bound] * STAMPS_PER_CYCLE,
        'Least of': feeders(bound),
      }),
    ),
  ]);
}

function inspectLine(design: Design, state: CoherenceState, line: number): Inspection {
  const here = [...state.nodes.keys()].filter((node) => lineOf(design, state, node) === line).map(nodeMention);
  const explanation =
    here.length > 0
      ? say`${listOf(here, 'and', 8)} ${here.length === 1 ? 'is' : 'are'} on this line.`
      : ['No node is on this line.'];
  const context = `${design.program.file}, line ${line}`;
  return inspection(context, design.program.lines[line - 1].trim() || 'An empty line', explanation, [
    section('Time spent here', {
      'Memory cycles': state.profile[line],
      Share: roundPercent(state.profile[line], sumOf(state.profile)),
    }),
  ]);
}

function inspectZone(design: Design, state: CoherenceState): Inspection {
  const widths = state.nodes.map((_, at) => widthAt(state, at));
  const explanation = say`Writes before it are final; those inside it may still be on their way. ${explainHolder(design, state, viewpointOf(design, state))}`;
  return inspection('From past to now', 'The gray zone', explanation, [
    section('Width, over all nodes', {
      Narrowest: plural(Math.min(...widths), 'cycle'),
      Widest: plural(Math.max(...widths), 'cycle'),
    }),
  ]);
}

export function inspect(design: Design, state: CoherenceState, thing: ThingId): Inspection | undefined {
  const [nodes, channels] = [design.network.topology.routers, design.network.channels.count];
  const kinds = [
    [numberOf(thing, 'node', nodes), inspectNode],
    [numberOf(thing, 'packet'), inspectPacket],
    [numberOf(thing, 'word', design.map.pageOf.length), inspectWord],
    [numberOf(thing, 'channel', channels), inspectChannel],
    [numberOf(thing, 'line', design.program.lines.length + 1) || undefined, inspectLine],
  ] as const;
  for (const [number, describe] of kinds) if (number !== undefined) return describe(design, state, number);
  return thing === 'zone' ? inspectZone(design, state) : undefined;
}
