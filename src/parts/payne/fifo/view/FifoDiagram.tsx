import type { ReactElement, ReactNode } from 'react';
import { identityColour, Key, type Instant } from '../../../../ui/kit/diagram';
import type { FifoFrame } from '../readings/frame';
import { IDENTITY } from '../readings/names';
import type { FifoSpec } from '../spec';
import { Crossing, Domain, Ground } from './Domain';
import type { FifoLayout } from './layout';
import { Ring } from './Ring';
import { ScoreStrip } from './ScoreStrip';
import './fifo.css';

interface Props extends Instant<FifoFrame> {
  readonly spec: FifoSpec;
  readonly layout: FifoLayout;
  /** Drawn on top: whatever uses its two ports. */
  readonly children?: ReactNode;
}

/** The inside of one FIFO, for a `DiagramStage` whose world is the layout's. */
export function FifoDiagram({ children, ...props }: Props): ReactElement {
  const { spec, layout, frame, phase } = props;
  return (
    <>
      <Ground {...props} side="write" />
      <Ground {...props} side="read" />
      <Domain {...props} side="write" />
      <Domain {...props} side="read" />
      <Crossing {...props} side="write" />
      <Crossing {...props} side="read" />
      <Ring spec={spec} frame={frame} phase={phase} centre={layout.centre} />
      {children}
      <ScoreStrip spec={spec} frame={frame} box={layout.scoreboard} />
    </>
  );
}

export function FifoLegend(): ReactElement {
  const colour = identityColour(IDENTITY.word);
  return (
    <>
      <Key colour={colour} label="ready" />
      <Key colour={`color-mix(in srgb, ${colour} 35%, transparent)`} label="not yet seen" />
      <Key mark="hollow" colour={colour} label="not yet freed" />
    </>
  );
}
