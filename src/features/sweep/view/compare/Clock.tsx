// The one transport that moves both sides.
import { SkipBack, SkipForward } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { shownTime } from '../../../../engine/signals';
import { parseDecimal } from '../../../../lib/numbers';
import { Line, Rule } from '../../../../ui/charts';
import { IconButton } from '../../../../ui/kit/Button';
import { SPEEDS } from '../../../../ui/state/store';
import { curveOf, Scrubber, SpeedChoice, StepButtons } from '../../../../ui/workbench/transport-parts';
import { TypedInput } from '../../../../ui/workbench/TypedInput';
import type { Pair } from '../../compare/comparison';
import { jumpTo, pause, play, step, useCompare } from './commands';

function Timeline({ label }: { label: string }): ReactElement {
  const snapshot = useCompare((state) => state.snapshot);
  const divergence = useCompare((state) => state.search?.found?.time);
  const curves = (snapshot?.sides ?? []).map(({ series }) => curveOf(series));
  return (
    <Scrubber
      label={label}
      curves={curves}
      cursor={snapshot?.time ?? 0}
      likelyEnd={snapshot?.likelyEnd ?? 1}
      onJump={jumpTo}
      draw={() => (
        <>
          {curves.map((curve, side) => (
            <Line key={side} className={`side-${side}`} points={curve} />
          ))}
          {divergence !== undefined && <Rule x={divergence} />}
        </>
      )}
    />
  );
}

function onKey(event: KeyboardEvent): void {
  const isTaken = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey;
  const target = event.target as Element;
  if (isTaken || target.closest('input, select, [role=dialog]')) return;
  if (event.key === 'ArrowRight' || event.key === '.') step(1);
  else if (event.key === 'ArrowLeft' || event.key === ',') step(-1);
  else if (event.key === 'Home') jumpTo(0);
  else if (event.key === ' ' && !target.closest('button')) (useCompare.getState().playing ? pause : play)();
  else return;
  event.preventDefault();
}

export function Clock({ pair: { timeUnit, trend } }: { pair: Pair }): ReactElement {
  const time = useCompare(({ snapshot }) => snapshot?.time ?? 0);
  const isRunning = useCompare(({ playing, snapshot }) => playing || snapshot?.arrived === false);
  const isAtEnd = useCompare(({ snapshot }) => snapshot?.nextTime === Infinity);
  const speed = useCompare((state) => state.speed);
  useEffect(() => {
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
  const type = (text: string): boolean => {
    const typed = parseDecimal(text.replace(/[\s,_]/g, ''));
    if (typed >= 0) jumpTo(Math.round(typed / shownTime(1, timeUnit)));
    return true;
  };
  return (
    <section className="transport" aria-label="Transport">
      <IconButton label="Go to the start" shortcut="Home" className="bare" onClick={() => jumpTo(0)}>
        <SkipBack />
      </IconButton>
      <StepButtons isRunning={isRunning} isAtEnd={isAtEnd} step={step} play={play} pause={pause} />
      <IconButton label="Run to the end" className="bare" onClick={() => jumpTo(Infinity)}>
        <SkipForward />
      </IconButton>
      <label htmlFor="tick">{timeUnit === 'ps' ? 'Time (ns)' : 'Tick'}</label>
      <TypedInput
        id="tick"
        inputMode="decimal"
        value={String(shownTime(time, timeUnit))}
        onCommit={type}
        onFocus={({ target }) => target.select()}
      />
      <Timeline label={trend ? `${trend.label.toLowerCase()}: A solid, B dashed` : ''} />
      <SpeedChoice
        speeds={SPEEDS.filter(Number.isFinite)}
        speed={speed}
        onChange={(next) => useCompare.setState({ speed: next })}
      />
    </section>
  );
}
