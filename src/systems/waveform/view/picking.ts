import type { ThingId } from '../../../engine/sentence';
import type { Mark } from '../../../parts/network/view/paint-flits';
import { nearest, SLACK } from '../../../parts/network/view/picking';
import { distance, distanceToPath, type Point } from '../../../ui/kit/geometry';
import type { WaveformScene } from '../model/frame';
import { blockThing, linkThing, packetNumber, packetThing, thingAmong, type Thing } from '../model/things';
import type { FloorPlan } from './floor-plan';
import { BUFFER_WIDTH } from './layout/sizes';
import { gapTo, type Zoom } from './zoom';

export function thingOf({ blocks, links, packets }: WaveformScene, id: ThingId | undefined): Thing | undefined {
  return thingAmong({ block: blocks.length, link: links.length, packet: packets }, id);
}

export function idOf({ kind, index }: Thing): ThingId {
  return { block: blockThing, link: linkThing, packet: packetThing }[kind](index);
}

export function labelOf({ blocks, links }: WaveformScene, { kind, index }: Thing): string {
  return kind === 'packet' ? `Packet ${packetNumber(index)}` : kind === 'link' ? links[index].id : blocks[index].name;
}

export function thingAt(plan: FloorPlan, zoom: Zoom, marks: readonly Mark[], point: Point): Thing | undefined {
  const slack = SLACK / zoom.scale;
  const mark = nearest(
    marks,
    ({ pose, length }) => distance(pose, point) - Math.min(length, BUFFER_WIDTH) / 2,
    slack / 4,
  );
  if (mark) return { kind: 'packet', index: mark.serial - 1 };
  const block = nearest(zoom.blocks, (at) => gapTo(plan.shapes[at], point), zoom.level === 'far' ? 3 * slack : 0);
  if (block !== undefined) return { kind: 'block', index: block };
  const link = nearest(zoom.links, (at) => distanceToPath(plan.wires[at], point), BUFFER_WIDTH / 2 + slack);
  return link === undefined ? undefined : { kind: 'link', index: link };
}
