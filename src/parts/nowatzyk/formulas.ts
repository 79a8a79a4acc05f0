// The estimates on which Nowatzyk's summary tables rest, where those are not flow counts of real networks.
import { createStreams, nextBelow } from '../../engine/random';

export function choose(n: number, k: number): number {
  return k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k;
}

/** A figure at a size that the family cannot have, on a line against log N through the real sizes on either side. */
export function interpolated(sizes: readonly number[], nodes: number, figureAt: (size: number) => number): number {
  const above = sizes.findIndex((size) => size >= nodes);
  if (sizes[above] === nodes) return figureAt(nodes);
  const [low, high] = [sizes[above - 1], sizes[above]];
  const share = Math.log(nodes / low) / Math.log(high / low);
  return (1 - share) * figureAt(low) + share * figureAt(high);
}

/** Equations 2.3 to 2.6, as printed. A flow count gives more. */
export function cyclesBandwidth(radix: number, length: number): number {
  const cycles = radix ** length;
  let passing = 0;
  for (let digits = 2; digits < length; digits++)
    passing += (digits - 1) * choose(length, digits) * (radix - 1) ** digits;
  const local = Math.floor((length * length) / 4);
  return Math.min(2 / ((radix - 1) * length), (2 * cycles) / (passing + cycles * local));
}

/** Equation 2.14: the mean distance of a k-ary cube times its channels for each node, at any size. */
export function cubePinLatency(radix: number, nodes: number): number {
  return ((radix - 1) / 2) * (Math.log(nodes) / Math.log(radix)) ** 2;
}

/**
 * The mean distance in the abstract network of section 2.4.1.6, by sampling. Each channel ends at any node, and a level
 * of the broadcast tree that reaches no new node is drawn again.
 */
export function abstractRandomDistance(nodes: number, fanOut: number, samples: number): number {
  const streams = createStreams(1, 'abstract random network');
  let hops = 0;
  for (let sample = 0; sample < samples; sample++) {
    for (let reached = 1, leaves = 1, depth = 1; reached < nodes;) {
      let found = 0;
      for (let channel = 0; channel < leaves * fanOut; channel++)
        if (nextBelow(streams, 0, nodes) >= reached + found) found++;
      if (found === 0) continue;
      hops += found * depth++;
      reached += leaves = found;
    }
  }
  return hops / (samples * nodes);
}
