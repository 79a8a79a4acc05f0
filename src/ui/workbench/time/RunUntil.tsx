import { FastForward, Rewind } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { whyTooWide } from '../../../engine/signals/digits';
import type { Comparison, Condition } from '../../../engine/signals/search';
import { quote } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { Button, CloseButton, IconButton } from '../../kit/Button';
import { Checkbox, Form, Select, TextInput } from '../../kit/inputs';
import { ErrorNote } from '../../kit/Note';
import { Popup } from '../../kit/Popup';
import { Segments } from '../../kit/Segments';
import { useFound } from '../../kit/use-found';
import { useWorkbench } from '../../state/store';
import { searchFor, searchSignals } from '../../state/stored-signals';
import { useTools } from '../../state/tools';
import { SignalSelect } from './SignalPicker';
import { useSignals } from './use-signals';
import { readValue } from './wording';

const SUBJECTS = [
  { value: 'signal', label: 'A signal' },
  { value: 'event', label: 'An event' },
  { value: 'audit', label: 'A failed audit' },
] as const;
const TESTS: readonly (Comparison | 'changes')[] = ['changes', '=', '≠', '<', '≤', '>', '≥'];

const TEST_OPTIONS = TESTS.map((value) => ({ value, label: value }));

interface Draft {
  readonly subject: (typeof SUBJECTS)[number]['value'];
  readonly signal: string;
  readonly test: (typeof TESTS)[number];
  readonly value: string;
  readonly words: string;
  readonly ofSelection: boolean;
}

export function runToChange(signal: string, backward = false): void {
  searchFor({ condition: { kind: 'change', signal }, backward });
}

function draftOf(condition: Condition | undefined): Draft {
  const blank = { subject: 'signal', signal: '', test: 'changes', value: '', words: '', ofSelection: false } as const;
  if (!condition) return blank;
  if (condition.kind === 'audit') return { ...blank, subject: 'audit' };
  if (condition.kind === 'change') return { ...blank, signal: condition.signal };
  if (condition.kind === 'value')
    return { ...blank, signal: condition.signal, test: condition.comparison, value: String(condition.value) };
  const { words = '', thing } = condition.filter;
  return { ...blank, subject: 'event', words, ofSelection: thing !== undefined };
}

function ConditionForm({ onDone }: { onDone: () => void }): ReactElement {
  const selection = useWorkbench((state) => state.selection);
  const [draft, setDraft] = useState(() => draftOf(useTools.getState().condition));
  const [problem, setProblem] = useState<string>();
  const hasStored = useWorkbench((state) => state.opened?.hasStoredSignals);
  const [query, setQuery] = useState('');
  const [own, found] = [useSignals(draft.signal), useFound(searchSignals, query)];
  const isFinding = query.trim() !== '';
  const signals = isFinding ? found.items : own;
  const usual = isFinding ? signals.at(0) : signals.find(({ kind }) => kind !== 'clock');
  const signal = signals.find(({ name }) => name === draft.signal) ?? usual;
  const { subject, test, words, ofSelection } = draft;
  const change = (changes: Partial<Draft>): void => {
    setDraft({ ...draft, ...changes });
    setProblem(undefined);
  };

  /** The condition, or why there is none. */
  const read = (): Condition | string => {
    if (subject === 'audit') return { kind: 'audit' };
    if (subject === 'event') return { kind: 'event', filter: { words, thing: ofSelection ? selection : undefined } };
    if (!signal || (isFinding && found.query !== query)) return 'Choose a signal.';
    if (test === 'changes') return { kind: 'change', signal: signal.name };
    const tooWide = hasStored && whyTooWide(signal);
    if (tooWide) return tooWide;
    const value = readValue(signal, draft.value);
    if (Number.isFinite(value)) return { kind: 'value', signal: signal.name, comparison: test, value };
    const states = signal.states ? `, or one of: ${signal.states.join(', ')}` : '';
    return `${quote(draft.value)} is not a value. Write a number such as 12, 0x0C or 0b1100${states}.`;
  };
  const start = (backward: boolean): void => {
    const condition = read();
    if (typeof condition === 'string') return setProblem(condition);
    searchFor({ condition, backward });
    onDone();
  };

  return (
    <Form onSubmit={() => start(false)}>
      <Segments label="Stop at" options={SUBJECTS} value={subject} onChange={(next) => change({ subject: next })} />
      {subject === 'signal' && (
        <>
          {hasStored && (
            <TextInput label="Find a signal" placeholder="Find any signal" value={query} onChange={setQuery} />
          )}
          <div className="row">
            <SignalSelect
              label="Signal"
              signals={signals}
              value={signal?.name ?? ''}
              onChange={(name) => change({ signal: name })}
            />
            <Select label="Test" options={TEST_OPTIONS} value={test} onChange={(next) => change({ test: next })} />
            {test !== 'changes' && (
              <TextInput
                label="Value"
                aria-invalid={problem !== undefined}
                list="signal-states"
                value={draft.value}
                onChange={(text) => change({ value: text })}
              />
            )}
            <datalist id="signal-states">
              {signal?.states?.map((state) => (
                <option key={state} value={state} />
              ))}
            </datalist>
          </div>
          <small>{signal?.definition}</small>
        </>
      )}
      {subject === 'event' && (
        <>
          <TextInput
            label="Words of the event"
            placeholder="Words that it must have, or none for any event"
            value={words}
            onChange={(text) => change({ words: text })}
          />
          <label className="row">
            <Checkbox
              value={ofSelection && selection !== undefined}
              disabled={selection === undefined}
              onChange={(isOn) => change({ ofSelection: isOn })}
            />
            Only an event of the selection
          </label>
        </>
      )}
      {subject === 'audit' && <p className="muted">Stops where something is lost, doubled or overdrawn.</p>}
      <ErrorNote text={problem} />
      <div className="row">
        <small className="spacer">N repeats it; Shift+N, backward.</small>
        <Button icon={Rewind} label="Backward" onClick={() => start(true)} />
        <Button type="submit" kind="primary" icon={FastForward} label="Forward" />
      </div>
    </Form>
  );
}

export function RunUntil(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const trigger = <Button icon={FastForward} label="Run until" />;
  return (
    <Popup label="Where to stop" side="top" align="start" open={isOpen} onOpenChange={setOpen} trigger={trigger}>
      <ConditionForm onDone={() => setOpen(false)} />
    </Popup>
  );
}

/** How far a search has got, or why it stopped. */
export function SearchStatus(): ReactElement | null {
  const searched = useWorkbench((state) => state.position.searched);
  const finding = useWorkbench((state) => state.finding);
  const condition = useTools((state) => state.condition);
  if (!condition || (searched === undefined && !finding)) return null;
  const back = (): void => searchFor({ condition, backward: true });
  const forward = (): void => searchFor({ condition, backward: false });
  return (
    <div className="popup search-status">
      <output aria-label="Search" aria-live={finding ? 'polite' : 'off'}>
        {finding?.message ?? `Looking at tick ${formatCount(searched ?? 0)}. Pause stops the search.`}
      </output>
      {finding && (
        <>
          <IconButton icon={Rewind} label="Find the one before" shortcut="Shift+N" kind="bare small" onClick={back} />
          <IconButton icon={FastForward} label="Find the next" shortcut="N" kind="bare small" onClick={forward} />
          <CloseButton label="Close the search" onClick={() => useWorkbench.setState({ finding: undefined })} />
        </>
      )}
    </div>
  );
}
