import type { ReactElement } from 'react';
import { AxisY, scaleOf } from '../../../ui/charts';
import { inked, Label, Token, Wire, type Item, type LegendKey, type Rect, type Tone } from '../../../ui/kit/diagram';
import { between, distance, type Point } from '../../../ui/kit/geometry';
import { NO_PACKET, type Ladder, type Remark, type Rung } from '../ladder';
import './ladder.css';

interface Props extends Rect {
  readonly ladder: Ladder;
  readonly track?: number;
  /** In ticks, with the phase. */
  readonly now: number;
  /** The ticks from top to bottom, and between rules. */
  readonly span: number;
  readonly rule: number;
  readonly tickNanoseconds: number;
  /** The ticks that one bit takes from end to end. */
  readonly delay?: number;
  /** Where packets cross control signals, the latter are named beside the rail that they leave. */
  readonly namesBeside?: boolean;
}

/** Room outside each rail for the remarks of its end. */
const MARGIN = 74;
const REMARK_HEIGHT = 14;
const SHORTEST_ARROW = 8;
/** How far along its arrow a label rides. Opposite arrows cross in the middle, so no label rests there. */
const LABEL_AT = { packet: 0.27, idle: 0.27, control: 0.7 };
const LOST_AT = 0.55;
const TONES: Record<Rung['fate'], Tone | undefined> = {
  fine: undefined,
  refused: 'waiting',
  damaged: 'fault',
  lost: 'fault',
};

/** A packet's own colour may be close to a fate's, so the label says it too. */
const MARKS: Record<Rung['fate'], string> = { fine: '', refused: ' full', damaged: ' ×', lost: ' ×' };

export const LADDER_KEYS: readonly LegendKey[] = [
  { label: 'reply', colour: 'var(--muted)', mark: 'dashes' },
  { label: 'refused', colour: 'var(--warning)' },
  { label: 'damaged', colour: 'var(--fault)' },
];

export function packetItem(packet: number): Item {
  return { text: `P${packet}`, identity: packet, thing: `packet/${packet}` };
}

interface ArrowProps {
  readonly rung: Rung;
  readonly from: Point;
  readonly to: Point;
  /** How much of its time has passed. */
  readonly share: number;
  readonly top: number;
  readonly isNamed: boolean;
}

/** A text beside a rail. */
type Note = Pick<Remark, 'end' | 'time' | 'label' | 'story'> & { readonly tone?: Remark['tone'] };

function Arrow({ rung, from, to, share, top, isNamed }: ArrowProps): ReactElement | null {
  const reach = Math.min(share, rung.fate === 'lost' ? LOST_AT : 1);
  const hidden = Math.max(0, (top - from.y) / (to.y - from.y));
  const [tail, tip] = [between(from, to, hidden), between(from, to, reach)];
  if (reach <= hidden || distance(tail, tip) < SHORTEST_ARROW) return null;
  const label = between(from, to, Math.min(reach, LABEL_AT[rung.kind]));
  const identity = rung.packet === NO_PACKET ? undefined : rung.packet;
  const tone = rung.kind === 'idle' && rung.fate === 'fine' ? 'idle' : TONES[rung.fate];
  const thing = identity === undefined ? `rung/${rung.id}` : `packet/${identity}`;
  const isCut = rung.fate === 'lost' && reach === LOST_AT;
  return (
    <g {...inked(`rung rung-${rung.kind}`, { tone })}>
      <Wire
        points={[tail, tip]}
        kind={rung.kind === 'control' ? 'control' : 'plain'}
        name={rung.story}
        hasArrow={!isCut}
        identity={identity}
        tone={tone}
        thing={thing}
      />
      {isCut && <path className="rung-cross" d={`M${tip.x - 4} ${tip.y - 4}l8 8m0-8l-8 8`} />}
      {isNamed &&
        label.y > top + 9 &&
        (rung.kind === 'control' ? (
          <Label kind="rung-label outlined" x={label.x} y={label.y - 8} text={rung.label} />
        ) : (
          <Token {...label} item={{ text: rung.label + MARKS[rung.fate], identity, tone }} />
        ))}
    </g>
  );
}

/** The stretch of wire that a packet fills, from its first bit to its last. */
function Band(props: {
  rung: Rung;
  rails: readonly number[];
  delay: number;
  yOf: (time: number) => number;
}): ReactElement {
  const { rung, rails, delay, yOf } = props;
  const { from, start, arrival, packet, fate } = rung;
  const [near, far] = [rails[from], rails[1 - from]];
  return (
    <path
      {...inked('rung-band', { identity: packet, tone: TONES[fate] })}
      d={`M${near} ${yOf(start)}L${far} ${yOf(start + delay)}V${yOf(arrival)}L${near} ${yOf(arrival - delay)}z`}
    />
  );
}

/** Each remark at its time, or as little below it as keeps it clear of the one before. */
function stacked(remarks: readonly Note[], yOf: (time: number) => number): [Note, number][] {
  const lowest = [-Infinity, -Infinity];
  return remarks
    .toSorted((a, b) => a.time - b.time)
    .map((remark) => [remark, (lowest[remark.end] = Math.max(yOf(remark.time), lowest[remark.end] + REMARK_HEIGHT))]);
}

/** Two rails, with time running down them and an arrow for each transmission. */
export function LadderDiagram(props: Props): ReactElement {
  const { x, y, width, height, ladder, track = 0, now, span, rule, tickNanoseconds, delay = 0, namesBeside } = props;
  const rungs = ladder.rungs.filter((rung) => rung.track === track);
  const first = Math.max(0, now - span);
  const yOf = (time: number): number => y + ((time - first) * height) / span;
  const rails = [x + MARGIN, x + width - MARGIN] as const;
  const names = ladder.rungs
    .filter(({ kind }) => namesBeside && kind === 'control')
    .map((rung) => ({ ...rung, end: rung.from, time: rung.start }));
  const notes = [...ladder.remarks, ...names].filter((note) => note.track === track && note.time >= first);
  const remarks = stacked(notes, yOf);
  const isClear = (at: number): boolean =>
    remarks.every(([{ end }, other]) => end === 1 || Math.abs(other - at) >= REMARK_HEIGHT);
  const format = (time: number): string =>
    isClear(yOf(time)) ? `${+((time * tickNanoseconds) / 1000).toFixed(2)} µs` : '';
  const times = scaleOf({ domain: [first, first + span], step: rule, format }, [y, y + height]);
  return (
    <g>
      <AxisY scale={times} labelsAt={rails[0] - 8} grid={rails} />
      <svg className="inert" x={x} y={y} width={width} height={yOf(now) - y}>
        <g transform={`translate(${-x} ${-y})`}>
          {rungs
            .filter(({ kind, fate }) => kind === 'packet' && fate !== 'lost')
            .map((rung) => (
              <Band key={rung.id} rung={rung} rails={rails} delay={delay} yOf={yOf} />
            ))}
        </g>
      </svg>
      <path className="ladder-rail" d={rails.map((rail) => `M${rail} ${y}v${height}`).join('')} />
      <path className="ladder-now" d={`M${rails[0]} ${yOf(now)}H${rails[1]}`} />
      {rungs.map((rung) => (
        <Arrow
          key={rung.id}
          rung={rung}
          from={{ x: rails[rung.from], y: yOf(rung.start) }}
          to={{ x: rails[1 - rung.from], y: yOf(rung.arrival) }}
          share={(now - rung.start) / (rung.arrival - rung.start)}
          top={y}
          isNamed={!namesBeside || rung.kind !== 'control'}
        />
      ))}
      {remarks.map(([{ end, time, label, tone, story }, at], i) => (
        <g key={i} {...inked(tone ? 'remark' : 'quiet', { tone: tone === 'warning' ? 'waiting' : tone })}>
          <title>{story}</title>
          {tone && <circle cx={rails[end]} cy={yOf(time)} r={3.5} />}
          <text x={rails[end] + (end === 0 ? -8 : 8)} y={at} textAnchor={end === 0 ? 'end' : 'start'}>
            {label}
          </text>
        </g>
      ))}
    </g>
  );
}
