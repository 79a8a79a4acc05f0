import { memo, type ReactElement } from 'react';
import type { Radix, SignalInfo } from '../../../engine/signals';
import { NO_VALUE } from '../../../engine/signals/time-series';
import type { Wave } from '../../../session/formats/view-state';
import type { WaveReading } from '../../../session/protocol';
import { identityColour } from '../../kit/theme';
import { busOutline, ROW_HEIGHT, shapesOf, type Spell, type WaveShapes } from './wave-shapes';
import { formatValue } from './wording';

const CHARACTER_WIDTH = 6.4;

interface TrackProps {
  readonly signal: SignalInfo;
  readonly shapes: WaveShapes;
  readonly radix: Radix | undefined;
  readonly digits: ReadonlyMap<number, string>;
  readonly width: number;
}

function Label({
  signal,
  radix,
  digits,
  width,
  spell,
}: Omit<TrackProps, 'shapes'> & { spell: Spell }): ReactElement | null {
  const [left, right] = [Math.max(0, spell.left), Math.min(width, spell.right)];
  const room = Math.floor((right - left - 5) / CHARACTER_WIDTH);
  if (room < 1 || spell.low === NO_VALUE) return null;
  const text = formatValue(signal, spell.low, radix, digits.get(spell.low));
  // Part of a name still says something. Part of a number would mislead.
  if (text.length > room && !(signal.states && room > 2)) return null;
  return (
    <text
      x={(left + right) / 2}
      y={ROW_HEIGHT / 2}
      className={signal.identifies ? 'on-colour' : signal.kind === 'bus' && text[0] !== 'z' ? undefined : 'haloed'}
    >
      {text.length > room ? `${text.slice(0, room - 1)}…` : text}
    </text>
  );
}

function Track({ shapes: { line, busy, wash, unknown, floating, steady }, ...rest }: TrackProps): ReactElement {
  const { identity, identifies } = rest.signal;
  const colour = identifies ? 'var(--wire)' : identity === undefined ? 'var(--accent)' : identityColour(identity);
  return (
    <g style={{ color: colour }}>
      <path className="wash" d={wash} />
      <path className="busy" d={busy} />
      <path className="line" d={line} />
      {unknown && <path className="unknown" d={unknown} />}
      {floating && <path className="floating" d={floating} />}
      {identifies &&
        steady.map(
          (spell, i) =>
            spell.low !== NO_VALUE && <path key={i} d={busOutline(spell)} fill={identityColour(spell.low)} />,
        )}
      {steady.map(
        (spell, i) => spell.right - spell.left > CHARACTER_WIDTH && <Label key={i} spell={spell} {...rest} />,
      )}
    </g>
  );
}

interface Props {
  readonly waves: readonly Wave[];
  readonly reading: WaveReading;
  readonly from: number;
  readonly span: number;
  readonly width: number;
  readonly tickTime: number;
}

/** A row for each wave. It draws whatever was last recorded, so panning and zooming never wait for a replay. */
export const WaveTracks = memo(function WaveTracks({ waves, reading, from, span, width, tickTime }: Props) {
  const { times, ticks, stride, lastTick, lastTime } = reading;
  if (times.length === 0) return null;
  const reachesLast = ticks[ticks.length - 1] + stride > lastTick;
  const end = reachesLast ? lastTime + tickTime : times[times.length - 1] + stride * tickTime;
  const edges = [...times, end].map((time) => ((time - from) * width) / span);
  return waves.map(({ name, radix }, row) => {
    const index = reading.signals.findIndex((signal) => signal.name === name);
    if (index < 0) return null;
    const signal = reading.signals[index];
    const digits = reading.digits[index];
    const shapes = shapesOf(signal, reading.envelopes[index], edges, width, stride === 1, digits);
    return (
      <g key={name} className="track" data-signal={name} transform={`translate(0 ${row * ROW_HEIGHT})`}>
        <Track signal={signal} shapes={shapes} radix={radix} digits={digits} width={width} />
      </g>
    );
  });
});
