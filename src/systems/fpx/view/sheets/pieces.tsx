// What the close-ups share. Each is 680 units wide, and stretches to the height of the stage.
import type { ReactElement } from 'react';
import { plural } from '../../../../engine/sentence';
import { hex } from '../../../../lib/tables/hex-lines';
import { MEMORY_ROW_HEIGHT, MemoryTable, rect, Region, Wire } from '../../../../ui/kit/diagram';
import type { MemoryRow, Point, Rect, Transition } from '../../../../ui/kit/diagram';
import type { FpxFrame, FpxScene } from '../../model/readings/frame';
import type { LongWord, Slot } from '../../model/state';
import { SHEET } from '../floor-plan';

export interface SheetProps {
  readonly frame: FpxFrame;
  readonly scene: FpxScene;
  readonly phase: number;
  readonly height: number;
}

export const MARGIN = 12;
/** Below the title. */
export const TOP = 34;

interface GroundProps {
  readonly title: string;
  readonly height: number;
  readonly thing?: string;
  readonly identity?: number;
}

export function Ground({ height, ...region }: GroundProps): ReactElement {
  return <Region {...rect(0, 0, SHEET.right, height)} {...region} />;
}

/** States that follow each other in a ring, each with the condition on which it is left. */
export function ring(
  names: readonly string[],
  conditions: readonly string[],
): { states: { name: string }[]; transitions: Transition[] } {
  return {
    states: names.map((name) => ({ name })),
    transitions: names.map((from, i) => ({ from, to: names[(i + 1) % names.length], label: conditions[i] })),
  };
}

interface LevelProps {
  readonly name: string;
  readonly points: readonly Point[];
  readonly isAsserted: boolean;
  readonly isActiveLow?: boolean;
}

/** A wire of one bit with its level, lit while it is asserted. */
export function Level({ name, points, isAsserted, isActiveLow = false }: LevelProps): ReactElement {
  return (
    <Wire
      points={points}
      label={`${name}: ${+(isAsserted !== isActiveLow)}`}
      kind={isAsserted ? 'bus' : 'plain'}
      tone={isAsserted ? 'active' : undefined}
    />
  );
}

/** How many rows of a table fit, below its heading. */
export function rowsIn(height: number): number {
  return Math.floor((height - 3) / MEMORY_ROW_HEIGHT) - 1;
}

export function wordText(word: number | LongWord): string {
  return typeof word === 'number' ? hex(word, 9) : word.map((half) => hex(half, 8)).join(' ');
}

interface ContentsProps {
  readonly memory: FpxFrame['memory'];
  readonly box: Rect;
  readonly digits: number;
  readonly lit?: Pick<Slot, 'address' | 'write'>;
}

/** The words of a memory that have been written, around the one that is looked at. */
export function Contents({ memory, box: { x, y, width, height }, digits, lit }: ContentsProps): ReactElement {
  const { words = 0, rows: near = [], middle = 0 } = memory ?? {};
  const shownRows = rowsIn(height);
  const first = Math.max(0, Math.min(middle - (shownRows >> 1), near.length - shownRows));
  const rows = near.slice(first, first + shownRows).map(([address, word]): MemoryRow => ({
    cells: [hex(address, digits), wordText(word)],
    access: lit?.address === address ? (lit.write ? 'write' : 'read') : undefined,
  }));
  const columns = [
    { title: 'address', width: 50 },
    { title: 'word', width: width - 66 },
  ];
  const label = `Memory: ${plural(words, 'word')} written`;
  return (
    <MemoryTable x={x} y={y} label={label} columns={columns} rows={rows} shownRows={shownRows} emptyText="all zeros" />
  );
}
