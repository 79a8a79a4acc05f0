import { Pencil } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import type { Scenario } from '../../engine/scenario/scenario';
import { entryOf } from '../../systems/registry';
import { IconButton } from '../kit/Button';
import { MenuChoice, TitleMenu } from '../kit/Menu';
import { rename } from '../state/commands';
import { open } from '../state/opening';
import { useWorkbench } from '../state/store';

const LONGEST_TITLE = 120;

function TitleField({ title, onDone }: { title: string; onDone: () => void }): ReactElement {
  const isCancelled = useRef(false);
  return (
    <input
      type="text"
      className="title-field"
      aria-label="Name of the scenario"
      autoFocus
      maxLength={LONGEST_TITLE}
      defaultValue={title}
      onFocus={({ target }) => target.select()}
      onKeyDown={({ key, currentTarget }) => {
        isCancelled.current = key === 'Escape';
        if (key === 'Escape' || key === 'Enter') currentTarget.blur();
      }}
      onBlur={({ target }) => {
        const typed = target.value.trim();
        if (!isCancelled.current && typed !== '' && typed !== title) void rename(typed);
        onDone();
      }}
    />
  );
}

/** The open scenario's name, which can be changed, and the system's presets under it. */
export function ScenarioTitle({ scenario }: { scenario: Scenario }): ReactElement {
  const entry = entryOf(scenario.system);
  const { title = 'Your design' } = scenario;
  const isEdited = useWorkbench(({ opened }) => opened?.presetChanges?.isEdited);
  const [isRenaming, setRenaming] = useState(false);
  if (isRenaming) return <TitleField title={title} onDone={() => setRenaming(false)} />;
  return (
    <>
      <span className="crumb system">{entry.title} /</span>
      <TitleMenu title={title}>
        {entry.presets.map(({ id, title: label }) => (
          <MenuChoice
            key={id}
            label={label}
            isChosen={label === title}
            onSelect={() => void open({ name: `${entry.id}/${id}` })}
          />
        ))}
      </TitleMenu>
      <IconButton icon={Pencil} label="Rename" kind="bare small" onClick={() => setRenaming(true)} />
      {isEdited && <span className="crumb">edited</span>}
    </>
  );
}
