import { Activity, Rewind, SkipBack } from 'lucide-react';
import type { ReactElement } from 'react';
import { LIMITS } from '../../engine/limits';
import { formatCount } from '../../lib/numbers';
import type { Opened } from '../../session/protocol';
import { Area, Line } from '../charts';
import { IconButton } from '../kit/Button';
import { Hint } from '../kit/Hint';
import { TypedInput } from '../kit/TypedInput';
import { jumpTo, pause, play, rewind, setSpeed, step } from '../state/player';
import { SPEEDS, useWorkbench } from '../state/store';
import { toggleDock, useTools } from '../state/tools';
import { Bookmarks } from './time/Bookmarks';
import { RunUntil } from './time/RunUntil';
import { useOtherFutures, WhatIf } from './time/WhatIf';
import { formatTime, readTick } from './time/wording';
import { curveOf, Scrubber, SpeedChoice, StepButtons, type ScrubberProps } from './transport-parts';

function typeTick(text: string): boolean {
  const tick = readTick(text);
  if (tick !== undefined && tick <= LIMITS.ticks) jumpTo(tick);
  else if (text.trim() !== '')
    useWorkbench.setState({
      notice: { tone: 'fault', message: `A tick is a whole number from 0 to ${formatCount(LIMITS.ticks)}.` },
    });
  return true;
}

// Only these three are drawn again for every frame.
function TickField(): ReactElement {
  const tick = useWorkbench((state) => state.position.tick);
  return (
    <TypedInput
      id="tick"
      inputMode="numeric"
      value={String(tick)}
      onCommit={typeTick}
      onFocus={({ target }) => target.select()}
    />
  );
}

function TimeLabel(): ReactElement | null {
  const time = useWorkbench(({ opened, position }) => (opened?.timeUnit === 'ps' ? position.time : undefined));
  return time === undefined ? null : <span className="scrubber-label now">{formatTime(time, 'ps')}</span>;
}

function TickScrubber(props: Omit<ScrubberProps, 'cursor'>): ReactElement {
  return <Scrubber {...props} cursor={useWorkbench((state) => state.position.tick)} />;
}

function Timeline({ label }: { label: string }): ReactElement {
  const end = useWorkbench((state) => state.position.end);
  const likelyEnd = useWorkbench((state) => state.position.likelyEnd);
  const horizon = useWorkbench((state) => state.readings?.horizon ?? 0);
  const curve = curveOf(useWorkbench((state) => state.readings?.series[0]));
  const others = useOtherFutures(0);
  const bookmarks = useTools((state) => state.bookmarks);
  return (
    <TickScrubber
      label={label}
      likelyEnd={likelyEnd}
      curves={[curve, ...others]}
      onJump={jumpTo}
      draw={({ x }) => (
        <>
          <rect width={x(horizon)} y={92} height={8} className="reached" />
          <Area points={curve} fillOpacity={1} />
          {others.map((other, i) => (
            <Line key={i} className="other-future" points={other} strokeWidth={1} />
          ))}
        </>
      )}
      marks={(span) => (
        <>
          <TimeLabel />
          <span className="scrubber-label end">
            {end === undefined ? `ends near ${formatCount(likelyEnd)}` : `ends at ${formatCount(end)}`}
          </span>
          {bookmarks.map(({ tick: at, name }) => (
            <Hint key={at} text={name}>
              <button
                type="button"
                className="scrubber-mark"
                aria-label={`Go to the bookmark ${name}`}
                style={{ left: `calc(5px + ${Math.min(1, at / span)} * (100% - 10px))` }}
                onClick={() => jumpTo(at)}
              />
            </Hint>
          ))}
        </>
      )}
    />
  );
}

/** A plain one leaves out searches, futures and bookmarks. */
export function Transport({ opened, isPlain }: { opened: Opened; isPlain?: boolean }): ReactElement {
  const isRunning = useWorkbench(({ playing, position }) => playing || !position.arrived);
  const isAtEnd = useWorkbench(({ position }) => position.tick === position.end);
  const speed = useWorkbench((state) => state.speed);
  const isDocked = useTools((state) => state.dock !== undefined);
  return (
    <section className="transport" aria-label="Transport">
      <IconButton icon={SkipBack} label="Go to the start" shortcut="Home" kind="bare" onClick={() => jumpTo(0)} />
      {!isPlain && <IconButton icon={Rewind} label="Rewind" shortcut="R" kind="bare" onClick={rewind} />}
      <StepButtons isRunning={isRunning} isAtEnd={isAtEnd} step={step} play={play} pause={pause} />
      {!isPlain && <RunUntil />}
      <label htmlFor="tick">Tick</label>
      <TickField />
      <Timeline label={opened.trends[0]?.label.toLowerCase() ?? ''} />
      <SpeedChoice speeds={SPEEDS} speed={speed} onChange={setSpeed} />
      {!isPlain && <WhatIf />}
      {!isPlain && <Bookmarks />}
      <IconButton
        icon={Activity}
        label="Waveforms and plots"
        shortcut="W"
        aria-pressed={isDocked}
        onClick={toggleDock}
      />
    </section>
  );
}
