// Under the chart: what the runs amount to, and the points that have been picked.
import { Columns2, Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { plural } from '../../../../engine/sentence';
import { Button, CloseButton, LinkButton } from '../../../../ui/kit/Button';
import { describeValues, findingsOf, notesOfRows } from '../../findings';
import { endedWell, FAILED, statusInWords, type Row } from '../../plan';
import type { Presentation } from '../../presentation';
import { groupedBy } from '../../summary';
import { comparePoints } from '../compare/commands';
import { useExplore } from '../store';
import { togglePick, watchPoint } from './commands';
import { letterAmong, LETTERS, meanOf } from './wording';

const MOST_FINDINGS = 50;

function failuresOf(rows: readonly Row[]): string[] {
  const causes = groupedBy(
    rows.filter(({ status }) => status === FAILED),
    ({ detail = '' }) => detail.replace(/\d+/g, ''),
  );
  return causes.map(
    (group) => `${plural(group.length, 'run')} failed, as with ${describeValues(group[0].values)}: ${group[0].detail}`,
  );
}

function Picks({ presentation: { plan, designs, settings, column } }: { presentation: Presentation }): ReactElement {
  const picks = useExplore((state) => state.picks);
  const [metric] = settings.metrics;
  if (picks.length === 0) {
    const brushing = settings.chart === 'parallel' ? ' Drag along an axis to filter.' : '';
    return <p className="picks row muted">Pick a point to open it as a live run, or two to compare them.{brushing}</p>;
  }
  return (
    <div className="picks row">
      {picks.map((pick, i) => {
        const design = designs.find((one) => letterAmong([pick], plan, one));
        const reading =
          design &&
          `${meanOf(design, metric)} ${column(metric).unit}${endedWell(design) ? '' : `, ${statusInWords(design.status)}`}`;
        return (
          <div key={i} className="pick row" role="group" aria-label={`Point ${LETTERS[i]}`}>
            <b className="side-letter">{LETTERS[i]}</b>
            <span title={describeValues(pick.values)}>{describeValues(pick.values)}</span>
            <b>{reading}</b>
            <Button
              icon={Play}
              label={plan.seeds.length > 1 ? `Open seed ${pick.seed}` : 'Open the run'}
              onClick={() => void watchPoint(pick)}
            />
            <CloseButton label={`Drop point ${LETTERS[i]}`} onClick={() => togglePick(pick)} />
          </div>
        );
      })}
      {picks.length === 2 ? (
        <Button kind="primary" icon={Columns2} label="Compare A and B" onClick={() => void comparePoints(picks)} />
      ) : (
        <span className="muted">Pick another to compare.</span>
      )}
    </div>
  );
}

export function Findings({ presentation }: { presentation: Presentation }): ReactElement {
  const { plan, rows } = presentation;
  const isFinished = useExplore((state) => state.phase === 'finished');
  const notes = notesOfRows(plan, rows);
  const remarks = [...failuresOf(rows), ...notes].map((text) => ({ text, point: undefined }));
  const findings = [...(isFinished || plan.goal ? findingsOf(plan, rows) : []), ...remarks].slice(0, MOST_FINDINGS);
  return (
    <div className="findings">
      {findings.length > 0 && (
        <ul aria-label="Findings" tabIndex={0}>
          {findings.map(({ text, point }, i) => (
            <li key={i}>
              {text} {point && <LinkButton label="Watch it" onClick={() => void watchPoint(point)} />}
            </li>
          ))}
        </ul>
      )}
      <Picks presentation={presentation} />
    </div>
  );
}
