import { useMemo, type ReactElement } from 'react';
import { presentationOf } from '../../presentation';
import type { StudyDraft } from '../../service';
import { useExplore } from '../store';
import { ChartArea } from './ChartArea';
import { ChartBar } from './ChartBar';
import { Findings } from './Findings';
import { ResultTable } from './ResultTable';
import { StudyForm } from './StudyForm';
import { StudyHead } from './StudyHead';

export function StudyPage({ draft }: { draft: StudyDraft }): ReactElement {
  const { plan } = draft;
  const rows = useExplore((state) => state.rows);
  const showsTable = useExplore((state) => state.showsTable);
  const presentation = useMemo(() => presentationOf(plan, rows), [plan, rows]);
  return (
    <main className="explore">
      <StudyForm draft={draft} />
      <section className="results" aria-label="Results">
        <StudyHead draft={draft} />
        <ChartBar presentation={presentation} />
        {showsTable ? <ResultTable presentation={presentation} /> : <ChartArea presentation={presentation} />}
        <Findings presentation={presentation} />
      </section>
    </main>
  );
}
