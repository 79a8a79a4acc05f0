// A router's packets against its outputs: which could go where, and which goes where.
import type { ReactElement } from 'react';
import type { ThingId } from '../../../../engine/sentence';
import { inked, Label, Part, rect, Token, type Item, type Rect } from '../../../../ui/kit/diagram';
import './channel-map.css';

export interface MatrixColumn {
  readonly text: string;
  readonly label: string;
  readonly thing: ThingId;
  readonly isLit?: boolean;
  /** Written below it. */
  readonly foot?: string;
}

export interface MatrixCell {
  readonly state: 'open' | 'gone' | 'taken' | 'blind';
  readonly mark: string;
}

export interface MatrixRow {
  readonly item: Item;
  /** Written before its cells, and after them. */
  readonly key: string;
  readonly fate: string;
  readonly cells: readonly (MatrixCell | undefined)[];
  readonly isLit?: boolean;
}

interface Props extends Rect {
  /** In two lines, over the rows' keys. */
  readonly keyTitle: readonly [string, string];
  readonly columnTitle: string;
  readonly footTitle?: string;
  readonly columns: readonly MatrixColumn[];
  readonly rows: readonly MatrixRow[];
  /** The rows that it keeps room for. */
  readonly room: number;
}

const [TOKEN, KEY, FATE, CAP, HEAD] = [50, 30, 42, 13, 20];
const TOKEN_PITCH = 20;

export function AssignmentMatrix(props: Props): ReactElement {
  const { x, y: top, width, height: whole, keyTitle, columnTitle, footTitle, columns, rows, room } = props;
  const [left, y, height] = [x + TOKEN + KEY, top + CAP, whole - CAP];
  const across = Math.min(46, (width - TOKEN - KEY - FATE) / columns.length);
  const down = Math.min(40, (height - HEAD - (footTitle ? HEAD : 0)) / room);
  const [right, bottom] = [left + across * columns.length, y + HEAD + down * room];
  const isTight = columns.some(({ text }) => 6.7 * text.length > across - 3);
  const middleOf = (column: number): number => left + (column + 0.5) * across;
  const shrink = Math.min(1, down / TOKEN_PITCH);
  return (
    <g>
      {rows.map(
        ({ isLit }, row) =>
          isLit && (
            <rect
              key={row}
              className="matrix-band"
              {...rect(x - 3, y + HEAD + row * down, right - x + FATE + 3, down)}
              rx={4}
            />
          ),
      )}
      {keyTitle.map((words, line) => (
        <Label key={line} x={left - 7} y={y + HEAD / 2 + (line - 1) * CAP} anchor="end" text={words} />
      ))}
      <Label x={(left + right) / 2} y={top + (isTight ? 2 : 6)} anchor="middle" text={columnTitle} />
      <Label x={left - 5} y={bottom + HEAD / 2} anchor="end" text={footTitle} />
      {columns.map(({ text, label, thing, isLit, foot }, column) => {
        const [edge, middle] = [left + column * across, middleOf(column)];
        const stagger = column % 2 === 0 ? -6 : 5;
        return (
          <g key={column}>
            {isLit && (
              <rect className="matrix-band" {...rect(edge, y, across, bottom - y + (footTitle ? HEAD : 0))} rx={4} />
            )}
            <path className="rule" d={`M${middle} ${y + HEAD}V${bottom}`} />
            <Part thing={thing} label={label} box={rect(edge + 3, y + 3, Math.max(1, across - 6), HEAD - 6)}>
              <Label kind="strong" x={middle} y={y + HEAD / 2 + (isTight ? stagger : 0)} anchor="middle" text={text} />
            </Part>
            <Label kind="strong" x={middle} y={bottom + HEAD / 2} anchor="middle" text={foot} />
          </g>
        );
      })}
      {rows.map(({ item, key, fate, cells }, row) => {
        const middle = y + HEAD + (row + 0.5) * down;
        const [wide, high] = [Math.min(30, across - 2.5), Math.min(26, down - 2.5)];
        return (
          <g key={row}>
            <g transform={`translate(${x + TOKEN / 2} ${middle}) scale(${shrink})`}>
              <Token x={0} y={0} width={TOKEN} item={item} />
            </g>
            <Label x={left - 7} y={middle} anchor="end" fit={[KEY - 9, 6.2]} text={key} />
            {cells.map(
              (cell, column) =>
                cell && (
                  <g
                    key={column}
                    {...inked('inert', cell.state === 'blind' ? { tone: 'waiting' } : { identity: item.identity })}
                  >
                    <rect
                      className={`matrix-cell is-${cell.state}`}
                      {...rect(middleOf(column) - wide / 2, middle - high / 2, wide, high)}
                      rx={cell.state === 'blind' ? 13 : 3}
                    />
                    <Label kind="matrix-mark" x={middleOf(column)} y={middle} fit={[wide, 6.7]} text={cell.mark} />
                  </g>
                ),
            )}
            <Label kind={fate === 'blind' ? 'quiet matrix-blind' : 'quiet'} x={right + 4} y={middle} text={fate} />
          </g>
        );
      })}
    </g>
  );
}
