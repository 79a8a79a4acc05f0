import type { ReactElement } from 'react';
import { formatNumber } from '../../../lib/numbers';
import { Label } from '../../../ui/kit/diagram';
import type { Prediction } from '../model/equations';
import type { SimScene } from '../model/readings/frame';
import { durationText } from '../model/readings/names';
import { PARTITION_COLOURS } from './colours';
import { SpeedupChart } from './SpeedupChart';

const COLUMNS = [384, 452];
const CHART_LEFT = 470;

interface Line {
  readonly number?: number;
  /** `t_CPU` is t with a subscript. */
  readonly formula: string;
  readonly meaning: string;
  readonly value: (prediction: Prediction) => string;
  readonly only?: SimScene['partition'];
  /** Whether it is the larger term of equation 1. */
  readonly limits?: (prediction: Prediction) => boolean;
}

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
const figure = (value: number): string => formatNumber(+value.toPrecision(3));

const LINES: readonly Line[] = [
  {
    formula: 'Speed-up = E t_E / R_P',
    meaning: "One processor's time over this machine's",
    value: ({ speedup }) => speedup.toFixed(2),
  },
  {
    number: 1,
    formula: 'R_P = B max(t_CPU, t_COMM)',
    meaning: 'Run time: links and processors work at once',
    value: ({ runTime }) => durationText(runTime),
  },
  {
    number: 2,
    formula: 't_CPU = t_EVAL + t_COMCPU',
    meaning: "A processor's time in a busy tick",
    value: ({ tCpu }) => durationText(tCpu),
    limits: ({ tCpu, tComm }) => tCpu >= tComm,
  },
  {
    number: 3,
    formula: 't_EVAL = β t_E E / (B P)',
    meaning: 'Its time on evaluations',
    value: ({ tEval }) => durationText(tEval),
  },
  {
    number: 4,
    formula: 't_E = k_1 t_E1 + k_2 t_E2',
    meaning: 'The mean evaluation',
    value: ({ tE }) => durationText(tE),
  },
  {
    number: 5,
    formula: 't_COMCPU = α n/P [t_CF + t_CT + t_CR + (H−1)(t_CT + t_CR)]',
    meaning: 'Its time on its own messages, and on those that it forwards',
    value: ({ tComCpu }) => durationText(tComCpu),
  },
  {
    number: 6,
    formula: 't_COMCPU = α n/P [H (t_CT + t_CR) + t_CF]',
    meaning: 'Equation 5, regrouped',
    value: ({ tComCpu }) => durationText(tComCpu),
  },
  {
    number: 7,
    formula: 't_CPU = β t_E E/(B P) + α n/P [H (t_CT + t_CR) + t_CF]',
    meaning: 'Equation 2, written out',
    value: ({ tCpu }) => durationText(tCpu),
  },
  {
    number: 8,
    formula: 't_COMM = α H n (t_LM + t_LV) / W',
    meaning: "A link's time in a busy tick",
    value: ({ tComm }) => durationText(tComm),
    limits: ({ tCpu, tComm }) => tComm > tCpu,
  },
  {
    number: 9,
    formula: 'M_P = M_∞ (C − C/P) / (C − 1)',
    meaning: 'Data messages, with a random partition',
    value: ({ M }) => compact.format(M),
    only: 'random',
  },
  {
    number: 10,
    formula: 'H = P/(P − 1) · lg P / 2',
    meaning: 'The mean hops of a message',
    value: ({ H }) => figure(H),
  },
  {
    number: 11,
    formula: 'M_P = M_∞ (a_0 − a_1/P + a_2 P)',
    meaning: 'Data messages, with the heuristic',
    value: ({ M }) => compact.format(M),
    only: 'heuristic',
  },
  {
    formula: 'n = M_P / B + 2 (P − 1)',
    meaning: 'Data, start and done messages in a busy tick',
    value: ({ n }) => compact.format(n),
  },
  {
    formula: 'α, the imbalance of messages',
    meaning: 'The busiest processor over the mean',
    value: ({ alpha }) => figure(alpha),
  },
  {
    formula: 'β, the imbalance of evaluations',
    meaning: 'The busiest processor over the mean',
    value: ({ beta }) => figure(beta),
  },
];

function subscripted(formula: string): (ReactElement | string)[] {
  return formula.split(/_([A-Z\d∞]+)/).map((piece, i) =>
    i % 2 === 0 ? (
      piece
    ) : (
      <tspan key={i} className="sim-subscript">
        {piece}
      </tspan>
    ),
  );
}

interface Props {
  readonly scene: SimScene;
  /** From what the run has measured so far. */
  readonly measured: Prediction | undefined;
  readonly height: number;
}

/** The eleven equations, worked out for the paper's circuit and for this run, and the paper's own chart. */
export function EquationSheet({ scene: { paper, processors, partition }, measured, height }: Props): ReactElement {
  const [top, pitch] = [20, (height - 20) / LINES.length];
  const curves = paper.curves.map((curve) => ({
    label: `${curve.partition}, ${curve.costs}`,
    colour: PARTITION_COLOURS[curve.partition],
    speedups: curve.speedups,
    tag: curve.partition === 'heuristic' ? curve.costs : undefined,
  }));
  return (
    <>
      <g role="group" aria-label="The equations">
        <Label kind="heading" x={0} y={7} text={`For P = ${processors}, ${partition}`} />
        {['Paper', 'This run'].map((title, column) => (
          <Label key={title} kind="heading" x={COLUMNS[column]} y={7} anchor="end" text={title} />
        ))}
        {LINES.map(({ number, formula, meaning, value, only = partition, limits }, row) => {
          const y = top + (row + 0.5) * pitch;
          return (
            <g
              key={row}
              className={only === partition ? undefined : 'sim-unused'}
              fontWeight={row === 0 ? 700 : undefined}
            >
              <title>{meaning}</title>
              <line className="rule" x1={0} x2={COLUMNS[1]} y1={y - pitch / 2} y2={y - pitch / 2} />
              <Label x={14} y={y} anchor="end" text={number} />
              <text x={22} y={y}>
                {subscripted(formula)}
              </text>
              {[paper.prediction, measured].map((prediction, column) => (
                <Label
                  key={column}
                  kind={prediction && limits?.(prediction) ? 'sim-figure is-limit' : 'sim-figure'}
                  x={COLUMNS[column]}
                  y={y}
                  text={prediction && only === partition ? value(prediction) : '–'}
                />
              ))}
            </g>
          );
        })}
      </g>
      <SpeedupChart
        box={{ x: CHART_LEFT, y: 0, width: 680 - CHART_LEFT, height }}
        title={`${paper.name}: speed-up`}
        curves={curves}
        processors={processors}
        isLogarithmic={false}
      />
    </>
  );
}
