import { useState, type ReactElement } from 'react';
import type { SignalInfo } from '../../../engine/signals';
import { MOST_WAVES } from '../../../session/formats/view-state';
import { Button } from '../../kit/Button';
import { Checkbox, Select, TextInput } from '../../kit/inputs';
import { Popup } from '../../kit/Popup';
import { hasWords } from '../../kit/search';
import { useFound } from '../../kit/use-found';
import { useWorkbench } from '../../state/store';
import { searchSignals } from '../../state/stored-signals';
import { hideWave, showWaves, useTools } from '../../state/tools';
import { distinct, useSignals } from './use-signals';

function SignalList(): ReactElement {
  const [query, setQuery] = useState('');
  const waves = useTools((state) => state.waves);
  const own = useSignals(query).filter(({ name, definition }) => hasWords(`${name} ${definition}`, query));
  const hasStored = useWorkbench((state) => state.opened?.hasStoredSignals);
  const found = useFound(searchSignals, query);
  // The model's own come first only while nothing is typed, since a user who types has a name in mind.
  const matches = distinct(query.trim() === '' ? [...own, ...found.items] : [...found.items, ...own]);
  const addFirst = async (): Promise<void> => {
    const first = (query.trim() === '' ? [] : await searchSignals(query)).at(0) ?? own.at(0);
    if (first) showWaves([first.name]);
  };
  const hint = hasStored
    ? 'Type parts of any name, or a slice such as data[7:4].'
    : 'Select something on the stage, and its signals come first.';
  const isFull = waves.length >= MOST_WAVES;
  return (
    <>
      <TextInput
        label="Find a signal"
        placeholder="Find a signal"
        value={query}
        onChange={setQuery}
        onKeyDown={({ key }) => key === 'Enter' && void addFirst()}
      />
      <ul className="signal-list">
        {matches.map(({ name, definition }) => {
          const isShown = waves.some((wave) => wave.name === name);
          return (
            <li key={name}>
              <label>
                <Checkbox
                  label={name}
                  value={isShown}
                  disabled={isFull && !isShown}
                  onChange={() => (isShown ? hideWave(name) : showWaves([name]))}
                />
                <code>{name}</code>
                <small>{definition}</small>
              </label>
            </li>
          );
        })}
        {matches.length === 0 && <li className="muted">No signal matches.</li>}
      </ul>
      <small>{isFull ? `The limit is ${MOST_WAVES} signals.` : hint}</small>
    </>
  );
}

export function SignalPicker(): ReactElement {
  return (
    <Popup label="Choose signals" side="top" align="start" trigger={<Button label="Signals" kind="bare add-signal" />}>
      <SignalList />
    </Popup>
  );
}

interface SelectProps {
  readonly label: string;
  readonly signals: readonly SignalInfo[];
  readonly value: string;
  readonly onChange: (name: string) => void;
}

export function SignalSelect({ label, signals, value, onChange }: SelectProps): ReactElement {
  const options = signals.map(({ name, definition }) => ({ value: name, label: name, title: definition }));
  return <Select label={label} options={options} value={value} onChange={onChange} />;
}
