// Where the parts of one switch stand. Both designs share the queues on the left and the outputs on the right.
import type { Point } from '../../../ui/kit/geometry';
import type { PanelFrame } from '../model/frame';
import type { Packet } from '../model/stream';

export const WIDTH = 700;
export const HEADING = 32;
export const X = { queueTail: 62, queueFront: 226, body: 238, bodyEnd: 486, outputEnd: 648 } as const;
/** How far a packet moves along its output in one packet time. */
export const OUTPUT_PACE = 54;
const SLOT_WIDTH = 46;
const GAP = 3;
const SLOT_AREA = 164;

export interface FloorPlan {
  readonly ports: number;
  readonly pitch: number;
  readonly height: number;
  readonly packetHeight: number;
}

export function floorPlanOf(ports: number, height: number): FloorPlan {
  const pitch = (height - HEADING - 12) / ports;
  return { ports, pitch, height, packetHeight: Math.min(24, pitch - 7) };
}

export function inputY({ pitch }: FloorPlan, input: number): number {
  return HEADING + (input + 0.5) * pitch;
}

/** A crossbar's outputs run between its input rows. */
export function outputY(plan: FloorPlan, { kind }: PanelFrame, output: number): number {
  return inputY(plan, output) + (kind === 'crossbar' ? Math.min(12, 0.3 * plan.pitch) : 0);
}

export function columnX({ ports }: FloorPlan, output: number): number {
  const left = X.body + SLOT_WIDTH + 22;
  return left + ((output + 0.5) * (X.bodyEnd - left - 8)) / ports;
}

/** A register file's slots stand in columns, which narrow when there are many. */
export function slotPlace(plan: FloorPlan, { kind, slots }: PanelFrame, slot: number): Point & { width: number } {
  if (kind === 'crossbar') return { x: X.body + 8 + SLOT_WIDTH / 2, y: inputY(plan, slot), width: SLOT_WIDTH };
  const span = plan.pitch * plan.ports;
  const columns = Math.ceil(slots.length / Math.max(plan.ports, Math.floor(span / (plan.packetHeight + 7))));
  const rows = Math.ceil(slots.length / columns);
  const across = Math.min(SLOT_WIDTH + 6, SLOT_AREA / columns);
  const x = X.body + 30 + SLOT_AREA / 2 + (Math.floor(slot / rows) - (columns - 1) / 2) * across;
  return { x, y: HEADING + (((slot % rows) + 0.5) * span) / rows, width: 0.88 * across };
}

export interface Placed extends Point {
  readonly packet: Packet;
  readonly width: number;
}

function widthOf({ length }: Packet): number {
  return Math.max(14, Math.min(SLOT_WIDTH - 4, 24 * Math.sqrt(length)));
}

/** Every packet in a queue or a slot that there is room to draw, by its number. */
export function placePackets(plan: FloorPlan, panel: PanelFrame): Map<number, Placed> {
  const placed = new Map<number, Placed>();
  panel.queues.forEach((queue, input) => {
    let front: number = X.queueFront;
    for (const packet of queue) {
      const width = widthOf(packet);
      if (front - width < X.queueTail) break;
      placed.set(packet.number, { packet, width, x: front - width / 2, y: inputY(plan, input) });
      front -= width + GAP;
    }
  });
  panel.slots.forEach((packet, slot) => {
    const place = slotPlace(plan, panel, slot);
    if (packet) placed.set(packet.number, { ...place, packet, width: Math.min(widthOf(packet), 0.9 * place.width) });
  });
  return placed;
}
