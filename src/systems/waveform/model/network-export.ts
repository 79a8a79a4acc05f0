// The observed blocks and links as a file for other tools.
import { writeNetworkFile } from '../../../parts/network/formats/network-writer';
import { USUAL_LATENCY } from '../../../parts/network/topologies/graph';
import type { Traffic } from '../traffic/traffic';

/** Every block is a node, and one that consumes or produces has a terminal. */
export function networkFileOf({ blocks, links }: Traffic, extension: string): string {
  const graph = {
    names: blocks.map(({ name }) => name),
    attributes: blocks.map(({ role }) => ({ role })),
    terminals: blocks.flatMap(({ name, role }, router) => (role === 'router' ? [] : { router, name, latency: 1 })),
    links: links.map(({ from, to, transfers, signals: { stated } }) => ({
      from,
      to,
      latency: USUAL_LATENCY,
      attributes: {
        ...(stated.channel !== undefined && { channel: stated.channel }),
        valid: stated.valid,
        transfers: String(transfers.length),
      },
    })),
  };
  return writeNetworkFile(graph, extension === 'graphml' ? 'graphml' : 'dot');
}
