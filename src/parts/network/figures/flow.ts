// Uniform traffic as a flow: every terminal sends equally to all, itself included, and evenly over the shortest paths.
import type { Topology } from '../topology';
import { channelsOf, terminalCountsOf } from '../topology-indexes';

export interface Flow {
  /** For each channel: its load when every terminal injects at rate 1. */
  readonly loads: Float64Array;
  /** The share of all pairs of terminals at each distance. It sums to less than 1 if some pairs have no path. */
  readonly distances: number[];
}

/** Brandes's edge betweenness. It yields after each source, so that a page can stay responsive. */
export function* flowSteps(topology: Topology): Generator<void, Flow> {
  const { routers: nodes, terminals } = topology;
  const { firstOut, head } = channelsOf(topology);
  const { sources, sinks } = terminalCountsOf(topology);
  const loads = new Float64Array(head.length);
  const distances: number[] = [];
  const [hops, reached] = [new Int32Array(nodes), new Int32Array(nodes)];
  const [paths, passing] = [new Float64Array(nodes), new Float64Array(nodes)];

  const countPathsFrom = (source: number): number => {
    hops.fill(-1)[source] = 0;
    paths.fill(0)[source] = 1;
    reached[0] = source;
    let count = 1;
    for (let front = 0; front < count; front++) {
      const node = reached[front];
      for (let channel = firstOut[node]; channel < firstOut[node + 1]; channel++) {
        const next = head[channel];
        if (hops[next] < 0) hops[(reached[count++] = next)] = hops[node] + 1;
        if (hops[next] === hops[node] + 1) paths[next] += paths[node];
      }
    }
    return count;
  };

  const spreadFrom = (source: number): void => {
    for (let at = countPathsFrom(source) - 1; at >= 0; at--) {
      const node = reached[at];
      passing[node] = (sources[source] * sinks[node]) / terminals;
      if (sinks[node] > 0) distances[hops[node]] = (distances[hops[node]] ?? 0) + passing[node] / terminals;
      for (let channel = firstOut[node]; channel < firstOut[node + 1]; channel++) {
        if (hops[head[channel]] !== hops[node] + 1) continue;
        const share = (passing[head[channel]] * paths[node]) / paths[head[channel]];
        loads[channel] += share;
        passing[node] += share;
      }
    }
  };

  for (let source = 0; source < nodes; source++) {
    if (sources[source] > 0) spreadFrom(source);
    yield;
  }
  return { loads, distances: Array.from(distances, (share) => share ?? 0) };
}
