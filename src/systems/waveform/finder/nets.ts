// A net is the ports that have one history: the ends and inner copies of a link, or of several in lockstep.
import { memoize } from '../../../lib/memo';
import { groupsOf } from '../../../lib/records';
import type { Behaviour } from './behaviour';
import { bitsOf, type Wire } from './fingerprints';
import type { Module } from './modules';
import { isNamedAsField } from './payload';
import { declaredDirection, type NamedPort, type Port } from './ports';
import type { Survey } from './survey';
import { nameFrom, sideOf } from './words';

/** With fewer, wires that are no aliases may agree by chance, as many do just after reset. */
const LEAST_TOGGLES = 6;

export interface Net {
  /** The outermost first. */
  readonly ports: readonly Port[];
  readonly named: readonly NamedPort[];
  /** A hash of the cycles in which it was valid. Empty if it never was, and then only aliases join its ports. */
  readonly offers: string;
}

export function wireKey({ variable, lowest }: Wire): string {
  return `${variable.signal}.${lowest}`;
}

export function aliasKey({ lane: { valid, back } }: NamedPort): string {
  return `${wireKey(valid)} ${valid.vc?.equals} ${wireKey(back)}`;
}

/** A module that has wires with both of a net's histories has a port on it, whatever they are called. */
function withUnnamedPorts({ fingerprints, modules }: Survey, nets: readonly Net[]): Net[] {
  const printOf = (wire: Wire): number => fingerprints.of(bitsOf(wire));
  const lanesOf = ({ named, offers }: Net): NamedPort['lane'][] => {
    const lanes = named
      .map(({ lane }) => lane)
      .filter(({ valid }) => offers && fingerprints.toggles(bitsOf(valid)) > 1);
    return groupsOf(lanes, ({ valid, back }) => `${printOf(valid)} ${printOf(back)}`).map(([first]) => first);
  };
  const holders = fingerprints.holdersOf(
    nets.flatMap(lanesOf).flatMap(({ valid, back }) => [valid, back].map(printOf)),
  );
  const owners = new Map(
    Array.from(holders, ([print, wires]) => [print, new Set(wires.map(({ variable }) => modules.of(variable)))]),
  );
  const answers = new Set(nets.flatMap(({ named }) => named.map(({ lane }) => printOf(lane.back))));
  const claimed = new Set(
    nets.flatMap(({ named }) => named.map(({ module, valid }) => `${module.index} ${printOf(valid)}`)),
  );
  return nets.map((net) => {
    const ports: Port[] = [...net.named];
    const seen = new Set(ports.map(({ module }) => module));
    for (const lane of lanesOf(net))
      for (const valid of holders.get(printOf(lane.valid)) ?? []) {
        const module = modules.of(valid.variable);
        if (seen.has(module) || !owners.get(printOf(lane.back))?.has(module)) continue;
        if (claimed.has(`${module.index} ${printOf(valid)}`)) continue;
        // In light traffic, a bit of a destination or a last flag may rise and fall just as some valid does.
        if (isNamedAsField(modules.ownWords(valid.variable))) continue;
        const toggles = fingerprints.toggles(bitsOf(lane.valid)) + fingerprints.toggles(bitsOf(lane.back));
        const mayBeChance = toggles < LEAST_TOGGLES || answers.has(printOf(valid));
        if (mayBeChance && wireKey(valid) !== wireKey(lane.valid)) continue;
        const direction = declaredDirection(valid);
        ports.push({ module, valid, direction, isPin: direction !== 0 });
        seen.add(module);
      }
    return { ...net, ports: ports.sort((a, b) => a.module.depth - b.module.depth) };
  });
}

/** In a flattened design, `u0_out_valid` and `u1_in_valid` on one net show the modules that there were. */
function unflattened(nets: Net[]): Net[] {
  const flat = nets[0]?.ports[0].module;
  if (nets.some(({ ports }) => ports.some(({ module }) => module !== flat))) return nets;
  const prefixOf = ({ pairing: { valid } }: NamedPort): string => {
    const side = valid.name.context.findLastIndex((word) => sideOf([word]) !== 0);
    return nameFrom(valid.name.context.slice(0, Math.max(0, side)));
  };
  const joinsTwo = ({ named, offers }: Net): boolean => {
    const [sender, receiver] = [1, -1].map((way) => named.find((port) => way * port.direction > 0 && prefixOf(port)));
    return Boolean(offers && sender && receiver && prefixOf(sender) !== prefixOf(receiver));
  };
  if (!nets.some(joinsTwo)) return nets;
  const moduleOf = memoize((name: string): Module => {
    const path = flat.path ? `${flat.path}.${name}` : name;
    return name ? { ...flat, path, name, parent: flat, depth: flat.depth + 1, variables: [] } : flat;
  });
  return nets.map((net) => {
    const moved = net.named.map((port) => ({ ...port, module: moduleOf(prefixOf(port)), isPin: port.direction !== 0 }));
    const named = moved.sort((a, b) => a.module.depth - b.module.depth);
    return { ...net, named, ports: named };
  });
}

export function joinPorts(survey: Survey, behaviour: Behaviour, ports: readonly NamedPort[]): Net[] {
  const keyOf = (port: NamedPort): string => {
    const { offers, answers } = behaviour.historyOf(port.handshake);
    const [first, second] = behaviour.edgesOf(port.handshake.clock).subarray(-2);
    return offers ? `${offers} ${answers} ${second - first}` : aliasKey(port);
  };
  const outermostFirst = ports.toSorted((a, b) => a.module.depth - b.module.depth);
  const nets = groupsOf(outermostFirst, keyOf).map((named) => {
    return { ports: named, named, offers: behaviour.historyOf(named[0].handshake).offers };
  });
  return unflattened(withUnnamedPorts(survey, nets));
}
