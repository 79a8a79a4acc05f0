import { numberOf } from '../../../engine/readouts';
import type { ThingId } from '../../../engine/sentence';
import { countBits } from '../../../lib/bits';
import type { Bench, Design } from './bench';
import { forEachPacket, isBlind } from './cube';
import { decisionAt, freeAfter, narrate, wanting, type Decision } from './decision';
import { figuresOf, type CubeFigures } from './metrics';
import { BUFFERED } from './schemes';

export const LINK = { idle: 0, useful: 1, blind: 2 } as const;

export interface DecisionFrame extends Decision {
  readonly caption: string;
  /** The outputs that are still free, as bits, and how many packets wanted each as the latest choice was made. */
  readonly free: number;
  readonly wanted: readonly number[];
}

export interface DeflectionFrame {
  readonly node: number;
  /** How many choices are on show. */
  readonly turns: number;
  readonly isCrossing: boolean;
  /** The node's own decision, and the rival scheme's for the same packets. */
  readonly decisions: readonly DecisionFrame[];
  /** At `node * dimensions + output`: what that link carries in this cycle. */
  readonly links: Uint8Array;
  /** For each node: the packets that stay in its buffers. */
  readonly buffered: Uint8Array;
  /** Packets by the hops that they have to go. */
  readonly distances: readonly number[];
  readonly figures: readonly CubeFigures[];
}

type Located = { readonly packet: number; readonly node: number };

export function locate({ specs }: Design, { cubes: [cube] }: Bench, serial: number | undefined): Located | undefined {
  let found: Located | undefined;
  if (serial !== undefined)
    forEachPacket(specs[0], cube, (packet, node) => {
      if (cube.packets.serial[packet] === serial) found = { packet, node };
    });
  return found;
}

export function turnsShown({ ticksPerCycle, specs }: Design, { ticks }: Bench): number {
  return ticksPerCycle === 1 ? specs[0].rows + 1 : ticks % ticksPerCycle;
}

export function distancesOf({ specs: [spec] }: Design, { cubes: [cube] }: Bench): number[] {
  const counts = new Array<number>(spec.outputs + 1).fill(0);
  forEachPacket(spec, cube, (packet, node) => counts[countBits(node ^ cube.packets.destination[packet])]++);
  return counts;
}

function decisionFrameOf(decision: Decision, turns: number): DecisionFrame {
  const before = freeAfter(decision, turns - 1);
  const wanted = Array.from({ length: decision.outputs }, (_, output) =>
    before & (1 << output) ? wanting(decision, turns - 1, output).length : 0,
  );
  return { ...decision, caption: narrate(decision, turns), free: freeAfter(decision, turns), wanted };
}

/** The node on show is the selected one, or that of the selected packet, or else `focus`. */
export function frameOf(design: Design, bench: Bench, focus: unknown, selection: ThingId | undefined): DeflectionFrame {
  const [[spec], [cube]] = [design.specs, bench.cubes];
  const node =
    numberOf(selection, 'node', spec.nodes) ??
    locate(design, bench, numberOf(selection, 'packet'))?.node ??
    numberOf(String(focus), 'node', spec.nodes) ??
    0;
  const turns = turnsShown(design, bench);
  const [links, buffered] = [new Uint8Array(spec.nodes * spec.outputs), new Uint8Array(spec.nodes)];
  forEachPacket(spec, cube, (packet, at, row) => {
    const output = cube.outcome[row];
    const use = isBlind(at, cube.packets.destination[packet], output) ? LINK.blind : LINK.useful;
    if (output === BUFFERED) buffered[at]++;
    else links[at * spec.outputs + output] = use;
  });
  return {
    node,
    turns,
    links,
    buffered,
    isCrossing: turns > spec.rows,
    decisions: design.specs.map((each) => decisionFrameOf(decisionAt(design, bench, node, each), turns)),
    distances: distancesOf(design, bench),
    figures: bench.cubes.map((each) => figuresOf(design, each)),
  };
}
