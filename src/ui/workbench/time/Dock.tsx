import { lazy, Suspense, useRef, useState, type PointerEvent, type ReactElement } from 'react';
import type { Opened } from '../../../session/protocol';
import { useWorkbench } from '../../state/store';
import { useTools } from '../../state/tools';
import './dock.css';
// Loaded with the page, so that a system's own styles always come after it.
import '../../kit/diagram/diagram.css';
import { Plot } from './Plot';
import { Waveform } from './Waveform';

// It draws with the diagram kit, which the home page does not need.
const Group = lazy(async () => ({ default: (await import('./Group')).Group }));

const TABS = [
  { dock: 'waves', label: 'Waveform' },
  { dock: 'plot', label: 'Plot' },
  { dock: 'group', label: 'Group' },
] as const;
const LEAST_HEIGHT = 56;
const MOST_SHARE = 0.65;
const KEY_STEPS: Readonly<Partial<Record<string, number>>> = { ArrowUp: 22, ArrowDown: -22 };

/** The panel under the stage. It is as high as its rows, up to a share of the window, until its edge is dragged. */
export function Dock({ opened }: { opened: Opened }): ReactElement | null {
  const dock = useTools((state) => state.dock);
  const visit = useWorkbench((state) => state.visit);
  const panel = useRef<HTMLElement>(null);
  const [height, setHeight] = useState<number>();
  if (!dock) return null;
  const raiseBy = (pixels: number): void =>
    setHeight(Math.max(LEAST_HEIGHT, Math.min(MOST_SHARE * innerHeight, (panel.current?.offsetHeight ?? 0) + pixels)));
  const onPointerMove = ({ currentTarget, pointerId, clientY }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId))
      raiseBy((panel.current?.getBoundingClientRect().top ?? 0) - clientY);
  };
  const tabs = TABS.map((tab) => (
    <button
      key={tab.dock}
      type="button"
      className="dock-tab"
      aria-pressed={dock === tab.dock}
      onClick={() => useTools.setState({ dock: tab.dock })}
    >
      {tab.label}
    </button>
  ));
  return (
    <section
      ref={panel}
      className={`dock dock-${dock}`}
      aria-label="Signals over time"
      style={height === undefined ? undefined : { height, maxHeight: 'none' }}
    >
      <button
        type="button"
        className="dock-edge"
        aria-label="Height of the panel: drag, or press up or down"
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={onPointerMove}
        onKeyDown={({ key }) => KEY_STEPS[key] && raiseBy(KEY_STEPS[key])}
      />
      {dock === 'waves' && <Waveform key={visit} opened={opened} tabs={tabs} />}
      {dock === 'plot' && <Plot key={visit} tabs={tabs} />}
      <Suspense>{dock === 'group' && <Group key={visit} tabs={tabs} />}</Suspense>
    </section>
  );
}
