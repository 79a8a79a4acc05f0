import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import { AxisY, scaleOf } from '../../../../ui/charts';
import { inked, Key, Label, Part, rect, type Rect } from '../../../../ui/kit/diagram';
import { binMention, type Payment, type ShaperFrame } from '../readings';
import { PAID, REFUNDED, type ShaperSpec } from '../shaper';
import { CreditBar } from './CreditBar';
import { headline } from './ShaperGlyph';
import './shaper.css';

interface Props {
  readonly spec: ShaperSpec;
  readonly frame: ShaperFrame;
  readonly phase: number;
  /** At least 400 by 200. */
  readonly box: Rect;
  /** In place of its name and state, where it only counts for another throttle. */
  readonly heading?: string;
  /** Makes the bars draggable. It gets the whole new allowance. */
  readonly onAllowance?: (allowance: number[]) => Promise<unknown>;
}

/** How long a payment takes to fall into its bin. */
const DROP_CYCLES = 24;
const AXIS_WIDTH = 52;

/** It changes seldom, so that the bars hold still. */
function scaleFor({ allowance, asked, shaped }: ShaperFrame): number {
  const most = 1.05 * Math.max(...allowance, ...asked, ...shaped);
  let scale = 4;
  while (scale < most) scale *= 2;
  return 0.75 * scale >= most && scale > 4 ? 0.75 * scale : scale;
}

function Drop(props: Props & { payment: Payment; chart: Rect; yOf: (count: number) => number }): ReactElement | null {
  const { spec, frame, phase, payment, chart, yOf } = props;
  const progress = (frame.now + phase - payment.time) / DROP_CYCLES;
  if (progress > 1) return null;
  const { kind, ownBin } = payment;
  const bin = kind === PAID || kind === REFUNDED ? payment.bin : ownBin;
  const column = ownBin + (bin - ownBin) * Math.min(1, 2 * progress) + 0.5;
  const from = chart.y - 12;
  const x = chart.x + (column * chart.width) / spec.bins;
  const y = from + (yOf(frame.credits[bin]) - 7 - from) * progress ** 2;
  return (
    <g className={kind === REFUNDED ? 'shaper-drop is-refund' : 'shaper-drop'} transform={`translate(${x} ${y})`}>
      <circle r={7} />
      <Label kind="plain" text={kind === REFUNDED ? '+' : kind === PAID ? '−' : ''} />
    </g>
  );
}

/** The time since the last request runs along the bins, and a waiting request rides on it. */
function Stopwatch({ spec, frame, phase, chart }: Props & { chart: Rect }): ReactElement {
  const share = Math.min(1 - 0.5 / spec.bins, (frame.sinceLast + phase) / (spec.bins * spec.binWidth));
  const y = chart.y - 12;
  return (
    <g className={frame.holding ? 'is-waiting' : undefined}>
      <rect className="well" x={chart.x} y={y - 2} width={chart.width} height={4} rx={2} />
      <rect className="filled" x={chart.x} y={y - 2} width={chart.width * share} height={4} rx={2} />
      {frame.holding && <circle className="filled" cx={chart.x + chart.width * share} cy={y} r={7} />}
      <Label x={chart.x - 8} y={y} anchor="end" text="interval" title="The time since the last request left" />
    </g>
  );
}

export function ShaperDiagram(props: Props): ReactElement {
  const { spec, frame, box, heading, onAllowance } = props;
  const chart = rect(box.x + AXIS_WIDTH, box.y + 44, box.width - AXIS_WIDTH, box.height - 44 - 62);
  const [pitch, bottom, scale] = [chart.width / spec.bins, chart.y + chart.height, scaleFor(frame)];
  const yOf = scaleOf({ domain: [0, scale], step: scale / 2, clamp: true, format: String }, [bottom, chart.y]);
  const title = capitalized(spec.name);
  const hasCredits = heading === undefined;
  const thin = Math.min(13, pitch / 5);
  return (
    <g {...inked('shaper', { identity: spec.identity })}>
      <Part thing={spec.path} label={title} box={rect(box.x, box.y, box.width, 16)}>
        <text className="region-title" x={box.x} y={box.y + 8}>
          {heading ?? title}
          <tspan className={frame.holding ? 'shaper-stall' : 'quiet shaper-state'} dx={10}>
            {hasCredits && headline(frame)}
          </tspan>
        </text>
      </Part>
      <AxisY scale={yOf} labelsAt={chart.x - 6} grid={[chart.x, chart.x + chart.width]} />
      <Label
        transform={`translate(${box.x + 6} ${chart.y + chart.height / 2}) rotate(-90)`}
        anchor="middle"
        text={chart.height > 130 ? 'requests per period' : 'per period'}
      />
      {frame.allowance.map((allowance, bin) => {
        const x = chart.x + bin * pitch;
        const middle = x + pitch / 2;
        const range = `${bin * spec.binWidth}${bin === spec.bins - 1 ? '+' : `–${(bin + 1) * spec.binWidth - 1}`}`;
        const left = frame.isOn ? `${frame.credits[bin]} of ${allowance}` : 'no limit';
        const set = (count: number): number[] => frame.allowance.map((old, each) => (each === bin ? count : old));
        const histogram = (name: 'asked' | 'shaped', at: number): ReactElement => (
          <rect
            className={`shaper-${name}`}
            {...rect(at, yOf(frame[name][bin]), thin, bottom - yOf(frame[name][bin]))}
          />
        );
        return (
          <g key={bin}>
            <CreditBar
              box={rect(x, chart.y, pitch, chart.height)}
              label={`Credits of bin ${bin}`}
              credits={frame.credits[bin]}
              onChange={onAllowance && ((count) => onAllowance(set(count)))}
              allowance={allowance}
              scale={scale}
            />
            {histogram('asked', middle - thin - 1)}
            {histogram('shaped', middle + 1)}
            <Part thing={binMention(spec, bin).thing} label={`Bin ${bin}`} box={rect(x + 3, bottom + 5, pitch - 6, 40)}>
              {[hasCredits ? left : '', `bin ${bin}`, range].map((text, row) => (
                <Label
                  key={row}
                  kind={row === 0 ? 'strong' : 'quiet'}
                  x={middle}
                  y={bottom + 12 + 14 * row}
                  anchor="middle"
                  fit={[pitch - 4, 6.2]}
                  text={text}
                />
              ))}
            </Part>
          </g>
        );
      })}
      <Label x={chart.x - 6} y={bottom + 12} anchor="end" text={hasCredits && 'credits'} />
      <Label x={chart.x + chart.width / 2} y={bottom + 56} anchor="middle" text="cycles since the last request" />
      <Stopwatch {...props} chart={chart} />
      {frame.payments.map((payment) => (
        <Drop key={payment.serial} {...props} payment={payment} chart={chart} yOf={yOf} />
      ))}
    </g>
  );
}

export function ShaperLegend({ hasCredits = true }: { hasCredits?: boolean }): ReactElement[] {
  const counts = { asked: 'asked for', shaped: 'sent' };
  return Object.entries(hasCredits ? { credits: 'credits', ...counts, refund: 'refund' } : counts).map(
    ([key, label]) => <Key key={key} mark={`shaper-key-${key}`} label={label} />,
  );
}
