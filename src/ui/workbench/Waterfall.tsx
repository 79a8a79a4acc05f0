import { sum } from 'd3';
import type { CSSProperties, ReactElement } from 'react';
import type { Journey } from '../../engine/readout-types';
import { LinkButton } from '../kit/Button';
import { identityColour } from '../kit/theme';
import { jumpToTime, select } from '../state/player';
import { useWorkbench } from '../state/store';
import { SavePicture } from './export/SavePicture';
import { AmountKey } from './figures';
import { formatDuration, formatTime } from './time/wording';

/** Work is solid. A wait is hatched, in the colour of the work that it waits for. */
function stageStyle({ stages }: Journey, stage: number): CSSProperties {
  const colour = identityColour(stages.slice(0, stage).filter(({ waiting }) => !waiting).length + 1);
  return {
    background: stages[stage].waiting
      ? `repeating-linear-gradient(135deg, ${colour} 0 1.5px, var(--well) 1.5px 4px)`
      : colour,
  };
}

/** Where one thing's time went: a row for each place, cut into stages. A click on a stage goes to its tick. */
export function Waterfall({ journey }: { journey: Journey }): ReactElement {
  const unit = useWorkbench((state) => state.opened?.timeUnit);
  const spans = journey.rows.flatMap((row) => row.spans);
  const [start, end] = [spans.at(0)?.from ?? 0, spans.at(-1)?.to ?? 1];
  const percent = (ticks: number): string => `${(100 * ticks) / (end - start)}%`;
  const parts = journey.stages.flatMap(({ label }, stage) => {
    const total = sum(spans, (span) => (span.stage === stage ? span.to - span.from : 0));
    return total > 0 ? { label, style: stageStyle(journey, stage), amount: formatTime(total, unit) } : [];
  });
  return (
    <figure className="waterfall" aria-label="Journey">
      <h3>
        Journey, {formatDuration(end - start, unit)} <SavePicture name="Journey" />
      </h3>
      {journey.rows.map(({ label, thing, spans: ofRow }, i) => (
        <div key={i} className="waterfall-row">
          <LinkButton label={label} onClick={() => select(thing)} />
          <div>
            {ofRow.map(({ stage, from, to }) => (
              <i
                key={from}
                title={`${journey.stages[stage].label}: ${formatDuration(to - from, unit)} from ${formatTime(from, unit)}`}
                style={{ ...stageStyle(journey, stage), left: percent(from - start), width: percent(to - from) }}
                onClick={() => void jumpToTime(from)}
              />
            ))}
          </div>
        </div>
      ))}
      <div className="waterfall-row axis muted">
        <span>{unit === 'ps' ? 'time' : 'tick'}</span>
        <div>
          <span>{formatTime(start, unit)}</span>
          <span>{formatTime(end, unit)}</span>
        </div>
      </div>
      <AmountKey parts={parts} />
    </figure>
  );
}
