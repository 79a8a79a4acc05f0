import { Download, FileUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { plural } from '../../../../engine/sentence';
import { Button, CloseButton } from '../../../../ui/kit/Button';
import { download } from '../../../../ui/kit/download';
import { ErrorNote } from '../../../../ui/kit/Note';
import { Table } from '../../../../ui/kit/Table';
import { chooseFiles } from '../../../../ui/workbench/pages';
import { totalMarks, type Lesson } from '../../formats/lesson';
import { markedSteps, writeMarkCsv, type MarkedWork } from '../../formats/mark-sheet';
import { BackLink } from '../BackLink';
import { clearFiles, removeFile, useMarking } from './store';

function Remove({ file }: { file: File }): ReactElement {
  return <CloseButton label={`Remove ${file.name}`} onClick={() => removeFile(file)} />;
}

/** The lessons, and the submissions that have no row in the table. */
function FileList(): ReactElement | null {
  const { offered, assignment: chosen, files } = useMarking();
  const rows = [
    ...offered.map(({ file, assignment, problem }) => ({
      file,
      note: problem ?? (assignment === chosen ? 'The assignment.' : chosen && 'Not used.'),
    })),
    ...(chosen ? [] : files).map((file) => ({ file, note: undefined })),
  ];
  if (rows.length === 0) return null;
  return (
    <ul className="marking-files" aria-label="Files">
      {rows.map(({ file, note }, i) => (
        <li key={i} className="row">
          <Remove file={file} /> <strong>{file.name}</strong> <span className="muted">{note}</span>
        </li>
      ))}
    </ul>
  );
}

function MarkTable({ lesson, works }: { lesson: Lesson; works: readonly MarkedWork[] }): ReactElement {
  const files = useMarking((state) => state.files);
  const steps = markedSteps(lesson);
  const headings = [
    'Student',
    'Name',
    `Total of ${totalMarks(lesson)}`,
    ...steps.map(({ title }) => title),
    'File',
    '',
  ];
  const rows = works.map(({ file, student, name, total, questions, problems }, row) => ({
    cells: [
      student || '–',
      name,
      <strong key="total">{total}</strong>,
      ...steps.map((_, i) => (
        <>
          {questions.at(i)?.marks ?? '–'} <small className="mark-note">{questions.at(i)?.note}</small>
        </>
      )),
      <>
        {file}
        {problems.length > 0 && <p className="caution">{problems.join(' ')}</p>}
      </>,
      <Remove key="remove" file={files[row]} />,
    ],
  }));
  return (
    <div className="mark-table boxed" role="region" aria-label="Marks" tabIndex={0}>
      <Table headings={headings} rows={rows} />
    </div>
  );
}

function Instructions(): ReactElement {
  return (
    <ol className="marking-steps">
      <li>
        <a className="mention" href="#learn/write">
          Write a lesson
        </a>
        , and give its questions <code>marks</code>.
      </li>
      <li>Share the students' copy. Each student answers in the browser, and saves one file.</li>
      <li>Drop your own lesson file here with theirs, and save the marks as a table.</li>
    </ol>
  );
}

export function MarkingPage(): ReactElement {
  const { offered, assignment, problem, files, works } = useMarking();
  const isDone = works.length === files.length && works.length > 0;
  const isEmpty = offered.length + files.length === 0;
  const troubled = works.filter(({ problems }) => problems.length > 0).length;
  const save = (lesson: Lesson): void =>
    download(`${lesson.id} marks`, 'csv', new Blob(['\uFEFF', writeMarkCsv(lesson, works)], { type: 'text/csv' }));
  const summary = (): string => {
    if (isEmpty || problem !== undefined) return '';
    if (!assignment && offered.some((lesson) => lesson.assignment)) return "Now add the students' files.";
    if (!assignment) return `${plural(files.length, 'submission')} so far. Now add the assignment's own file.`;
    if (files.length === 0) return `${assignment.lesson.title}. Now add the students' files.`;
    const attention = troubled > 0 ? `, and ${troubled} to look into` : '';
    return `${assignment.lesson.title}: ${works.length} of ${files.length} marked${attention}.`;
  };
  return (
    <main className="gallery learn-page">
      <BackLink />
      <div className="gallery-lead row wrap">
        <div>
          <h1>Mark homework</h1>
          <p className="muted">
            Each answer is run again here, with its student's own numbers. Nothing leaves this page.
          </p>
        </div>
        <div className="row wrap">
          {!isEmpty && <Button label="Clear" onClick={clearFiles} />}
          {assignment && (
            <Button
              kind="primary"
              icon={Download}
              label="Save as CSV"
              disabled={!isDone}
              onClick={() => save(assignment.lesson)}
            />
          )}
        </div>
      </div>
      <button type="button" className={isEmpty ? 'drop-box row tall' : 'drop-box row'} onClick={chooseFiles}>
        <FileUp /> Drop the assignment and the students' files here, or choose them
      </button>
      <ErrorNote text={problem} />
      <p className="lead" role="status">
        {summary()}
      </p>
      {isEmpty ? <Instructions /> : <FileList />}
      {assignment && works.length > 0 && <MarkTable lesson={assignment.lesson} works={works} />}
    </main>
  );
}
