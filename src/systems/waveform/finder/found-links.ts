// Finds the links with no map, in two passes over the dump: for the handshakes, and then for the chosen links' data.
import { groupsOf } from '../../../lib/records';
import type { Bits } from '../dump/history';
import type { LinkMap } from '../map/link-map';
import { resolveMap } from '../map/resolve-map';
import { Behaviour } from './behaviour';
import { blockNames, inDumpOrder } from './block-names';
import { findCandidates, strobeCondition, type Pairing } from './candidates';
import { Connector, type Connection } from './connections';
import { bitsOf } from './fingerprints';
import { signalsText } from './found-map';
import { listLeftOut, noHandshake } from './left-out';
import { chooseLevels, type LevelOptions } from './levels';
import { LinkData, slicesOf } from './link-data';
import { joinPorts } from './nets';
import { Payloads } from './payload';
import { choosePairings, portsOf, type NamedPort, type TimedPairing } from './ports';
import { signalsIn, type Survey } from './survey';
import { timingSignals, timingsOf, withTimings } from './timing';
import type { Subject } from './timing-wires';
import type { LeftOut } from './understanding';

type Progress = (share: number) => void;

export interface Found {
  readonly map: LinkMap;
  /** For each link: the wires that are known to be its valid. */
  readonly copies: readonly (readonly Bits[])[];
  readonly leftOut: readonly LeftOut[];
  readonly notes: readonly string[];
}

function subjectsOf({ valid: { module, name }, lanes }: Pairing): Subject[] {
  return lanes.map(({ valid, back }) => ({ module, words: name.context, valid: bitsOf(valid), back: bitsOf(back) }));
}

async function readHandshakes(
  survey: Survey,
  given: LinkMap,
  pairings: readonly Pairing[],
  progress: Progress,
): Promise<TimedPairing[]> {
  const strobes = pairings.flatMap(({ lanes }) => lanes.flatMap(({ valid, back }) => [valid, back]));
  const signals = [...strobes.map(strobeCondition).flatMap(signalsIn), ...timingSignals(survey, given)];
  await survey.fingerprints.takeWith(survey.store, signals, progress);
  const timings = await timingsOf(survey, given, pairings.flatMap(subjectsOf));
  let next = 0;
  return pairings.map((pairing) => ({
    ...pairing,
    lanes: pairing.lanes.map((lane) => ({ ...lane, timing: timings[next++] })),
  }));
}

/** It first lets go of every other handshake. */
async function readData(
  { store }: Survey,
  data: LinkData,
  ports: readonly NamedPort[],
  progress: Progress,
): Promise<void> {
  const controls = ports.flatMap(({ handshake: { clock, reset = [], valid, back } }) => [clock, reset, valid, back]);
  store.keepOnly(new Set(controls.flatMap(signalsIn)));
  const signals = ports.flatMap((port) => slicesOf(data.payloadOf(port)).map(({ variable }) => variable.signal));
  await store.load(signals, progress);
}

/** A link alone on its net has all the net's ports for copies. One of several has only its ends. */
function copiesOf(connections: readonly Connection[]): Bits[][] {
  const sharers = groupsOf(connections, ({ nets }) => nets[0]).filter((all) => all.length > 1);
  const shared = new Set(sharers.flat());
  return connections.map((link) => {
    const ports = shared.has(link) ? link.ends.map(({ port }) => port) : link.nets.flatMap((net) => net.ports);
    return ports.map(({ valid }) => bitsOf(valid));
  });
}

function isSeenOnlyInside({ ends }: Connection): boolean {
  return ends.length > 0 && ends.every(({ block, port }) => port.module !== block);
}

function someOf(links: LinkMap['links']): string {
  return `${links[0].from} > ${links[0].to}${links.length > 1 ? ` and ${links.length - 1} more` : ''}`;
}

function guessNote(links: LinkMap['links']): string[] {
  if (links.length === 0) return [];
  return [`Nothing in the dump tells which end sends on ${someOf(links)}. If the guess is wrong, correct the map.`];
}

/** A block whose ports are packed structs shows a link only where a module inside it names the handshake. */
function packedNote(links: LinkMap['links']): string[] {
  if (links.length === 0) return [];
  return [
    `Only the blocks' inner wires show ${someOf(links)}, with no data, so other links may be missing and ` +
      "the cause misplaced. If the ports are structs, dump their members (Verilator's --trace-structs), or give a map.",
  ];
}

/** `given` has no links, but its other keys win. */
export async function findLinks(
  survey: Survey,
  given: LinkMap,
  options: LevelOptions,
  progress?: Progress,
): Promise<Found> {
  resolveMap(survey.names, given);
  const payloads = new Payloads(survey.modules);
  const candidates = findCandidates(survey.modules, payloads);
  if (candidates.pairings.length === 0) throw noHandshake(survey, { candidates, refuted: [], nets: [] });

  const pairings = await readHandshakes(survey, given, candidates.pairings, (share) => progress?.(share / 2));
  const behaviour = new Behaviour(survey);
  const { chosen, refuted } = choosePairings(pairings, behaviour);
  const ports = groupsOf(chosen, ({ valid }) => valid.module).flatMap((own) => portsOf(own, payloads));
  const nets = joinPorts(survey, behaviour, ports);
  const findings = { candidates, refuted, nets };
  const levels = chooseLevels(nets, options);

  const data = new LinkData(survey, payloads, behaviour);
  const connector = new Connector(survey, levels, data, nets);
  await readData(survey, data, connector.portsToLoad(), (share) => progress?.((1 + share) / 2));
  const connections = inDumpOrder(connector.connect());
  if (!connections.some((connection) => connection.nets[0].offers)) throw noHandshake(survey, findings);

  const nameOf = blockNames(connections);
  const checked = data.checkedPayloads(
    connections.map(({ port }) => port),
    connections.map(({ from, to }) => `${nameOf(from)} > ${nameOf(to)}`),
  );
  const links = connections.map(({ from, to, port }, index) => {
    return { from: nameOf(from), to: nameOf(to), ...signalsText(survey, port, checked[index], given.head) };
  });
  const timings = connections.map(({ port }) => port.lane.timing);
  return {
    map: withTimings({ ...given, links }, timings),
    copies: copiesOf(connections),
    leftOut: listLeftOut(survey, levels, data, findings, connections),
    notes: [
      ...guessNote(links.filter((_, index) => connections[index].isGuess)),
      ...packedNote(links.filter(({ data }, index) => !data && isSeenOnlyInside(connections[index]))),
    ],
  };
}
