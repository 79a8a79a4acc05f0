import { Activity, CirclePause } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../../kit/Button';
import { Menu, MenuItem } from '../../kit/Menu';
import { useWorkbench } from '../../state/store';
import { showWaves } from '../../state/tools';
import { runToChange } from './RunUntil';

/** The way from a selected thing to the time tools. */
export function SelectionSignals(): ReactElement | null {
  const signals = useWorkbench((state) => state.readings?.signals);
  if (!signals?.length) return null;
  return (
    <div className="selection-signals row wrap">
      <Button icon={Activity} label="Add waves" onClick={() => showWaves(signals.map(({ name }) => name))} />
      <Menu kind="compact" align="end" trigger={<Button icon={CirclePause} label="Run to a change" />}>
        {signals.map(({ name, definition }) => (
          <MenuItem key={name} label={<code>{name}</code>} title={definition} onSelect={() => runToChange(name)} />
        ))}
      </Menu>
    </div>
  );
}
