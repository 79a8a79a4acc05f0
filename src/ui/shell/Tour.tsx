import { Popover } from 'radix-ui';
import { useEffect, useState, type ReactElement } from 'react';
import { SYSTEMS } from '../../systems/registry';
import { Button } from '../kit/Button';
import { nextRefresh } from '../player/screen';
import { play } from '../state/player';
import { useWorkbench } from '../state/store';
import { usePage, watch } from '../workbench/pages';
import { showOverlay } from './shell';

const STOPS = [
  {
    selector: '.stage',
    side: 'right',
    title: 'The machine',
    text: 'This is a real simulation, cycle by cycle. Drag to pan, scroll or pinch to zoom, and click anything that you see.',
  },
  {
    selector: '.transport',
    side: 'top',
    title: 'Time',
    text: 'Pause it, step it, or drag the timeline. It goes backward as easily as forward.',
  },
  {
    selector: '.side',
    side: 'left',
    title: 'Why does it wait?',
    text: 'Whatever you click explains itself here, with links to what it waits for. The measurements are below.',
  },
  {
    selector: '.design',
    side: 'right',
    title: 'Change it',
    text: 'A change applies at once, and Undo takes it back. Share gives a link to this very tick.',
  },
  {
    selector: '.pages',
    side: 'bottom',
    title: 'Go further',
    text: 'Learn has a course of short lessons. Ctrl+K finds anything, and ? lists the keys.',
  },
] as const;

/** Shows the open run, or starts the first of all. */
async function setScene(): Promise<void> {
  if (usePage.getState().page === 'watch' && useWorkbench.getState().page === 'workbench') return;
  await watch({ name: `${SYSTEMS[0].id}/${SYSTEMS[0].presets[0].id}` });
  play();
  await nextRefresh();
}

export default function Tour(): ReactElement | null {
  const [at, setAt] = useState<number>();
  useEffect(() => void setScene().then(() => setAt(0)), []);
  const element = at === undefined ? null : document.querySelector(STOPS[at].selector);
  useEffect(() => {
    element?.classList.add('toured');
    return () => element?.classList.remove('toured');
  }, [element]);
  if (at === undefined || !element) return null;
  const { side, title, text } = STOPS[at];
  const isLast = at === STOPS.length - 1;
  const end = (): void => showOverlay(undefined);
  return (
    <Popover.Root key={at} open onOpenChange={end}>
      <Popover.Anchor virtualRef={{ current: element }} />
      <Popover.Portal>
        <Popover.Content
          className="popup tour column"
          aria-label="Tour"
          side={innerWidth > 1000 ? side : 'bottom'}
          sideOffset={10}
          collisionPadding={8}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <h2>{title}</h2>
          <p>{text}</p>
          <div className="tour-foot row">
            <Button kind="primary" label={isLast ? 'Done' : 'Next'} onClick={isLast ? end : () => setAt(at + 1)} />
            {!isLast && <Button kind="bare" label="Skip the tour" onClick={end} />}
            <span className="spacer muted">
              {at + 1} of {STOPS.length}
            </span>
          </div>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
