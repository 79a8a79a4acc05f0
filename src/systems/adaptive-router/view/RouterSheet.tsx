import type { ReactElement } from 'react';
import { AssignmentMatrix } from '../../../parts/network/view/channels/AssignmentMatrix';
import type { MatrixCell, MatrixRow } from '../../../parts/network/view/channels/AssignmentMatrix';
import { Caption, Label, rect } from '../../../ui/kit/diagram';
import type { HeldPacket, RouterFrame } from '../model/readings/router-frame';
import { FILE_WIDTH, RegisterFile } from './RegisterFile';
import { WIDTH, type SheetProps } from './sheet';

const [GAP, PADDING, TITLE, CAPTION, ROW] = [8, 10, 26, 56, 21];
const USUAL_ROWS = 12;

function rowOf({ outputs }: RouterFrame, { mention, priority, ways }: HeldPacket): MatrixRow {
  const won = outputs.find(({ crossing }) => crossing?.mention.thing === mention.thing);
  const cells = outputs.map((port, output): MatrixCell | undefined => {
    const way = ways.find((each) => each.output === output);
    if (port === won && port.crossing)
      return { state: port.crossing.isBlind ? 'blind' : 'taken', mark: String(port.crossing.vc) };
    return way && { state: way.hasRoom ? 'open' : 'gone', mark: String(way.vc) };
  });
  return {
    item: mention,
    key: String(priority).replace('-', '−'),
    cells,
    fate: !won ? 'waits' : won.crossing?.isBlind ? 'blind' : '',
  };
}

export function RouterSheet({ frame: { node, router }, phase, height }: SheetProps): ReactElement | null {
  if (!router) return null;
  const box = rect(FILE_WIDTH + GAP, 0, WIDTH - FILE_WIDTH - GAP, height);
  const inner = rect(box.x + PADDING, TITLE, box.width - 2 * PADDING + 4, height - TITLE - CAPTION);
  const leaving = router.slots
    .flatMap((held) => (held && held.ways.length > 0 ? held : []))
    .sort((a, b) => b.priority - a.priority);
  const room = Math.min(Math.floor(inner.height / ROW) - 3, Math.max(USUAL_ROWS, leaving.length));
  const columns = router.outputs.map(({ neighbour }, output) => ({
    text: String(neighbour),
    label: `Transmitter to node ${neighbour}`,
    thing: `node/${neighbour}`,
    foot: String(leaving.filter(({ ways }) => ways.some((way) => way.output === output && way.hasRoom)).length),
  }));
  const hidden = leaving.length > room ? ` ${leaving.length - room} more wait.` : '';
  return (
    <>
      <RegisterFile node={node} router={router} phase={phase} room={height} />
      <rect className="queue-case" {...box} rx={10} />
      <Label kind="unit-title" x={box.x + box.width / 2} y={16} text="Which packet leaves" />
      <AssignmentMatrix
        {...inner}
        columns={columns}
        room={room}
        keyTitle={['', 'priority']}
        columnTitle="for node"
        footTitle="wanted by"
        rows={leaving.slice(0, room).map((held) => rowOf(router, held))}
      />
      <Caption
        x={inner.x}
        y={height - CAPTION + 3}
        width={inner.width}
        text={`A box is a channel that the table allows, with its VC. A grey one is full at the far end.${hidden}`}
      />
    </>
  );
}
