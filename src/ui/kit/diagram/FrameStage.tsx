import { useEffect, type ReactElement, type ReactNode } from 'react';
import type { ActionRequest } from '../../../engine/scenario/scenario';
import type { Box } from '../geometry';
import { Hint } from '../Hint';
import type { FrameFeed, Instant, ViewProps } from '../view';
import { DiagramStage, useInstant } from './DiagramStage';

export interface ActionButton {
  readonly label: string;
  readonly hint: string;
  /** The action that it asks for. */
  readonly deed: ActionRequest;
}

/** One entry of a legend. `colour` is any CSS colour. */
export interface LegendKey {
  readonly label: string;
  readonly colour: string;
  /** A class of the legend's, such as `dot`, `ring` or `dashes`. A square, unless stated. */
  readonly mark?: string;
}

interface Props<Frame> {
  readonly view: ViewProps<unknown, Frame>;
  readonly label: string;
  readonly world: Box;
  readonly keys?: readonly LegendKey[];
  readonly buttons?: readonly ActionButton[];
  readonly controls?: ReactNode;
  readonly draw: (instant: Instant<Frame>) => ReactNode;
}

function Drawing<Frame>({ feed, draw }: { feed: FrameFeed<Frame>; draw: Props<Frame>['draw'] }): ReactNode {
  const instant = useInstant(feed);
  return instant && draw(instant);
}

/** The stage of a system whose every frame holds the whole machine. */
export function FrameStage<Frame>({ view, label, world, keys, buttons, controls, draw }: Props<Frame>): ReactElement {
  const { feed, selection, onSelect, onFocus, onAct } = view;
  useEffect(() => onFocus(undefined), [onFocus]);
  const legend = keys?.map((key) => (
    <span key={key.label}>
      <i className={`mark ${key.mark ?? ''}`} style={{ color: key.colour }} /> {key.label}
    </span>
  ));
  const actionButtons = buttons?.map((button) => (
    <Hint key={button.label} text={button.hint}>
      <button type="button" className="button" onClick={() => void onAct(button.deed)}>
        {button.label}
      </button>
    </Hint>
  ));
  return (
    <DiagramStage
      label={label}
      world={world}
      selection={selection}
      onSelect={onSelect}
      legend={legend}
      controls={
        <>
          {actionButtons}
          {controls}
        </>
      }
    >
      <Drawing feed={feed} draw={draw} />
    </DiagramStage>
  );
}
