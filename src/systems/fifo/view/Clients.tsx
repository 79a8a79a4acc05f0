import type { ReactElement } from 'react';
import { capitalized } from '../../../engine/sentence';
import { CLIENT, IDENTITY, wordText } from '../../../parts/payne/fifo/readings/names';
import { SIDES, type FifoSpec, type SideName } from '../../../parts/payne/fifo/spec';
import { RING, sinceEdge, towardEdge, type FifoLayout } from '../../../parts/payne/fifo/view/layout';
import { Block, lineThrough, Token, Wire, type Instant } from '../../../ui/kit/diagram';
import { between, onCircle, type Point } from '../../../ui/kit/geometry';
import type { BenchFrame } from '../model/clients';

interface Props extends Instant<BenchFrame> {
  readonly spec: FifoSpec;
  readonly layout: FifoLayout;
}

function Client({ spec, layout, frame, phase, side }: Props & { side: SideName }): ReactElement {
  const { client, flag: logic, port } = layout[side];
  const { flag, count, countBefore, accepted, word, risesNext } = frame.fifo[side];
  const { isEnabled, byHand } = frame.clients[side];
  const isWriter = side === 'write';
  const door = { x: isWriter ? client.x + client.width : client.x, y: port.y };
  const rest = between(door, port, 0.45);
  const slotAt = (slot: number): Point => onCircle(layout.centre, (RING.inner + RING.outer) / 2, slot / spec.depth);
  const flagWire = isWriter
    ? lineThrough(logic.x + logic.width, port.y, client.x, port.y)
    : lineThrough(logic.x, port.y, client.x + client.width, port.y);
  const doing = byHand > 0 ? `${isWriter ? 'push' : 'pop'} ×${byHand}` : !isEnabled ? 'idle' : flag ? 'waits' : 'ready';
  const carried = isWriter
    ? isEnabled && {
        word: frame.nextWord,
        at: between(rest, slotAt(count), risesNext && !flag ? towardEdge(phase) : 0),
      }
    : accepted && { word, at: between(slotAt(countBefore), rest, sinceEdge(phase)) };
  return (
    <>
      <Wire points={flagWire} kind="control" identity={IDENTITY[side]} tone={flag ? 'active' : 'idle'} />
      <Wire points={isWriter ? [door, port] : [port, door]} kind="bus" />
      <Block
        {...client}
        title={capitalized(CLIENT[side])}
        detail={doing}
        identity={IDENTITY[side]}
        tone={!isEnabled ? 'idle' : flag ? 'waiting' : 'active'}
        thing={CLIENT[side]}
      />
      {carried && <Token {...carried.at} item={{ text: wordText(carried.word), identity: IDENTITY.word }} />}
    </>
  );
}

/** The writer and the reader, with the words on their way into and out of the ring. */
export function Clients(props: Props): ReactElement[] {
  return SIDES.map((side) => <Client key={side} {...props} side={side} />);
}
