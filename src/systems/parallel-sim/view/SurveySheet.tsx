import type { ReactElement } from 'react';
import { capitalized, plural } from '../../../engine/sentence';
import { formatCount } from '../../../lib/numbers';
import { Label, rect } from '../../../ui/kit/diagram';
import { PARTITIONS } from '../model/params';
import type { SimScene } from '../model/readings/frame';
import { simMetrics } from '../model/readings/metrics';
import type { Survey, SurveyPoint } from '../model/readings/survey';
import { PARTITION_COLOURS } from './colours';
import { SpeedupChart } from './SpeedupChart';

const CHART_WIDTH = 318;
const TABLE_LEFT = 334;
const SERIES = [
  { metric: 'speedup', label: 'simulated' },
  { metric: 'predictedSpeedup', label: 'predicted', dashes: '6 4' },
  { metric: 'assumedSpeedup', label: 'predicted with assumed α and β', dashes: '1 4' },
];

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
const count = (value: number): string => compact.format(value);
const ratio = (value: number): string => value.toFixed(value < 9.995 ? 2 : 1);
/** With the right edge of each. */
const COLUMNS: readonly [keyof typeof simMetrics, string, (value: number) => string, number][] = [
  ['cutSize', 'cut', count, 420],
  ['balance', 'bal.', ratio, 456],
  ['messages', 'M', count, 500],
  ['hops', 'H', ratio, 535],
  ['alpha', 'α', ratio, 570],
  ['beta', 'β', ratio, 605],
  ['predictedSpeedup', 'pred.', ratio, 642],
  ['speedup', 'sim.', ratio, 678],
];

function Row(props: { point: SurveyPoint; y: number; pitch: number; isPresent: boolean }): ReactElement {
  const { point, y, pitch, isPresent } = props;
  return (
    <g className="sim-row">
      {isPresent && <rect className="sim-present" {...rect(TABLE_LEFT, y - pitch / 2, 682 - TABLE_LEFT, pitch)} />}
      <Label kind="plain" x={TABLE_LEFT + 34} y={y} text={point.processors} />
      {COLUMNS.map(([key, , format, x]) => (
        <text key={key} x={x} y={y} fontWeight={key === 'speedup' ? 700 : undefined}>
          {format(point.metrics[key])}
        </text>
      ))}
    </g>
  );
}

/** Simulated and predicted speed-up against processors, beside what each run measured. */
export function SurveySheet(props: { scene: SimScene; survey: Survey; soFar?: number; height: number }): ReactElement {
  const { soFar, scene, survey, height } = props;
  const { points, runsLeft } = survey;
  const curves = PARTITIONS.flatMap((partition) =>
    SERIES.map(({ metric, label, dashes }) => ({
      label: `${capitalized(partition)}, ${label}`,
      colour: PARTITION_COLOURS[partition],
      dashes,
      speedups: points.filter((point) => point.partition === partition).map(({ metrics }) => metrics[metric]),
    })),
  );
  const whole = points.at(0)?.metrics;
  const [top, pitch] = [66, (height - 66) / 14];
  return (
    <>
      <SpeedupChart
        box={{ x: 0, y: 0, width: CHART_WIDTH, height }}
        title="Speed-up of the whole run"
        curves={curves}
        isLogarithmic
        processors={scene.processors}
        soFar={soFar}
      />
      <g role="group" aria-label="What each run measured">
        <text className="heading" x={TABLE_LEFT} y={7}>
          Measured
          {runsLeft > 0 && <tspan className="sim-remark"> · {plural(runsLeft, 'run')} to go</tspan>}
        </text>
        {whole && (
          <text x={TABLE_LEFT} y={28}>
            C = {formatCount(whole.components)}, B = {formatCount(whole.busyTicks)}, E = {count(whole.evaluations)}, M∞
            = {count(whole.potentialMessages)}
          </text>
        )}
        <Label x={TABLE_LEFT + 34} y={54} anchor="end" text="P" />
        {COLUMNS.map(([key, label, , x]) => (
          <text key={key} className="quiet" x={x} y={54} textAnchor="end">
            {label}
            <title>{`${simMetrics[key].label}. ${simMetrics[key].definition}`}</title>
          </text>
        ))}
        {PARTITIONS.map((partition, block) => {
          const blockTop = top + 7 * pitch * block;
          return (
            <g key={partition}>
              <line className="rule" x1={TABLE_LEFT} x2={680} y1={blockTop} y2={blockTop} />
              <text className="strong" x={TABLE_LEFT} y={blockTop + pitch / 2} fill={PARTITION_COLOURS[partition]}>
                {capitalized(partition)}
              </text>
              {points
                .filter((point) => point.partition === partition && point.processors > 1)
                .map((point, i) => (
                  <Row
                    key={i}
                    point={point}
                    pitch={pitch}
                    y={blockTop + (i + 1.5) * pitch}
                    isPresent={partition === scene.partition && point.processors === scene.processors}
                  />
                ))}
            </g>
          );
        })}
      </g>
    </>
  );
}
