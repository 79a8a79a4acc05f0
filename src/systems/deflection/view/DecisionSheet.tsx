import { range } from 'd3';
import { memo, type ReactElement } from 'react';
import { countBits } from '../../../lib/bits';
import { AssignmentMatrix } from '../../../parts/network/view/channels/AssignmentMatrix';
import type { MatrixCell, MatrixRow } from '../../../parts/network/view/channels/AssignmentMatrix';
import { Caption, Label, rect, type Rect } from '../../../ui/kit/diagram';
import type { Choice } from '../model/decision';
import type { DecisionFrame } from '../model/frame';
import { BUFFERED } from '../model/schemes';

interface Props extends Rect {
  readonly title: string;
  readonly decision: DecisionFrame;
  readonly turns: number;
  readonly room: number;
}

const [TITLE, CAPTION, PADDING] = [26, 54, 12];

function rowOf(
  { outputs, free }: DecisionFrame,
  turns: number,
  { turn, serial, useful, output, isBlind }: Choice,
): MatrixRow {
  const isSettled = turn <= turns;
  const cellOf = (column: number): MatrixCell | undefined => {
    if (isSettled && column === output) return { state: isBlind ? 'blind' : 'taken', mark: String(turn) };
    if ((useful & (1 << column)) === 0) return undefined;
    return { state: !isSettled && free & (1 << column) ? 'open' : 'gone', mark: '' };
  };
  return {
    item: { text: `P${serial}`, identity: serial, thing: `packet/${serial}` },
    key: String(countBits(useful)),
    fate: !isSettled ? '' : output === BUFFERED ? 'waits' : isBlind ? 'blind' : '',
    cells: range(outputs).map(cellOf),
    isLit: turn === turns,
  };
}

export const DecisionSheet = memo(function DecisionSheet(props: Props): ReactElement {
  const { title, decision, turns, room, ...box } = props;
  const { node, scheme, rows, wanted, caption } = decision;
  const [x, width] = [box.x + PADDING, box.width - 2 * PADDING];
  const showsCounts = scheme === 'c' && turns <= room;
  const latest = rows.find(({ turn }) => turn === turns);
  const columns = wanted.map((count, output) => {
    const neighbour = node ^ (1 << output);
    return {
      text: String(neighbour),
      label: `Link to node ${neighbour}`,
      thing: `node/${neighbour}`,
      isLit: latest?.output === output,
      foot: showsCounts && count > 0 ? String(count) : undefined,
    };
  });
  return (
    <g>
      <rect className="queue-case" {...box} rx={10} />
      <Label kind="unit-title" x={box.x + box.width / 2} y={box.y + 16} text={title} />
      <AssignmentMatrix
        {...rect(x, box.y + TITLE, width, box.height - TITLE - CAPTION)}
        columns={columns}
        room={room}
        keyTitle={['hops', 'to go']}
        columnTitle="link to node"
        footTitle={showsCounts ? 'wanted by' : scheme === 'c' ? ' ' : undefined}
        rows={rows.map((row) => rowOf(decision, turns, row))}
      />
      <Caption x={x} width={width} y={box.y + box.height - CAPTION + 4} text={caption} />
    </g>
  );
});
