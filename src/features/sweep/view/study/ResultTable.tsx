import { ArrowDown, ArrowUp, Play } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import type { ParamValue } from '../../../../engine/params';
import { formatCount } from '../../../../lib/numbers';
import { Button } from '../../../../ui/kit/Button';
import { Hint } from '../../../../ui/kit/Hint';
import { Checkbox } from '../../../../ui/kit/inputs';
import { describeValues } from '../../findings';
import type { Column } from '../../plan';
import type { Presentation } from '../../presentation';
import { designsOf, type Design } from '../../summary';
import { useExplore } from '../store';
import { togglePick, watchPoint } from './commands';
import { letterAmong, meanOf } from './wording';

const PAGE = 100;
const STATUS: Column = {
  key: 'status',
  label: 'Status',
  unit: '',
  definition: 'How the run ended. With several seeds, the first bad ending.',
};

interface TableColumn extends Column {
  readonly valueOf: (design: Design) => ParamValue | undefined;
  readonly textOf: (design: Design) => string;
}

/** The plotted metrics come first. */
function columnsOf({ plan: { axes, measures }, settings: { metrics } }: Presentation): TableColumn[] {
  const ordered = measures.toSorted((a, b) => Number(metrics.includes(b.key)) - Number(metrics.includes(a.key)));
  return [
    ...axes.map((axis): TableColumn => ({
      ...axis,
      valueOf: ({ values }) => values[axis.key],
      textOf: ({ values }) => String(values[axis.key]),
    })),
    { ...STATUS, valueOf: ({ status }) => status, textOf: ({ status }) => status },
    ...ordered.map((measure): TableColumn => ({
      ...measure,
      valueOf: ({ numbers }) => numbers[measure.key],
      textOf: (design) => meanOf(design, measure.key),
    })),
  ];
}

/** A missing value comes last in either direction. */
function compare(a: ParamValue | undefined, b: ParamValue | undefined, direction: number): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  return (
    direction * (typeof a === 'string' ? a.localeCompare(String(b), 'en', { numeric: true }) : Number(a) - Number(b))
  );
}

export function ResultTable({ presentation }: { presentation: Presentation }): ReactElement {
  const { plan, rows } = presentation;
  const picks = useExplore((state) => state.picks);
  const [order, setOrder] = useState({ name: '', direction: 1 });
  const [shown, setShown] = useState(PAGE);
  const columns = useMemo(() => columnsOf(presentation), [presentation]);
  const designs = useMemo(() => {
    const by = columns.find(({ key, label }) => key + label === order.name);
    const all = designsOf(plan, rows);
    return by ? all.sort((a, b) => compare(by.valueOf(a), by.valueOf(b), order.direction)) : all;
  }, [plan, rows, columns, order]);
  return (
    <div className="result-table">
      <table aria-label="Results">
        <thead>
          <tr>
            <th scope="col">Pick, open</th>
            {columns.map(({ key, label, unit, definition }, i) => {
              const isSorted = order.name === key + label;
              return (
                <th
                  key={i}
                  scope="col"
                  aria-sort={isSorted ? (order.direction > 0 ? 'ascending' : 'descending') : undefined}
                >
                  <Hint text={`${definition} (${key})`}>
                    <button
                      type="button"
                      onClick={() => setOrder({ name: key + label, direction: isSorted ? -order.direction : 1 })}
                    >
                      {isSorted && (order.direction > 0 ? <ArrowUp /> : <ArrowDown />)}
                      {label} <small>{unit || '\u00a0'}</small>
                    </button>
                  </Hint>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {designs.slice(0, shown).map((design) => {
            const name = describeValues(design.values);
            return (
              <tr key={name}>
                <td>
                  <span className="row">
                    <Checkbox
                      label={`Pick ${name}`}
                      value={letterAmong(picks, plan, design) !== undefined}
                      onChange={() => togglePick(design)}
                    />
                    <Button
                      icon={Play}
                      kind="icon bare small"
                      aria-label={`Open ${name}`}
                      onClick={() => void watchPoint(design)}
                    />
                  </span>
                </td>
                {columns.map(({ textOf }, i) => (
                  <td key={i} title={i === plan.axes.length ? design.detail : undefined}>
                    {textOf(design)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
      {designs.length > shown && (
        <Button label={`Show more of the ${formatCount(designs.length)} designs`} onClick={() => setShown(2 * shown)} />
      )}
    </div>
  );
}
