import { Command } from 'cmdk';
import { useState, type ReactElement } from 'react';
import { SYSTEMS } from '../../systems/registry';
import { hasWords } from '../kit/search';
import { useLoaded } from '../kit/use-loaded';
import { useWorkbench } from '../state/store';
import { PAGE_ENTRIES, PAGES, showPage, watch } from '../workbench/pages';
import { SHORTCUTS } from '../workbench/shortcuts';
import { Keys, Sheet } from './Sheet';
import { showOverlay } from './shell';

interface Item {
  readonly label: string;
  /** More words by which it is found. */
  readonly about?: string;
  readonly keys?: readonly string[];
  readonly run: () => void;
}

interface Group {
  readonly id: string;
  readonly heading: string;
  readonly items: readonly Item[];
}

const presetGroups = (): Group[] =>
  SYSTEMS.map(({ id, title, presets }) => ({
    id: `system/${id}`,
    heading: title,
    items: presets.map((preset) => ({
      label: preset.title,
      about: `${id}/${preset.id}`,
      run: () => void watch({ name: `${id}/${preset.id}` }),
    })),
  }));

function placesOfPages(): Promise<Group[]> {
  return Promise.all(
    PAGE_ENTRIES.map(async (entry) => ({
      id: `page/${entry.id}`,
      heading: entry.label,
      items: ((await entry.places?.()) ?? []).map(({ label, address }) => ({
        label,
        run: () => location.assign(address),
      })),
    })),
  );
}

function narrowed(groups: readonly Group[], typed: string): Group[] {
  return groups
    .map((group) => ({
      ...group,
      items: group.items.filter(({ label, about = '' }) => hasWords(`${label} ${group.heading} ${about}`, typed)),
    }))
    .filter(({ items }) => items.length > 0);
}

export default function Palette(): ReactElement {
  const hasRun = useWorkbench((state) => state.page === 'workbench');
  const places = useLoaded(placesOfPages) ?? [];
  const [typed, setTyped] = useState('');
  const commands = SHORTCUTS.filter(({ group, keys }) => (hasRun || group === 'Anywhere') && keys[0] !== 'Ctrl+K');
  const groups: readonly Group[] = [
    { id: 'commands', heading: 'Commands', items: commands },
    { id: 'pages', heading: 'Pages', items: PAGES.map(({ value, label }) => ({ label, run: () => showPage(value) })) },
    ...places,
    ...presetGroups(),
  ];
  return (
    <Sheet title="Command palette" className="palette">
      {/* The list's own filter selects nothing after a key that falls just as late items arrive. */}
      <Command label="Search commands, lessons and scenarios" shouldFilter={false} vimBindings={false} loop>
        <Command.Input placeholder="Search commands, lessons and scenarios" value={typed} onValueChange={setTyped} />
        <Command.List>
          <Command.Empty>Nothing has those words.</Command.Empty>
          {narrowed(groups, typed).map(({ id, heading, items }) => (
            <Command.Group key={id} value={id} heading={heading}>
              {items.map(({ label, keys, run }) => (
                <Command.Item
                  key={label}
                  value={`${id} ${label}`}
                  onSelect={() => {
                    showOverlay(undefined);
                    run();
                  }}
                >
                  {label} {keys && <Keys keys={keys} />}
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
      </Command>
    </Sheet>
  );
}
