import type { ReactElement } from 'react';
import { numberOf } from '../../../engine/readouts';
import { ENDS } from '../../../parts/nowatzyk/ladder';
import { LADDER_KEYS, LadderDiagram } from '../../../parts/nowatzyk/view/LadderDiagram';
import { FrameStage, rect, useFrameValue, Wire, type ActionButton } from '../../../ui/kit/diagram';
import { useWatched } from '../../../ui/kit/use-watched';
import type { Instant, ViewProps } from '../../../ui/kit/view';
import { CLOCK_NANOSECONDS, type LinkSpec } from '../model/params';
import type { LinkFrame } from '../model/readings';
import { SHOWN_PACKETS } from '../model/state';
import { ChipPanel, PANEL } from './ChipPanel';

const WORLD = { left: 0, top: 0, right: 700, bottom: 484 };
/** The left edge of the second chip. */
const RIGHT = WORLD.right - PANEL;

function Link({ spec, cable, frame, phase }: { spec: LinkSpec; cable: number } & Instant<LinkFrame>): ReactElement {
  const isCut = frame.isCut[cable];
  return (
    <>
      {ENDS.map((side) => (
        <ChipPanel key={side} side={side} frame={frame} left={side * RIGHT} height={WORLD.bottom} shownCable={cable} />
      ))}
      <Wire
        points={[PANEL, RIGHT].map((x) => ({ x, y: 24 }))}
        kind={isCut ? 'control' : 'bus'}
        tone={isCut ? 'fault' : undefined}
        label={`Cable ${cable}${isCut ? ' is cut' : `, ${spec.length} m`}${spec.links > 1 ? '. Select another to see its ladder.' : ''}`}
        thing={`cable/${cable}`}
        hasArrow={false}
      />
      <LadderDiagram
        {...rect(PANEL, 44, WORLD.right - 2 * PANEL, WORLD.bottom - 60)}
        ladder={frame.ladder}
        track={cable}
        namesBeside
        delay={spec.delay}
        now={frame.now + phase}
        span={SHOWN_PACKETS * spec.packetClocks}
        rule={20 * Math.ceil(spec.packetClocks / 50)}
        tickNanoseconds={CLOCK_NANOSECONDS}
      />
    </>
  );
}

export default function LinkView(view: ViewProps<LinkSpec, LinkFrame>): ReactElement {
  const { scene: spec, feed } = view;
  const cable = numberOf(useWatched('cable', view.selection, view.closeUp), 'cable', spec.links) ?? 0;
  const isCut = useFrameValue(feed, (frame) => frame.isCut[cable]);
  const isStalled = useFrameValue(feed, (frame) => frame.chips[1].isStalled);
  const buttons: ActionButton[] = [
    { label: 'Flip a bit', hint: 'Damage the next packet to reach B', deed: { type: 'flip', end: 'b', cable } },
    {
      label: isStalled ? 'Drain B' : 'Fill B',
      hint: 'Stop or start the node at B taking packets',
      deed: { type: isStalled ? 'drain' : 'fill', end: 'b' },
    },
    { label: 'Lose sync', hint: 'B’s receiver loses synchronization', deed: { type: 'slip', end: 'b', cable } },
    { label: isCut ? 'Mend' : 'Cut', hint: 'Cut or mend this cable', deed: { type: isCut ? 'mend' : 'cut', cable } },
  ];
  return (
    <FrameStage
      label="A link between two clusters, as a ladder diagram"
      view={view}
      buttons={buttons}
      world={WORLD}
      keys={LADDER_KEYS}
      draw={(instant) => <Link spec={spec} cable={cable} {...instant} />}
    />
  );
}
