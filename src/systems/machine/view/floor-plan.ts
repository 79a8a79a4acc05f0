// Where everything stands: a row for each node, from its cores at the left to its DRAM at the right.
import type { ThingId } from '../../../engine/sentence';
import { rect, type Rect } from '../../../ui/kit/diagram';
import type { Box } from '../../../ui/kit/geometry';
import type { MachineScene } from '../model/readings/frame';
import { RIBBON_HEIGHT } from './TimeRibbon';

export const BLOCKS = {
  bridge: { title: 'Bridge', x: 228, width: 82 },
  router: { title: 'Router', x: 328, width: 72 },
  translator: { title: 'Translator', x: 418, width: 82 },
  controller: { title: 'Controller', x: 518, width: 76 },
  dram: { title: 'DRAM', x: 612, width: 60 },
} as const;

export type BlockKind = keyof typeof BLOCKS;
export const BLOCK_KINDS = Object.keys(BLOCKS) as BlockKind[];

export interface RowPlan {
  readonly chip: Rect;
  readonly board: Rect;
  /** By router. The last is the gateway. */
  readonly tiles: readonly Rect[];
  readonly blocks: Readonly<Record<BlockKind, Rect>>;
}

export interface FloorPlan {
  readonly rows: readonly RowPlan[];
  readonly links: readonly Rect[];
  /** Where a load's time is drawn. A long line of nodes leaves no room for it. */
  readonly ribbon?: Rect;
}

const WIDTH = 680;
export const MESH = { x: 8, width: 200 };
const CHIP_EDGE = 265;
const LINK = { width: 190, height: 40 };
const ROW_GAP = 8;
const TITLE = 28;

/** Up to two nodes keep the room for their blocks' pictures. */
function lowestRow({ meshSide, chips }: MachineScene): number {
  return Math.max(chips.length <= 2 ? 192 : 142, TITLE + 30 * meshSide + 6);
}

function ribbonRoom({ chips }: MachineScene): number {
  return chips.length <= 3 ? RIBBON_HEIGHT + ROW_GAP : 0;
}

export function worldOf(scene: MachineScene): { world: Box; tallest: number } {
  const bottom = Math.max(326, scene.chips.length * (lowestRow(scene) + ROW_GAP) - ROW_GAP + ribbonRoom(scene));
  return {
    world: { left: 0, top: 0, right: WIDTH, bottom },
    tallest: Math.max(bottom, scene.chips.length > 1 ? 500 : 440),
  };
}

function rowPlan({ meshSide: side }: MachineScene, y: number, height: number): RowPlan {
  const down = Math.min(110, (height - TITLE - 6) / side);
  const across = MESH.width / side;
  const [meshTop, gap] = [y + TITLE + (height - TITLE - 6 - side * down) / 2, Math.min(16, down / 4)];
  const tall = Math.min(290, height - 2 * TITLE - 6);
  const blocks = BLOCK_KINDS.map((kind) => [
    kind,
    rect(BLOCKS[kind].x, y + (height - tall) / 2, BLOCKS[kind].width, tall),
  ]);
  return {
    chip: rect(0, y, CHIP_EDGE, height),
    board: rect(CHIP_EDGE + 8, y, WIDTH - CHIP_EDGE - 8, height),
    tiles: Array.from({ length: side * side }, (_, router) => {
      const [column, row] = [router % side, side - 1 - Math.floor(router / side)];
      return rect(MESH.x + column * across + 4, meshTop + row * down + gap / 2, across - 8, down - gap);
    }),
    blocks: Object.fromEntries(blocks) as RowPlan['blocks'],
  };
}

export function floorPlan(scene: MachineScene, height: number): FloorPlan {
  const pitch = (height - ribbonRoom(scene) + ROW_GAP) / scene.chips.length;
  const { x, width } = BLOCKS.router;
  return {
    ribbon: ribbonRoom(scene) > 0 ? rect(0, height - RIBBON_HEIGHT, WIDTH, RIBBON_HEIGHT) : undefined,
    rows: scene.chips.map(({ node }) => rowPlan(scene, node * pitch, pitch - ROW_GAP)),
    links: scene.chips
      .slice(1)
      .map(({ node }) =>
        rect(x + width / 2 - 16, node * pitch - ROW_GAP / 2 - LINK.height / 2, LINK.width, LINK.height),
      ),
  };
}

export function blockThing(node: number, kind: BlockKind): ThingId {
  return `node${node}/${kind}`;
}

const BLOCK_MARGIN = 23;
const CAPTION = 12;

/** The inside of a block: requests above, replies below, and between them a picture of it, if there is room. */
export function bandsOf({ x, y, width, height }: Rect): Record<'requests' | 'glyph' | 'caption' | 'replies', Rect> {
  const room = height - 2 * BLOCK_MARGIN - 2;
  const [glyph, caption] = room < 80 ? [0, 0] : [Math.min(66, 0.38 * room), CAPTION];
  const pen = (room - glyph - caption) / 2;
  const band = (top: number, tall: number): Rect => rect(x + 4, y + BLOCK_MARGIN + top, width - 8, tall);
  return {
    requests: band(0, pen),
    glyph: band(pen, glyph),
    caption: band(pen + glyph, caption),
    replies: band(pen + glyph + caption, pen),
  };
}
