import type { ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import type { Point } from '../geometry';
import { Label } from './Label';
import { inked, Part, type Look } from './Part';

export interface MemoryRow extends Look {
  /** A text for each column, the address first. */
  readonly cells: readonly string[];
  /** What is being done to it now. It is then lit, and marked R or W. */
  readonly access?: 'read' | 'write';
  readonly thing?: ThingId;
}

interface Props extends Point, Look {
  /** Written above it. */
  readonly label: string;
  readonly columns: readonly { readonly title: string; readonly width: number }[];
  readonly rows: readonly MemoryRow[];
  /** The room that it keeps, in rows. With more than this, it shows those around the first that is accessed. */
  readonly shownRows?: number;
  /** What stands in a table with no rows. */
  readonly emptyText?: string;
  readonly thing?: ThingId;
}

export const MEMORY_ROW_HEIGHT = 18;
const MARGIN = 16;

/** Its width is that of its columns plus 16, and its height is a heading plus its rows. */
export function MemoryTable(props: Props): ReactElement {
  const { x, y, label, columns, rows, shownRows = Math.max(1, rows.length), emptyText = 'empty', thing } = props;
  const leftOf = (column: number): number => columns.slice(0, column).reduce((sum, { width }) => sum + width, MARGIN);
  const [width, height] = [leftOf(columns.length), (shownRows + 1) * MEMORY_ROW_HEIGHT + 3];
  const accessed = rows.findIndex(({ access }) => access !== undefined);
  const first = Math.max(0, Math.min(accessed - (shownRows >> 1), rows.length - shownRows));
  const shown = rows.slice(first, first + shownRows);
  return (
    <g {...inked('memory', props)}>
      <Part thing={thing} label={label} box={{ x, y, width, height }}>
        <text className="quiet" x={x} y={y - 9}>
          {label}
          {shown.length < rows.length && ` (${first + 1}–${first + shown.length} of ${rows.length})`}
        </text>
        <rect className="queue-case" x={x} y={y} width={width} height={height} rx={5} />
        {columns.map(({ title, width: room }, i) => (
          <Label key={i} x={x + leftOf(i)} y={y + 10} fit={[room - 4, 5.6]} text={title} />
        ))}
        <path className="rule" d={`M${x} ${y + MEMORY_ROW_HEIGHT}h${width}`} />
        {rows.length === 0 && (
          <Label x={x + width / 2} y={y + (height + MEMORY_ROW_HEIGHT) / 2} anchor="middle" text={emptyText} />
        )}
      </Part>
      {shown.map((row, i) => {
        const box = { x: x + 3, y: y + (i + 1) * MEMORY_ROW_HEIGHT + 2, width: width - 6, height: 16 };
        const middle = box.y + box.height / 2;
        return (
          <Part key={first + i} thing={row.thing} label={`${label}: ${row.cells.join(', ')}`} box={box}>
            <g {...inked(row.access ? 'memory-row is-lit' : 'memory-row', row)}>
              <rect {...box} rx={3} />
              {row.access && (
                <Label kind="memory-access" x={x + 5} y={middle} text={row.access === 'read' ? 'R' : 'W'} />
              )}
              {columns.map(({ width: room }, at) => (
                <Label
                  key={at}
                  kind="plain"
                  x={x + leftOf(at)}
                  y={middle}
                  fit={[room - 4, 6.7]}
                  text={row.cells[at] ?? ''}
                />
              ))}
            </g>
          </Part>
        );
      })}
    </g>
  );
}
