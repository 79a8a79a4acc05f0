import { javascript } from '@codemirror/lang-javascript';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Prec, type Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';
import { useEffect, useEffectEvent, useRef, type ReactElement } from 'react';

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--id-4)' },
  { tag: tags.string, color: 'var(--good)' },
  { tag: [tags.number, tags.bool], color: 'var(--id-2)' },
  { tag: tags.comment, color: 'var(--muted)' },
]);

const look = EditorView.theme({
  '.cm-gutters': { background: 'var(--stage)', color: 'var(--muted)', border: 'none' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'transparent' },
  '.cm-cursor': { borderColor: 'var(--text)' },
  '.cm-selectionBackground': { background: 'var(--accent-soft) !important' },
  '.cm-tooltip, .cm-panels': { background: 'var(--panel)', color: 'var(--text)', border: '1px solid var(--line)' },
});

interface Props {
  readonly label: string;
  readonly text: string;
  /** A message that names a line is shown on it. */
  readonly problem: string | undefined;
  readonly onChange: (text: string) => void;
  /** On Ctrl+Enter. */
  readonly onSubmit: () => void;
  /** JavaScript, unless stated. A new one makes a new editor. */
  readonly language?: Extension;
}

export function CodeEditor({ label, text, problem, onChange, onSubmit, language }: Props): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const changed = useEffectEvent(onChange);
  const submit = useEffectEvent(onSubmit);

  useEffect(() => {
    const submitting = (): boolean => {
      submit();
      return true;
    };
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      extensions: [
        basicSetup,
        language ?? javascript(),
        syntaxHighlighting(colours),
        look,
        lintGutter(),
        EditorView.lineWrapping,
        Prec.highest(keymap.of([{ key: 'Mod-Enter', run: submitting }])),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.updateListener.of((update) => update.docChanged && changed(update.state.doc.toString())),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [label, language]);

  useEffect(() => {
    const doc = view.current?.state.doc;
    if (doc && doc.toString() !== text) view.current?.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
  }, [text]);

  useEffect(() => {
    const state = view.current?.state;
    if (!state) return;
    const number = Number(/, line (\d+):/.exec(problem ?? '')?.[1]);
    const line = number >= 1 && number <= state.doc.lines ? state.doc.line(number) : undefined;
    const marks =
      line && problem ? [{ from: line.from, to: line.to, severity: 'error' as const, message: problem }] : [];
    view.current?.dispatch(setDiagnostics(state, marks));
  }, [problem]);

  return <div ref={parent} className="code-editor" />;
}
