import { format } from 'd3';
import { ChevronRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { formatCount } from '../../../../lib/numbers';
import type { Readings } from '../../../../session/protocol';
import { Term } from '../../../../ui/kit/Hint';
import { besideStage } from '../../../../ui/workbench/MetricList';
import type { Pair } from '../../compare/comparison';
import { both } from '../../divergence';
import { clock, useSides } from './sides';

function changeOf(a: number | undefined, b: number | undefined): string {
  if (a === undefined || b === undefined) return '';
  if (a === b) return 'same';
  if (a === 0) return format('+.3~s')(b);
  return Math.abs(b / a) >= 10 ? `${format('.2~s')(b / a)}×` : format('+.1~%')((b - a) / Math.abs(a));
}

function windowOf({ tick, status: { measured } }: Readings): string {
  return `${formatCount(measured?.from ?? 0)} to ${formatCount(measured?.to ?? tick)}`;
}

export function MetricTable({ pair }: { pair: Pair }): ReactElement {
  const sides = useSides();
  const [showsAll, setShowsAll] = useState(false);
  const [a, b] = both(pair.sides, ({ figures }, side): Partial<Record<string, number>> => ({
    ...sides[side].readings?.metrics,
    ...figures,
  }));
  const shown = pair.measures.filter(({ key, headline, cost }) => showsAll || headline || (cost && a[key] !== b[key]));
  return (
    <section aria-label="Metrics">
      <table className="side-by-side">
        <thead>
          <tr>
            <th scope="col">{clock.next === Infinity ? 'At the end' : 'So far'}</th>
            <th scope="col">A</th>
            <th scope="col">B</th>
            <th scope="col">
              <Term label="Change" definition="From A to B." />
            </th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">
              <Term
                label="Measured over"
                definition="The ticks that means and totals cover. Each side measures and ends by its own rules, so totals over different ticks count different things."
              />{' '}
              <small>ticks</small>
            </th>
            {sides.map(({ readings }, side) => (
              <td key={side}>{readings ? windowOf(readings) : '–'}</td>
            ))}
            <td />
          </tr>
          {shown.map(({ key, label, unit, definition }) => (
            <tr key={key}>
              <th scope="row">
                <Term label={label} definition={definition} /> <small>{besideStage(undefined, unit).unit}</small>
              </th>
              {[a[key], b[key]].map((value, side) => (
                <td key={side}>{besideStage(value, unit).text}</td>
              ))}
              <td className={a[key] === b[key] ? 'muted' : 'changed'}>{changeOf(a[key], b[key])}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <button type="button" className="disclosure" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
        <ChevronRight /> All metrics
      </button>
    </section>
  );
}
