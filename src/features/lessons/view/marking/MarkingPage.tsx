import { Download, FileUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { plural } from '../../../../engine/sentence';
import { download, pickFiles } from '../../../../ui/kit/download';
import { CloseButton } from '../../../../ui/kit/Hint';
import { ErrorNote } from '../../../../ui/kit/Note';
import { takeFiles } from '../../../../ui/workbench/pages';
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
        <li key={i}>
          <Remove file={file} /> <strong>{file.name}</strong> <span className="muted">{note}</span>
        </li>
      ))}
    </ul>
  );
}

function MarkTable({ lesson, works }: { lesson: Lesson; works: readonly MarkedWork[] }): ReactElement {
  const files = useMarking((state) => state.files);
  const steps = markedSteps(lesson);
  return (
    <div className="mark-table" role="region" aria-label="Marks" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Student</th>
            <th>Name</th>
            <th className="figure">Total of {totalMarks(lesson)}</th>
            {steps.map(({ id, title }) => (
              <th key={id} className="figure">
                {title}
              </th>
            ))}
            <th>File</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {works.map(({ file, student, name, total, questions, problems }, row) => (
            <tr key={row}>
              <td>{student || '–'}</td>
              <td>{name}</td>
              <td className="figure">
                <strong>{total}</strong>
              </td>
              {steps.map(({ id }, i) => (
                <td key={id} className="figure">
                  {questions.at(i)?.marks ?? '–'} <small className="mark-note">{questions.at(i)?.note}</small>
                </td>
              ))}
              <td>
                {file} {problems.length > 0 && <p className="is-wrong">{problems.join(' ')}</p>}
              </td>
              <td>
                <Remove file={files[row]} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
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
      <div className="gallery-lead">
        <div>
          <h1>Mark homework</h1>
          <p className="muted">
            Each answer is run again here, with its student's own numbers. Nothing leaves this page.
          </p>
        </div>
        <div className="learn-row">
          {!isEmpty && (
            <button type="button" className="button" onClick={clearFiles}>
              Clear
            </button>
          )}
          {assignment && (
            <button type="button" className="button primary" disabled={!isDone} onClick={() => save(assignment.lesson)}>
              <Download /> Save as CSV
            </button>
          )}
        </div>
      </div>
      <button
        type="button"
        className={isEmpty ? 'drop-box tall' : 'drop-box'}
        onClick={() => pickFiles(true, (chosen) => void takeFiles(chosen))}
      >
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
