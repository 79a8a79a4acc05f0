// A one-way ring of wormhole routers, written plainly and apart from the product, with a record of what happened.
import { diceFor } from '../../stress/dice';
import type { LinkWaves } from './observed';

export interface Ring {
  seed: number;
  nodes: number;
  depth: number;
  longest: number;
  /** One packet in so many cycles, from each source. */
  interval: number;
  /** Whether packets may pass from the last node to the first, which can lock. */
  wraps: boolean;
  /** The sink of node 1 takes nothing from this cycle on, for so many. */
  pause?: [from: number, cycles: number];
  /** Routers add 1 to bits 23:20 of a head. */
  countsHops?: boolean;
}

interface Flit {
  data: number;
  isHead: boolean;
  isLast: boolean;
  destination: number;
  packet: { sent?: number };
}

/** A head has its destination in bits 3:0, and the number of flits after it in 7:4. */
export function runRing({ seed, nodes, depth, longest, interval, wraps, pause, countsHops }: Ring, cycles: number) {
  const dice = diceFor(seed);
  const waves: Record<string, Record<'valid' | 'ready' | 'data' | 'last', number[]>> = {};
  const routers = Array.from({ length: nodes }, () => ({
    source: [] as Flit[],
    inputs: [[], []] as Flit[][],
    owners: [-1, -1],
  }));
  const latencies: number[] = [];
  const lastMoved = new Map<string, number>();

  const makePacket = (node: number): Flit[] => {
    const destination = (node + 1 + dice.below(wraps ? nodes - 1 : nodes - 1 - node)) % nodes;
    const [size, packet] = [1 + dice.below(longest), {}];
    const head = destination | ((size - 1) << 4) | (dice.below(4096) << 8);
    return Array.from({ length: size }, (_, at) => {
      const data = at === 0 ? head : dice.below(2 ** 30);
      return { data, isHead: at === 0, isLast: at === size - 1, destination, packet };
    });
  };

  for (let cycle = 0; cycle < cycles; cycle++) {
    const moves: (() => void)[] = [];
    const drive = (id: string, flit: Flit | undefined, ready: boolean, move: () => void) => {
      const wave = (waves[id] ??= { valid: [], ready: [], data: [], last: [] });
      wave.valid.push(+!!flit);
      wave.ready.push(+ready);
      wave.data.push(flit?.data ?? 0);
      wave.last.push(+!!flit?.isLast);
      if (flit && ready) moves.push(move, () => lastMoved.set(id, cycle));
    };
    routers.forEach(({ source, inputs, owners }, node) => {
      if (source.length === 0 && (wraps || node + 1 < nodes) && dice.below(interval) === 0)
        source.push(...makePacket(node));
      drive(`source${node} > router${node}`, source[0], inputs[0].length < depth, () => {
        source[0].packet.sent ??= cycle;
        inputs[0].push(source.shift()!);
      });
      for (const output of [0, 1]) {
        const wants = (input: number) =>
          inputs[input][0]?.isHead && +(inputs[input][0].destination !== node) === output;
        if (owners[output] < 0) owners[output] = [cycle % 2, 1 - (cycle % 2)].find(wants) ?? -1;
        const front = inputs[owners[output]]?.[0];
        const flit = front?.isHead && countsHops ? { ...front, data: front.data + 2 ** 20 } : front;
        const next = routers[(node + 1) % nodes].inputs[1];
        const isPaused = node === 1 && pause && cycle >= pause[0] && cycle < pause[0] + pause[1];
        const [to, ready] = output ? [`router${(node + 1) % nodes}`, next.length < depth] : [`sink${node}`, !isPaused];
        drive(`router${node} > ${to}`, flit, ready, () => {
          inputs[owners[output]].shift();
          if (flit.isLast) owners[output] = -1;
          if (output) next.push(flit);
          else if (flit.isLast) latencies.push(cycle - flit.packet.sent!);
        });
      }
    });
    for (const move of moves) move();
  }
  return { waves: waves as Record<string, LinkWaves>, latencies, lastMoved };
}
