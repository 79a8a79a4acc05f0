// The flows' paths as a routing table, with no more conditions than they need.
import type { InputFile } from '../../../lib/input-file';
import { memoize } from '../../../lib/memo';
import { groupsOf } from '../../../lib/records';
import { readNetworkFile } from '../../../parts/network/formats/network-file';
import { ANY_VC, type RoutingRow } from '../../../parts/network/formats/routing-table';
import { writeRoutingTable } from '../../../parts/network/formats/routing-table-writer';
import { Names } from '../../../parts/network/readings/names';
import { graphTopology } from '../../../parts/network/topologies/graph';
import { buildTopology, localPort, nextRouter, NONE, portsOf, type Topology } from '../../../parts/network/topology';
import type { Flow, Network } from './network';

/** From the plainest on: the conditions that a row goes without. */
const SIMPLIFICATIONS = [{ source: NONE, inPort: NONE }, { source: NONE }, {}];

const conditionsOf = ({ source, inPort }: RoutingRow): string => `${source} ${inPort}`;
const distinct = (rows: readonly RoutingRow[]): RoutingRow[] =>
  groupsOf(rows, (row) => `${conditionsOf(row)} ${row.port}`).map(([row]) => row);

/** For one router and target. Conditions that rule out no way for any packet are dropped. */
function plainest(rows: readonly RoutingRow[]): { rows: RoutingRow[]; hasChoice: boolean } {
  const exact = distinct(rows);
  const cases = groupsOf(exact, conditionsOf);
  const rowsWith = (dropped: object, from: readonly RoutingRow[]): RoutingRow[] =>
    distinct(from.map((row) => ({ ...row, ...dropped })));
  const fitting = SIMPLIFICATIONS.find((dropped) => {
    const ways = new Map(
      groupsOf(rowsWith(dropped, exact), conditionsOf).map((same) => [conditionsOf(same[0]), same.length]),
    );
    return cases.every((same) => ways.get(conditionsOf({ ...same[0], ...dropped })) === same.length);
  });
  return { rows: rowsWith(fitting ?? {}, exact), hasChoice: cases.some((same) => same.length > 1) };
}

function rowsOf(topology: Topology, network: Network, flows: readonly Flow[]): RoutingRow[] {
  const names = new Names(topology, 1);
  const portOf = memoize((link: number) => {
    const { from, to, fromPort } = network.links.get(link)!;
    const ports = portsOf(topology, from).filter((port) => nextRouter(topology, port) === to);
    return fromPort === undefined ? ports[0] : names.findPort(ports, fromPort)!;
  });
  return flows.flatMap(({ source, destination, hops }) => {
    const { name, entry } = network.terminals[source];
    const ports = [topology.firstTerminalPort + names.findTerminal(name)!, ...hops.map(portOf)];
    return hops.map((_, hop) => ({
      router: topology.routerOf[ports[hop + 1]],
      target: network.terminals[destination].router,
      source: entry,
      inPort: localPort(topology, topology.downstream[ports[hop]]),
      inVcs: ANY_VC,
      port: localPort(topology, ports[hop + 1]),
      vcs: ANY_VC,
      escape: false,
    }));
  });
}

/** `file` is read as `noc` reads it, since that numbers the ports. Undefined if no flow needs a route. */
export function routingOf(
  file: InputFile,
  network: Network,
  flows: readonly Flow[],
): { text: string; hasChoice: boolean } | undefined {
  const topology = buildTopology(graphTopology(readNetworkFile(file, 1)));
  const all = rowsOf(topology, network, flows).sort((a, b) => a.router - b.router || a.target - b.target);
  const groups = groupsOf(all, ({ router, target }) => router * topology.routers + target).map(plainest);
  if (groups.length === 0) return undefined;
  const text = writeRoutingTable(topology, { rows: groups.flatMap(({ rows }) => rows), isRandom: false });
  return { text, hasChoice: groups.some(({ hasChoice }) => hasChoice) };
}
