// What a user can do to the running network.
import { checkFields } from '../../../engine/action-table';
import type { Action } from '../../../engine/scenario/scenario';
import type { ThingId } from '../../../engine/sentence';
import { InputError, quote, unknownName } from '../../../lib/errors';
import { setLinks } from '../../../parts/network/failures';
import type { Names } from '../../../parts/network/readings/names';
import { linksBetween, planeOf } from '../../../parts/network/topologies/planes';
import { entryRouter, nextRouter, NONE, portsOf, type Topology } from '../../../parts/network/topology';
import { checkLoad, checkPacketFits, type NocDesign } from './design';
import { afterLinkChange, createMeasurement } from './measurement';
import { LARGEST_PACKET } from './params';
import { changeLoad, feedTerminals, placePacket } from './sources';
import type { NocState } from './state';

const FIELDS: Readonly<Record<string, readonly string[]>> = {
  inject: ['source', 'destination', 'size', 'route', 'tag'],
  fail: ['from', 'to'],
  repair: ['from', 'to'],
  set: ['key', 'value'],
};

function wholeField(action: Action, name: string, least: number, most: number, fallback?: number): number {
  const value = action[name] ?? fallback;
  if (typeof value === 'number' && Number.isInteger(value) && ((value >= least && value <= most) || value === fallback))
    return value;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${quote(value)}.`);
}

/** A route is a port for each router on the way, with a virtual channel if you like: "east east:1 south". */
export function readRoute(
  topology: Topology,
  names: Names,
  vcs: number,
  first: number,
  route: string,
): { port: number; vc?: number }[] {
  let router = first;
  return (route.toLowerCase().match(/[^\s,]+/g) ?? []).map((step) => {
    if (router === NONE) throw new InputError(`The route goes on with ${quote(step)} after it has left the network.`);
    const [word, vc] = step.split(':') as [string, string?];
    const ports = portsOf(topology, router).filter((port) => topology.downstream[port] !== NONE);
    const words = ports.map((port) => names.portWord(port));
    if (!words.includes(word))
      throw new InputError(`At ${names.router(router).text}: ${unknownName('port', word, words)}`);
    if (vc !== undefined && !(/^\d+$/.test(vc) && Number(vc) < vcs))
      throw new InputError(`There is no virtual channel ${quote(vc)}.`);
    const port = ports[words.indexOf(word)];
    router = nextRouter(topology, port);
    return { port, vc: vc === undefined ? undefined : Number(vc) };
  });
}

export function changesLinks({ type }: Action): boolean {
  return type === 'fail' || type === 'repair';
}

/** The links that a `fail` or `repair` names: both directions between two routers. */
export function linksOf({ network, names }: NocDesign, action: Action): number[] {
  const plane = planeOf(network.topology);
  const [from, to] = ['from', 'to'].map((name) => wholeField(action, name, 0, plane.routers - 1));
  const links = linksBetween(plane, from, to);
  if (links.length === 0)
    throw new InputError(`There is no link between ${names.router(from).text} and ${names.router(to).text}.`);
  return links;
}

/** Checks an action, and returns what it does to a state. */
export function readAction(design: NocDesign, action: Action): (state: NocState) => void {
  const { params, network, workload } = design;
  checkFields(action, FIELDS);
  if (action.type === 'set') {
    const load = params.traffic === 'scripted' ? 0 : Number(action.value);
    checkLoad(workload, load);
    return (state) => {
      changeLoad(state.sources, state.network.now, load);
      if (params.traffic !== 'scripted') state.measurement = createMeasurement(design, state.network, state.sources);
    };
  }
  if (changesLinks(action)) {
    const links = linksOf(design, action);
    return (state) => {
      setLinks(network, state.network, links, action.type === 'fail');
      state.measurement = afterLinkChange(design, state.measurement, state.network, state.sources);
      state.trouble = null;
    };
  }
  const source = wholeField(action, 'source', 0, design.nodes - 1);
  const destination = wholeField(action, 'destination', 0, design.nodes - 1);
  const size = wholeField(action, 'size', 1, LARGEST_PACKET, params.packetSize);
  const tag = wholeField(action, 'tag', 0, network.routing.startTags - 1, NONE);
  const { topology } = network;
  const steps = readRoute(
    topology,
    design.names,
    params.vcs,
    entryRouter(topology, source),
    String(action.route ?? ''),
  );
  const route = steps.map(({ port, vc }) => ({
    port: port - topology.firstPort[topology.routerOf[port]],
    vcs: vc === undefined ? -1 : 1 << vc,
  }));
  checkPacketFits(params, size);
  return (state) => {
    const wish = route.length > 0 ? state.network.wishes.push(route) - 1 : NONE;
    placePacket(state.sources, { source, destination, size, createdAt: state.network.now, wish, tag });
    feedTerminals(workload, state.sources, network, state.network);
  };
}

/** A placed packet gets its number when its terminal takes it. */
export function packetSentBy(
  { names }: NocDesign,
  { sources, network }: NocState,
  action: Action,
): ThingId | null | undefined {
  if (action.type !== 'inject') return undefined;
  if (sources.placed.some(({ source, createdAt }) => source === action.source && createdAt <= action.time)) return null;
  return names.packet(network.packets.serial[network.terminals.sending[Number(action.source)]]).thing;
}
