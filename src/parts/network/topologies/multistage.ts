// Butterflies and fat trees: levels of equal width, where each step between levels changes one digit of the position.
import { InputError, quote } from '../../../lib/errors';
import { product, type Blueprint } from '../topology';
import type { TopologyRecord } from '.';

export function power(radix: number, exponent: number): number {
  return product(new Array<number>(exponent).fill(radix));
}

/** Calls `join` for each link from one level to the next, with the port at either end. */
function forEachStep(
  radix: number,
  levels: number,
  join: (from: number, outPort: number, to: number, inPort: number) => void,
): void {
  const width = power(radix, levels - 1);
  for (let level = 0; level < levels - 1; level++) {
    const weight = power(radix, levels - 2 - level);
    for (let position = 0; position < width; position++) {
      const digit = Math.floor(position / weight) % radix;
      for (let port = 0; port < radix; port++) {
        join(level * width + position, port, (level + 1) * width + position + (port - digit) * weight, digit);
      }
    }
  }
}

/** Packets enter at level 0 and leave from the last. */
export function butterfly(radix: number, levels: number, latency: number): Blueprint {
  const width = power(radix, levels - 1);
  return {
    shape: { kind: 'butterfly', radix, levels },
    routers: levels * width,
    terminalSides: new Array<number>(levels).fill(radix),
    portsOf: () => radix,
    wire(wiring) {
      forEachStep(radix, levels, (from, outPort, to, inPort) => wiring.link(from, outPort, to, inPort, latency));
      for (let terminal = 0; terminal < width * radix; terminal++) {
        const position = Math.floor(terminal / radix);
        wiring.entry(terminal, position, terminal % radix);
        wiring.exit(terminal, (levels - 1) * width + position, terminal % radix);
      }
    },
  };
}

/** Level 0 is the top. A router's first `radix` ports lead down, and the rest up. */
function fatTree(radix: number, levels: number, latency: number): Blueprint {
  const width = power(radix, levels - 1);
  return {
    shape: { kind: 'fat-tree', radix, levels },
    routers: levels * width,
    terminalSides: new Array<number>(levels).fill(radix),
    portsOf: (router) => (router < width ? radix : 2 * radix),
    wire(wiring) {
      forEachStep(radix, levels, (parent, downPort, child, upPort) => {
        wiring.link(parent, downPort, child, radix + upPort, latency);
        wiring.link(child, radix + upPort, parent, downPort, latency);
      });
      for (let terminal = 0; terminal < width * radix; terminal++) {
        const leaf = (levels - 1) * width + Math.floor(terminal / radix);
        wiring.entry(terminal, leaf, terminal % radix);
        wiring.exit(terminal, leaf, terminal % radix);
      }
    },
  };
}

function recordOf(name: string, label: string, booksim: string, blueprint: typeof butterfly): TopologyRecord {
  return {
    name,
    label,
    booksim,
    sizes: ['2x2x2', '2x2x2x2', '4x4', '4x4x4'],
    checksSides: true,
    build(sides, { size, linkLatency }) {
      if (sides.every((side) => side === sides[0] && side >= 2)) return blueprint(sides[0], sides.length, linkLatency);
      const problem = `The size of a ${name} repeats a radix of 2 or more once for each level, as in 4x4x4, not ${quote(size)}.`;
      throw new InputError(problem, 'size');
    },
  };
}

export const records: TopologyRecord[] = [
  {
    ...recordOf('butterfly', 'Butterfly', 'fly', butterfly),
    order: 80,
    sizeHelp: 'For a butterfly or fat tree, the radix once for each level: 4x4x4 has 64 terminals.',
  },
  recordOf('fat-tree', 'Fat tree', 'fattree', fatTree),
];
