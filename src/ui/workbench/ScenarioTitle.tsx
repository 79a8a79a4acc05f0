import { Check, ChevronDown, Pencil } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { useRef, useState, type ReactElement } from 'react';
import type { Scenario } from '../../engine/scenario';
import { entryOf } from '../../systems/registry';
import { IconButton } from '../kit/Hint';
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
      <DropdownMenu.Root modal={false}>
        <h1>
          <DropdownMenu.Trigger className="button bare picker">
            <span>{title}</span>
            <ChevronDown />
          </DropdownMenu.Trigger>
        </h1>
        <DropdownMenu.Portal>
          <DropdownMenu.Content className="popup menu" align="start" sideOffset={4}>
            {entry.presets.map((preset) => (
              <DropdownMenu.Item key={preset.id} onSelect={() => void open({ name: `${entry.id}/${preset.id}` })}>
                <Check visibility={preset.title === title ? 'visible' : 'hidden'} />
                {preset.title}
              </DropdownMenu.Item>
            ))}
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
      <IconButton label="Rename" className="bare small" onClick={() => setRenaming(true)}>
        <Pencil />
      </IconButton>
      {isEdited && <span className="crumb">edited</span>}
    </>
  );
}
