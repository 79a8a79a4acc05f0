// How the nets run through the hierarchy.
import { lineageOf, type Module } from './modules';
import type { Net } from './nets';
import type { Port } from './ports';

/** What of one net lies in a module. */
export interface Reach {
  readonly net: Net;
  ports: number;
  readonly own: Port[];
  readonly children: Set<Module>;
  /** Those of them that it leaves, or may. */
  readonly senders: Set<Module>;
  /** Whether it is on a pin of a child. */
  meetsPin: boolean;
}

/** A module's nets: those that leave it, those between its children, and those from a child to its own logic. */
export interface Wiring {
  readonly children: readonly Module[];
  readonly outer: readonly Reach[];
  readonly inner: readonly Reach[];
  readonly glue: readonly Reach[];
}

export const NO_WIRING: Wiring = { children: [], outer: [], inner: [], glue: [] };

function wiringOf(reaches: readonly Reach[]): Wiring {
  const hasPin = ({ own }: Reach): boolean => own.some(({ isPin }) => isPin);
  const goesOut = ({ net, ports }: Reach): boolean => ports < net.ports.length;
  const seemsOuter = (reach: Reach): boolean =>
    reach.children.size < 2 ? goesOut(reach) || hasPin(reach) : goesOut(reach) && hasPin(reach);
  // Where most are on its pins, the rest are inner wires in lockstep with another module's.
  const seeming = reaches.filter(seemsOuter);
  const showsPins = 2 * seeming.filter(hasPin).length > seeming.length;
  const isOuter = (reach: Reach): boolean => seemsOuter(reach) && (hasPin(reach) || !showsPins);
  const isLoose = ({ own, children, meetsPin }: Reach): boolean => children.size === 1 && (own.length > 0 || meetsPin);
  return {
    children: [...new Set(reaches.flatMap(({ children }) => [...children]))],
    outer: reaches.filter(isOuter),
    inner: reaches.filter(({ children }) => children.size > 1),
    glue: reaches.filter((reach) => (isOuter(reach) ? reach.children.size === 0 : isLoose(reach))),
  };
}

export function wiringsOf(nets: readonly Net[]): Map<Module, Wiring> {
  const reaches = new Map<Module, Map<Net, Reach>>();
  for (const net of nets)
    for (const port of net.ports)
      lineageOf(port.module).forEach((module, at, lineage) => {
        const all = reaches.get(module) ?? new Map<Net, Reach>();
        const reach = all.get(net) ?? {
          net,
          ports: 0,
          own: [],
          children: new Set(),
          senders: new Set(),
          meetsPin: false,
        };
        reaches.set(module, all.set(net, reach));
        reach.ports++;
        reach.meetsPin ||= at === 1 && port.isPin;
        if (at === 0) reach.own.push(port);
        else reach.children.add(lineage[at - 1]);
        if (at > 0 && port.direction >= 0) reach.senders.add(lineage[at - 1]);
      });
  return new Map(Array.from(reaches, ([module, all]) => [module, wiringOf([...all.values()])]));
}
