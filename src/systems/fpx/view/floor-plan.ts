// Where everything stands on the board, for a stage of any height.
import { lineThrough as line, rect, type Rect } from '../../../ui/kit/diagram';
import type { Box, Point } from '../../../ui/kit/geometry';
import type { FpxFrame } from '../model/readings/frame';
import type { LinkName, ModuleName, Port, Side } from '../model/wiring';

/** The board and every close-up, at their lowest. */
export const SHEET: Box = { left: 0, top: 0, right: 680, bottom: 326 };
export const TALLEST = 490;

export type Memory = 'sram/0' | 'sram/1' | 'sdram';
type Placed = Memory | Side | ModuleName | 'monitor' | 'rad' | 'ccp' | 'reconfiguration' | 'nid';

export interface LinkPlan {
  readonly points: readonly Point[];
  readonly lamp: Point;
  /** Where the cell's number stands. */
  readonly tag: Point;
}

export interface FloorPlan {
  readonly places: Readonly<Record<Placed, Rect>>;
  readonly nidQueues: Readonly<Record<Port, Rect & { readonly exit: 'left' | 'right'; readonly label: string }>>;
  readonly links: Readonly<Record<LinkName, LinkPlan>>;
  /** The height at which the bus of each memory runs. */
  readonly busLanes: Readonly<Record<Memory, number>>;
}

/** What each piece of the board is given. */
export interface OfFrame {
  readonly frame: FpxFrame;
  readonly plan: FloorPlan;
}

const MEMORY_HEIGHT = 50;

export function floorPlan(height: number): FloorPlan {
  const spare = height - SHEET.bottom;
  const lanePitch = 5 + 0.04 * spare;
  const radTop = MEMORY_HEIGHT + 4 * lanePitch;
  const [top, blockHeight] = [radTop + 7, 80 + 0.14 * spare];
  const bottom = top + blockHeight;
  const nidTop = bottom + 50 + 0.3 * spare;
  const lane = (bottom + 7 + nidTop) / 2;
  const slot = 22 + 0.03 * spare;
  const [upper, lower] = [nidTop + 32 + 0.05 * spare, height - 20 - 0.08 * spare];
  const middle = (upper + lower) / 2;
  const inner = bottom - 18;
  const queue = (x: number, y: number): Rect => rect(x, y - slot / 2, 90, slot);
  const side = (x: number): Rect => rect(x, middle - 24, 80, height - middle + 24);
  return {
    places: {
      'sram/0': rect(0, 0, 190, MEMORY_HEIGHT),
      'sram/1': rect(204, 0, 190, MEMORY_HEIGHT),
      sdram: rect(408, 0, 154, MEMORY_HEIGHT),
      monitor: rect(576, 0, 104, MEMORY_HEIGHT),
      rad: rect(0, radTop, 680, blockHeight + 14),
      ccp: rect(46, top, 114, blockHeight),
      ingress: rect(224, top, 154, blockHeight),
      reconfiguration: rect(394, top + blockHeight / 2 - 23, 110, 46),
      egress: rect(520, top, 154, blockHeight),
      nid: rect(160, nidTop, 360, height - nidTop),
      lc: side(0),
      sw: side(600),
    },
    nidQueues: {
      lc: { ...queue(165, middle), exit: 'right', label: 'line card' },
      sw: { ...queue(422, lower), exit: 'left', label: 'switch' },
      ingress: { ...queue(300, upper), exit: 'right', label: 'ingress' },
      egress: { ...queue(422, upper), exit: 'left', label: 'egress' },
    },
    links: {
      lcIn: {
        points: line(80, middle, 165, middle),
        lamp: { x: 151, y: middle - 15 },
        tag: { x: 114, y: middle - 19 },
      },
      lcOut: { points: line(160, lower, 80, lower), lamp: { x: 90, y: lower - 15 }, tag: { x: 122, y: lower + 18 } },
      swIn: { points: line(600, lower, 512, lower), lamp: { x: 529, y: lower - 15 }, tag: { x: 560, y: lower + 18 } },
      swOut: {
        points: line(520, middle, 600, middle),
        lamp: { x: 590, y: middle - 15 },
        tag: { x: 552, y: middle - 19 },
      },
      ccpIn: {
        points: line(268, nidTop, 268, lane, 76, lane, 76, bottom),
        lamp: { x: 62, y: bottom + 17 },
        tag: { x: 122, y: lane + 19 },
      },
      ingressIn: {
        points: line(160, inner, 224, inner),
        lamp: { x: 215, y: inner - 15 },
        tag: { x: 191, y: inner - 31 },
      },
      ingressOut: {
        points: line(350, bottom, 350, lane, 286, lane, 286, upper, 300, upper),
        lamp: { x: 299, y: lane + 15 },
        tag: { x: 380, y: lane },
      },
      egressIn: {
        points: line(430, nidTop, 430, lane, 556, lane, 556, bottom),
        lamp: { x: 541, y: bottom + 13 },
        tag: { x: 484, y: lane - 19 },
      },
      egressOut: {
        points: line(640, bottom, 640, nidTop + 4, 536, nidTop + 4, 536, upper, 512, upper),
        lamp: { x: 549, y: nidTop + 18 },
        tag: { x: 606, y: nidTop - 15 },
      },
    },
    busLanes: {
      'sram/0': MEMORY_HEIGHT + lanePitch,
      'sram/1': MEMORY_HEIGHT + 2 * lanePitch,
      sdram: MEMORY_HEIGHT + 3 * lanePitch,
    },
  };
}
