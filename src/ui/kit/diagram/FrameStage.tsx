import { useEffect, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import type { ActionRequest } from '../../../engine/scenario/scenario';
import { Button } from '../Button';
import { Key, type LegendKey } from '../StageFoot';
import { useInstant, type Instant, type ViewProps } from '../view';
import { DiagramStage } from './DiagramStage';

export interface ActionButton {
  readonly label: string;
  readonly hint: string;
  /** The action that it asks for. */
  readonly deed: ActionRequest;
}

interface Props<Frame> extends Pick<
  ComponentProps<typeof DiagramStage>,
  'label' | 'world' | 'tallest' | 'legend' | 'controls'
> {
  readonly view: ViewProps<unknown, Frame>;
  /** For a `legend` that is only a list. */
  readonly keys?: readonly LegendKey[];
  readonly buttons?: readonly ActionButton[];
  /** What the frames must hold, if not the whole machine. It must keep its identity until it changes. */
  readonly focus?: unknown;
  readonly draw: (instant: Instant<Frame>, height: number) => ReactNode;
}

function Drawing<Frame>({ view, draw, height }: Pick<Props<Frame>, 'view' | 'draw'> & { height: number }): ReactNode {
  const instant = useInstant(view.feed);
  return instant && draw(instant, height);
}

/** A stage that follows the frames. Only its drawing is made again for each. */
export function FrameStage<Frame>(props: Props<Frame>): ReactElement {
  const { view, keys, legend, buttons, controls, focus, draw, ...stage } = props;
  const { selection, onSelect, onFocus, onAct } = view;
  useEffect(() => onFocus(focus), [onFocus, focus]);
  const marks = keys?.map((key) => <Key key={key.label} {...key} />);
  const actionButtons = buttons?.map(({ label, hint, deed }) => (
    <Button key={label} label={label} hint={hint} onClick={() => void onAct(deed)} />
  ));
  return (
    <DiagramStage
      {...stage}
      selection={selection}
      onSelect={onSelect}
      legend={marks ?? legend}
      controls={
        <>
          {actionButtons}
          {controls}
        </>
      }
    >
      {(height) => <Drawing view={view} draw={draw} height={height} />}
    </DiagramStage>
  );
}
