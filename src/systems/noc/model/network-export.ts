// The design's network as a file for other tools.
import { graphOfTopology } from '../../../parts/network/formats/network-of-topology';
import { writeNetworkFile } from '../../../parts/network/formats/network-writer';
import { USUAL_LATENCY } from '../../../parts/network/topologies/graph';
import { planeOf } from '../../../parts/network/topologies/planes';
import type { NocDesign } from './design';

/** What `linkLatency` and `linkWidth` give is written on each link, so that the file stands alone. */
export function networkFileOf({ graph: read, network, params }: NocDesign, extension: string): string {
  const graph = read ?? graphOfTopology(planeOf(network.topology));
  const links = graph.links.map((link) => ({
    ...link,
    latency: link.latency === 1 && params.linkLatency === 1 ? USUAL_LATENCY : link.latency,
    width: link.width ?? (network.design.linkWidth || undefined),
  }));
  return writeNetworkFile({ ...graph, links }, extension === 'graphml' ? 'graphml' : 'dot');
}
