import type { ReactElement } from 'react';
import { plainText } from '../../engine/sentence';
import { Prose } from '../kit/Prose';
import { select } from '../state/player';
import { useWorkbench } from '../state/store';

interface Props {
  readonly isShown: boolean;
  /** What to say while nothing is selected. */
  readonly otherwise?: string;
}

/** What is selected, and why it waits. A screen reader hears it whenever the run rests. */
export function SelectionCaption({ isShown, otherwise }: Props): ReactElement {
  const isMoving = useWorkbench(({ playing, position }) => playing || !position.arrived);
  const inspection = useWorkbench(({ selection, readings }) =>
    selection === undefined || (isMoving && !isShown) ? undefined : readings?.inspection,
  );
  const title = inspection && plainText(inspection.title).replace(/(?<![.?])$/, '.');
  const look = otherwise === undefined ? 'caption' : 'caption steady';
  return (
    <p className={isShown ? look : 'spoken'} aria-live={isMoving ? 'off' : 'polite'} aria-atomic>
      {!inspection && otherwise}
      {inspection && (
        <>
          <span className="spoken">Selected: </span>
          <strong>{title}</strong>{' '}
          {isShown ? <Prose sentence={inspection.explanation} onSelect={select} /> : plainText(inspection.explanation)}
        </>
      )}
    </p>
  );
}
