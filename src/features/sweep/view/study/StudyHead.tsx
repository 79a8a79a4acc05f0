import { Play, RotateCw, Square } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { plural } from '../../../../engine/sentence';
import { formatCount } from '../../../../lib/numbers';
import { SYSTEMS } from '../../../../systems/registry';
import { Button, IconButton } from '../../../../ui/kit/Button';
import { MenuChoice, TitleMenu } from '../../../../ui/kit/Menu';
import { useWorkbench } from '../../../../ui/state/store';
import type { Plan } from '../../plan';
import { expectedRuns } from '../../run-study';
import type { StudyDraft } from '../../service';
import { Chooser } from '../Chooser';
import { useExplore, writeExploreAddress } from '../store';
import { cancel, openScenario, resume, runAfresh } from './commands';
import { ExportStudy, titleOfStudy } from './ExportStudy';

const SYSTEM_OPTIONS = SYSTEMS.map(({ id, title }) => ({ key: id, label: title }));

function goTo(name: string): void {
  location.assign(`#explore/${name}`);
}

function StudyPicker({ draft: { plan, ready } }: { draft: StudyDraft }): ReactElement {
  const watched = useWorkbench((state) => state.opened?.scenario);
  const title = titleOfStudy(plan);
  const item = (label: string, onSelect: () => void): ReactElement => (
    <MenuChoice key={label} isChosen={label === title} label={label} onSelect={onSelect} />
  );
  const presets = SYSTEMS.find(({ id }) => id === plan.system)?.presets ?? [];
  return (
    <TitleMenu title={title} kind="study-menu">
      {ready.length > 0 && <DropdownMenu.Label>Ready studies</DropdownMenu.Label>}
      {ready.map(({ id, title: label }) => item(label, () => goTo(`${plan.system}/${id}`)))}
      <DropdownMenu.Label>A new study of</DropdownMenu.Label>
      {watched &&
        item('The design on the Watch page', () => {
          writeExploreAddress('#explore', 'pushState');
          void openScenario(watched);
        })}
      {presets.map(({ id, title: label }) => item(label, () => goTo(`${plan.system}/${id}`)))}
    </TitleMenu>
  );
}

function Progress({ plan }: { plan: Plan }): ReactElement {
  const { rows, phase, recalled, seconds } = useExplore();
  const [done, total] = [rows.length, expectedRuns(plan)];
  const count = done < total ? `${formatCount(done)} of ${plural(total, 'run')}` : plural(done, 'run');
  if (phase === 'finished') {
    const time = recalled < done && seconds !== undefined ? ` in ${seconds.toFixed(1)} s` : '';
    const reused = recalled === 0 ? '' : `, ${recalled === done ? 'all' : formatCount(recalled)} from before`;
    return (
      <>
        <span role="status" className="muted">{`Finished: ${plural(done, 'run')}${time}${reused}`}</span>
        <IconButton icon={RotateCw} label="Run again, without the cache" onClick={runAfresh} />
      </>
    );
  }
  return (
    <>
      <span role="status" aria-live="off" className="muted">
        {count}
        {phase === 'running' && done >= total && plan.study.bisect !== undefined && ', bisecting'}
      </span>
      <progress aria-label="Runs" value={done} max={Math.max(total, done + 1)} />
      {phase === 'running' ? (
        <Button icon={Square} label="Cancel" onClick={cancel} />
      ) : (
        <Button kind="primary" icon={Play} label={done > 0 ? 'Resume' : 'Run'} onClick={resume} />
      )}
    </>
  );
}

export function StudyHead({ draft }: { draft: StudyDraft }): ReactElement {
  const { plan } = draft;
  const oldModel = useExplore((state) => state.oldModel);
  const remark =
    oldModel === undefined
      ? undefined
      : `These results are from version ${oldModel} of the model. This is version ${plan.modelVersion}.`;
  const remarks = [plan.study.summary, remark, ...(remark ? [] : plan.notes)].filter(Boolean);
  return (
    <div className="study-head">
      <div className="row">
        <Chooser label="System" options={SYSTEM_OPTIONS} value={plan.system} onChoose={goTo} />
        <StudyPicker draft={draft} />
        <span className="spacer" />
        <Progress plan={plan} />
        <ExportStudy plan={plan} />
      </div>
      {remarks.length > 0 && <p className="muted">{remarks.join(' ')}</p>}
    </div>
  );
}
