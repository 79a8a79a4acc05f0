import { EditorView } from '@codemirror/view';
import { CircleCheck, LoaderCircle, TriangleAlert } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { CodeEditor } from '../../../../ui/kit/CodeEditor';
import { captureView, moveTo, useDraft, write } from './draft';
import { lessonLanguage } from './language';

const LANGUAGE = [
  lessonLanguage,
  EditorView.updateListener.of(({ transactions, state }) => {
    const isByHand = transactions.some((change) =>
      ['select', 'input', 'delete'].some((kind) => change.isUserEvent(kind)),
    );
    if (isByHand) moveTo(state.doc.lineAt(state.selection.main.head).number);
  }),
];

/** Takes the caret to a line, unless it is there. */
function showLine(number: number): EditorView | undefined {
  const element = document.querySelector<HTMLElement>('.lesson-source .cm-editor');
  const view = (element && EditorView.findFromDOM(element)) ?? undefined;
  if (!view) return undefined;
  const { doc, selection } = view.state;
  const { from } = doc.line(Math.min(number, doc.lines));
  if (doc.lineAt(selection.main.head).from !== from)
    view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'start' }) });
  return view;
}

function Problems(): ReactElement {
  const problems = useDraft((state) => state.problems);
  const coverage = useDraft((state) => state.coverage);
  const visit = (problem: string): void => {
    const line = Number(/, line (\d+):/.exec(problem)?.[1] ?? 1);
    showLine(line)?.focus();
    moveTo(line);
  };
  return (
    <div className="lesson-problems" role="status">
      {!problems && (
        <p className="muted">
          <LoaderCircle className="spinner" /> Playing it through… <span aria-hidden>{coverage}</span>
        </p>
      )}
      {problems?.length === 0 && (
        <p className="is-right">
          <CircleCheck /> It plays to its end with no mistakes. {coverage}
        </p>
      )}
      {problems?.map((problem) => (
        <button key={problem} type="button" className="field-problem" onClick={() => visit(problem)}>
          <TriangleAlert /> {problem.replace(/^[^,]*, line/, 'Line')}
        </button>
      ))}
    </div>
  );
}

export function Source({ text, isHidden }: { text: string; isHidden: boolean }): ReactElement {
  const problem = useDraft((state) => state.problems?.at(0));
  const line = useDraft((state) => state.line);
  useEffect(() => void showLine(line), [line, text, isHidden]);
  return (
    <div className="lesson-source" hidden={isHidden}>
      <CodeEditor
        label="Lesson text"
        language={LANGUAGE}
        text={text}
        problem={problem}
        onChange={write}
        onSubmit={() => void captureView()}
      />
      <Problems />
    </div>
  );
}
