import { Share } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import type { Outcome } from '../../../../session/protocol';
import { Button } from '../../../../ui/kit/Button';
import { CopyField } from '../../../../ui/kit/CopyField';
import { download } from '../../../../ui/kit/download';
import { Popup } from '../../../../ui/kit/Popup';
import { addressWith } from '../../../../ui/state/address';
import { columnOf } from '../../findings';
import { wholeResults } from '../../formats/results-file';
import { writeTable } from '../../formats/results-table';
import { writeStudyFile, writeStudyFragment } from '../../formats/study-file';
import type { Plan, Row } from '../../plan';
import { settingsOf } from '../../presentation';
import { useExplore } from '../store';
import { planningWorker } from '../sweep-worker';

interface Export {
  readonly what: string;
  readonly name: string;
  readonly extension: string;
  readonly type: string;
  readonly write: (plan: Plan, rows: readonly Row[]) => string | Promise<string>;
}

const JSON_TYPE = 'application/json';
const EXPORTS: readonly Export[] = [
  {
    what: 'The chart, for a paper or a slide',
    name: 'SVG',
    extension: 'svg',
    type: 'image/svg+xml',
    write: async (plan, rows) => (await import('../charts/chart-file')).chartFile(plan, rows),
  },
  { what: 'A row for each run', name: 'CSV', extension: 'csv', type: 'text/csv', write: writeTable },
  {
    what: 'The study and its runs, to open here again',
    name: 'JSON',
    extension: 'results.json',
    type: JSON_TYPE,
    write: (plan, rows) =>
      `${JSON.stringify(wholeResults({ ...plan, modelVersion: useExplore.getState().oldModel ?? plan.modelVersion }, rows), null, 2)}\n`,
  },
  {
    what: 'The study alone, for flitscope sweep',
    name: 'Study',
    extension: 'study.json',
    type: JSON_TYPE,
    write: ({ study }) => writeStudyFile(study),
  },
];

export function titleOfStudy(plan: Plan): string {
  const { study, goal, axes } = plan;
  const labelOf = (key: string): string => columnOf(plan, key).label;
  const aim = goal && `The ${goal.maximize ? 'most' : 'least'} ${labelOf(goal.key).toLowerCase()}`;
  const keys = axes.map(({ label }) => label.toLowerCase()).join(', ') || 'seed';
  return study.title ?? aim ?? `${labelOf(settingsOf(plan).metrics[0])} by ${keys}`;
}

async function save(plan: Plan, { extension, type, write }: Export): Promise<void> {
  download(titleOfStudy(plan), extension, new Blob([await write(plan, useExplore.getState().rows)], { type }));
}

function linkOf({ study }: Plan): Outcome<string> {
  try {
    return { value: addressWith(writeStudyFragment(study)) };
  } catch (error) {
    return { problem: error as Error };
  }
}

function Exports({ plan }: { plan: Plan }): ReactElement {
  const [command, setCommand] = useState<Outcome<string>>({ value: '' });
  useEffect(() => void planningWorker.consult(({ sweeps }) => sweeps.command(plan)).then(setCommand), [plan]);
  const named = Object.entries(plan.study.files ?? {}).flatMap(([name, file]) => ('sha256' in file ? name : []));
  const text = (label: string, outcome: Outcome<string>): ReactElement =>
    'value' in outcome ? <CopyField label={label} text={outcome.value} /> : <p>{outcome.problem.message}</p>;
  return (
    <>
      <h2>A file</h2>
      {EXPORTS.map((kind) => (
        <div key={kind.name} className="row">
          <span className="spacer">{kind.what}</span>
          <Button kind="export-kind" label={kind.name} onClick={() => void save(plan, kind)} />
        </div>
      ))}
      <h2>A link to the study</h2>
      {text('Link', linkOf(plan))}
      <h2>The command that reproduces it</h2>
      {text('Command', command)}
      {named.length > 0 && (
        <p className="muted">Send {named.join(' and ')} with it: a dump or a large file is named, not carried.</p>
      )}
    </>
  );
}

export function ExportStudy({ plan }: { plan: Plan }): ReactElement {
  return (
    <Popup label="What to export" trigger={<Button icon={Share} label="Export" />}>
      <Exports plan={plan} />
    </Popup>
  );
}
