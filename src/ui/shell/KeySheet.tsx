import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../kit/Button';
import { CLICKER, SHORTCUTS } from '../workbench/shortcuts';
import { Keys, Sheet } from './Sheet';
import { showOverlay } from './shell';

/** Each drawing handles these itself, while it has the focus. */
const STAGE_KEYS = [
  { label: 'Move between its parts', keys: ['↑', '↓'] },
  { label: 'Select, or look inside', keys: ['Enter'] },
  { label: 'Zoom in and out', keys: ['+', '−'] },
  { label: 'Fit the whole', keys: ['0'] },
].map((row) => ({ ...row, group: 'On the stage' }));

const ROWS = [...SHORTCUTS, ...CLICKER, ...STAGE_KEYS].filter(({ keys }) => keys.length > 0);

export default function KeySheet(): ReactElement {
  return (
    <Sheet title="Keyboard shortcuts" className="key-sheet">
      <Button icon={X} kind="icon bare" aria-label="Close" onClick={() => showOverlay(undefined)} />
      <div className="key-groups">
        {['The run', 'Anywhere', 'On the stage', 'Lectures'].map((group) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {ROWS.filter((row) => row.group === group).map(({ label, keys }) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>
                    <Keys keys={keys} />
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Sheet>
  );
}
