import { Download, FileUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { plural } from '../../../engine/sentence';
import { totalMarks, type Lesson } from '../../../formats/lesson/lesson';
import { markedSteps, writeMarkCsv, type MarkedWork } from '../../../formats/lesson/mark-sheet';
import { download, pickFiles } from '../../kit/download';
import { takeFiles } from '../../workbench/pages';
import { BackLink } from '../BackLink';
import { clearPile, usePile } from './pile';

function MarkTable({ lesson, works }: { lesson: Lesson; works: readonly MarkedWork[] }): ReactElement {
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
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function HowItGoes(): ReactElement {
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
  const { assignment, problem, files, works } = usePile();
  const isDone = works.length === files.length && works.length > 0;
  const troubled = works.filter(({ problems }) => problems.length > 0).length;
  const save = (lesson: Lesson): void =>
    download(`${lesson.id} marks`, 'csv', new Blob(['\uFEFF', writeMarkCsv(lesson, works)], { type: 'text/csv' }));
  const standing = (): string => {
    if (!assignment)
      return files.length > 0 ? `${plural(files.length, 'submission')} so far. Now add the assignment's own file.` : '';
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
          {(assignment ?? files.length > 0) && (
            <button type="button" className="button" onClick={clearPile}>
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
        className={works.length > 0 ? 'drop-box' : 'drop-box tall'}
        onClick={() => pickFiles(true, (chosen) => void takeFiles(chosen))}
      >
        <FileUp /> Drop the assignment and the students' files here, or choose them
      </button>
      {problem !== undefined && (
        <p className="field-problem" role="alert">
          {problem}
        </p>
      )}
      <p className="lead" role="status">
        {standing()}
      </p>
      {!assignment && files.length === 0 && <HowItGoes />}
      {assignment && works.length > 0 && <MarkTable lesson={assignment.lesson} works={works} />}
    </main>
  );
}
