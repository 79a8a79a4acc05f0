// The NID's table, which maps an input port and a VCI to an output port.
import { InputError, quote, unknownName } from '../../../lib/errors';
import { CONTROL_VCI, HEADER, largestIn, vciText } from './cell';
import { PORTS, type Port } from './wiring';

export const ANY_VCI = -1;
const MOST_ROUTES = 64;

export interface Route {
  readonly from: Port;
  readonly vci: number;
  readonly to: Port;
}

export const DEFAULT_OUTPUT: Readonly<Record<Port, Port>> = { lc: 'sw', sw: 'lc', ingress: 'sw', egress: 'lc' };

/** In decimal, or in hex after `0x`. */
export function readNumber(text: string, what: string, most: number, key?: string): number {
  const value = /^(\d+|0x[\da-f]+)$/i.test(text.trim()) ? Number(text) : NaN;
  if (value <= most) return value;
  const range = most > 9 ? `${most} (${vciText(most)})` : most;
  throw new InputError(`${what} must be a whole number from 0 to ${range}, not ${quote(text)}.`, key);
}

export function readVcis(text: string, key: string): number[] {
  const vcis = (text.match(/[^\s,;]+/g) ?? []).map((word) => readNumber(word, 'A VCI', largestIn(HEADER.vci), key));
  if (vcis.length === 0) throw new InputError(`${key} must name at least one VCI, such as 0x40.`, key);
  return vcis;
}

/** A VCI, or `*` for any. */
export function readVci(text: string): number {
  return text.trim() === '*' ? ANY_VCI : readNumber(text, 'A VCI', largestIn(HEADER.vci), 'flows');
}

function readPort(word: string): Port {
  const port = PORTS.find((name) => name === word.toLowerCase());
  if (!port) throw new InputError(unknownName('port', word, PORTS), 'flows');
  return port;
}

/** Entries such as `lc:0x40>ingress` or `sw:*>egress`. */
export function readRoutes(text: string): Route[] {
  const entries =
    text
      .replace(/\s*(?:-?>|→)\s*/g, '>')
      .replace(/\s*:\s*/g, ':')
      .match(/[^\s,;]+/g) ?? [];
  if (entries.length > MOST_ROUTES)
    throw new InputError(`The limit on the flow table is ${MOST_ROUTES} entries.`, 'flows');
  const routes: Route[] = [];
  for (const entry of entries) {
    const parts = /^([^:>]+):([^:>]+)>([^:>]+)$/.exec(entry);
    if (!parts)
      throw new InputError(`Write a flow as port:VCI>port, such as lc:0x40>ingress, not ${quote(entry)}.`, 'flows');
    const vci = readVci(parts[2]);
    const route = { from: readPort(parts[1]), vci, to: readPort(parts[3]) };
    if (routes.some((other) => other.from === route.from && other.vci === vci))
      throw new InputError(`The flow table has two entries for ${parts[1]}:${parts[2]}.`, 'flows');
    routes.push(route);
  }
  return routes;
}

export function writeRoutes(routes: readonly Route[]): string {
  return routes.map(({ from, vci, to }) => `${from}:${vci === ANY_VCI ? '*' : vciText(vci)}>${to}`).join(', ');
}

/** An entry for the very VCI comes first, then the control channel, then a wildcard, then the default. */
export function outputFor(routes: readonly Route[], from: Port, vci: number): Port {
  const entry = (wanted: number): Port | undefined =>
    routes.find((route) => route.from === from && route.vci === wanted)?.to;
  const isControl = vci === CONTROL_VCI && (from === 'lc' || from === 'sw');
  return entry(vci) ?? (isControl ? 'ingress' : (entry(ANY_VCI) ?? DEFAULT_OUTPUT[from]));
}
