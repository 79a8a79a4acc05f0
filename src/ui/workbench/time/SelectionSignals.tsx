import { Activity, CirclePause } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';
import { Button } from '../../kit/Button';
import { Menu } from '../../kit/Menu';
import { runUntil } from '../../state/player';
import { useWorkbench } from '../../state/store';
import { showWaves } from '../../state/tools';

/** The way from a selected thing to the time tools. */
export function SelectionSignals(): ReactElement | null {
  const signals = useWorkbench((state) => state.readings?.signals);
  if (!signals?.length) return null;
  return (
    <div className="selection-signals row wrap">
      <Button icon={Activity} label="Add waves" onClick={() => showWaves(signals.map(({ name }) => name))} />
      <Menu kind="compact" align="end" trigger={<Button icon={CirclePause} label="Run to a change" />}>
        {signals.map(({ name, definition }) => (
          <DropdownMenu.Item
            key={name}
            title={definition}
            onSelect={() => runUntil({ condition: { kind: 'change', signal: name }, backward: false })}
          >
            <code>{name}</code>
          </DropdownMenu.Item>
        ))}
      </Menu>
    </div>
  );
}
