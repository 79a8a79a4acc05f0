import type { Host } from '../../../engine/contract';
import type { InputFile } from '../../../lib/input-file';
import { tabulateFunction } from '../../../parts/network/formats/routing-function';
import { isRoutingTable, readRoutingTable } from '../../../parts/network/formats/routing-table';
import type { RouteTable } from '../../../parts/network/routing';
import type { Topology } from '../../../parts/network/topology';
import { starterFunction } from './starter-function';

export async function routeTableOf(
  given: InputFile | undefined,
  topology: Topology,
  vcs: number,
  host: Host,
): Promise<RouteTable & { readonly notes?: readonly string[] }> {
  const file = given ?? starterFunction(topology.shape);
  return isRoutingTable(file)
    ? readRoutingTable(file, topology, vcs)
    : tabulateFunction(file, 'routingFile', topology, vcs, host);
}
