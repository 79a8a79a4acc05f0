import { GitBranch } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { formatCount, formatNumber } from '../../../lib/numbers';
import { MOST_FUTURES } from '../../../session/formats/view-state';
import { Button, CloseButton } from '../../kit/Button';
import { ignoreSecondClick } from '../../kit/double-click';
import { Term } from '../../kit/Hint';
import { Popup } from '../../kit/Popup';
import { Segments } from '../../kit/Segments';
import { switchFuture } from '../../state/commands';
import { dropFuture, fork, futuresAsIn, letterOf, useFutures, type Future } from '../../state/futures';
import { useWorkbench } from '../../state/store';

/** A trend of each future but the open one, as [tick, value], to draw behind the open one's. */
export function useOtherFutures(trend: number): [number, number][][] {
  const { futures, open } = useFutures();
  return futures.flatMap(({ readings }, index) => {
    const { ticks = [], values = [] } = readings?.series[trend] ?? {};
    const points = ticks.map((tick, i): [number, number] => [tick, values[i]]);
    return index === open ? [] : [points.filter(([, value]) => Number.isFinite(value))];
  });
}

type Cell = string | number | undefined;

function Comparison(): ReactElement {
  const workbench = useWorkbench();
  const { open } = useFutures();
  const futures = futuresAsIn(workbench);
  const headlines = Object.entries(workbench.opened?.metrics ?? {}).filter(([, { headline }]) => headline);
  const row = (label: string, definition: string, cellOf: (future: Future) => Cell): ReactElement => (
    <tr key={label}>
      <th scope="row">
        <Term label={label} definition={definition} />
      </th>
      {futures.map(cellOf).map((cell, i) => (
        <td key={i}>{typeof cell === 'number' ? formatNumber(cell) : (cell ?? '–')}</td>
      ))}
    </tr>
  );
  return (
    <table className="futures">
      <thead>
        <tr>
          <th>Future</th>
          {futures.map((_, index) => (
            <th key={index} scope="col">
              {index !== open && (
                <CloseButton
                  label={`Forget future ${letterOf(index)}`}
                  onClick={() => {
                    ignoreSecondClick();
                    dropFuture(index);
                  }}
                />
              )}
              {letterOf(index)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {row('Begun at tick', 'Where it left the future from which it was made.', ({ forkTick }) => forkTick)}
        {row(
          'Seen at tick',
          'The figures below are from the tick at which you last saw it.',
          ({ readings }) => readings?.tick,
        )}
        {row('Status', 'How the run stood.', ({ readings }) => readings?.status.headline)}
        {headlines.map(([key, { label, unit, definition }]) =>
          row(unit ? `${label}, ${unit}` : label, definition, ({ readings }) => readings?.metrics[key]),
        )}
      </tbody>
    </table>
  );
}

function Forking({ onDone }: { onDone: () => void }): ReactElement {
  const count = useFutures((state) => state.futures.length);
  const tick = useWorkbench((state) => state.position.tick);
  const begin = (): void => {
    ignoreSecondClick();
    fork(useWorkbench.getState());
    onDone();
  };
  return (
    <>
      <p>
        Keep this run and try another. Begin a future, then act on the stage or change the design. The letters switch
        between futures at the same tick.
      </p>
      <Button
        kind="primary"
        icon={GitBranch}
        label={
          count >= MOST_FUTURES ? `The limit is ${MOST_FUTURES} futures` : `Begin a future at tick ${formatCount(tick)}`
        }
        disabled={count >= MOST_FUTURES}
        onClick={begin}
      />
      {count > 0 && <Comparison />}
    </>
  );
}

export function WhatIf(): ReactElement {
  const count = useFutures((state) => state.futures.length);
  const future = useFutures((state) => state.open);
  const [isOpen, setOpen] = useState(false);
  const options = Array.from({ length: count }, (_, value) => ({ value, label: letterOf(value) }));
  const trigger = <Button icon={GitBranch} label="What if" />;
  return (
    <>
      <Popup label="Other futures" side="top" open={isOpen} onOpenChange={setOpen} trigger={trigger}>
        <Forking onDone={() => setOpen(false)} />
      </Popup>
      {count > 0 && <Segments label="Future" options={options} value={future} onChange={switchFuture} />}
    </>
  );
}
