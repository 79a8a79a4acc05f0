import { memoize } from '../../../lib/memo';
import { range } from '../../../lib/numbers';
import {
  curveBetween,
  distance,
  pathThrough,
  poseAlong,
  shifted,
  type Box,
  type Path,
  type Point,
  type Pose,
} from '../../../ui/kit/geometry';
import type { WaveformScene } from '../model/frame';
import { boundsOf, layoutOf } from './layout/layout';
import { BUFFER_PADDING, bufferLengthOf, type Shape } from './layout/sizes';
import { labelsOf } from './names';

/** From one heading to another, inside a block. */
export function curveThrough(from: Pose, to: Pose): Path {
  const turnsBack = from.dx * to.dx + from.dy * to.dy < -0.9;
  return pathThrough(curveBetween(from, to, turnsBack ? Math.min(1.2, 45 / (distance(from, to) || 1)) : 0.42));
}

const PIECES_OF_A_PATH = 12;

export function pointsAlong(path: Path): Point[] {
  return range(PIECES_OF_A_PATH + 1).map((step) => poseAlong(path, (path.length * step) / PIECES_OF_A_PATH));
}

/** Where every block, wire and buffer slot of a design is drawn. A buffer sits on its link, at the receiver's edge. */
export class FloorPlan {
  readonly names: readonly string[];
  readonly shapes: readonly Shape[];
  readonly wires: readonly Path[];
  readonly bounds: Box;
  /** Where each link leaves its sender and enters its receiver. */
  readonly outlets: readonly Pose[];
  readonly inlets: readonly Pose[];
  private readonly crossings = memoize((key: number) =>
    curveThrough(this.inlets[Math.floor(key / this.wires.length)], this.outlets[key % this.wires.length]),
  );

  /** @param aspect The stage's width over its height. */
  constructor(
    readonly scene: WaveformScene,
    aspect: number,
  ) {
    this.names = labelsOf(scene);
    const { shapes, lines } = layoutOf(scene, this.names, aspect);
    this.shapes = shapes;
    this.wires = lines.map(pathThrough);
    this.bounds = boundsOf(shapes, lines);
    this.outlets = this.wires.map((wire) => poseAlong(wire, 0));
    this.inlets = this.wires.map((wire) => poseAlong(wire, wire.length));
  }

  bufferLength(link: number): number {
    return bufferLengthOf(this.scene.links[link].depth);
  }

  slotLength(link: number): number {
    return (this.bufferLength(link) - 2 * BUFFER_PADDING) / this.scene.links[link].depth;
  }

  /** The middle of the buffer. */
  buffer(link: number): Pose {
    return shifted(this.inlets[link], -1 - this.bufferLength(link) / 2);
  }

  /** How far along its wire a slot is. Slot 0 is the front, and fractions lie between slots. */
  toSlot(link: number, slot: number): number {
    return this.wires[link].length - 1 - BUFFER_PADDING - (slot + 0.5) * this.slotLength(link);
  }

  slot(link: number, slot: number): Pose {
    return poseAlong(this.wires[link], this.toSlot(link, slot));
  }

  /** So far before the back of the buffer. */
  beforeBuffer(link: number, gap: number): Pose {
    return poseAlong(this.wires[link], this.wires[link].length - this.bufferLength(link) - 1 - gap);
  }

  /** The way through the block between two links. */
  crossing(input: number, output: number): Path {
    return this.crossings(input * this.wires.length + output);
  }
}
