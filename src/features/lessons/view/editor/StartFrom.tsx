import type { ReactElement } from 'react';
import { SYSTEMS } from '../../../../systems/registry';
import { useHighlight } from '../../../../ui/kit/highlight';
import { openControlled } from '../../../../ui/state/opening';
import { usePage } from '../../../../ui/workbench/pages';

const WATCHED = '#';

/** Puts another run on the stage, to be made into a step. */
export function StartFrom(): ReactElement {
  const watched = usePage((state) => state.watched?.work);
  const start = (name: string): void => {
    useHighlight.setState({ things: [] });
    void openControlled(name === WATCHED && watched !== undefined ? { scenario: watched } : { name }, {});
  };
  return (
    <select
      className="start-from"
      aria-label="Put another run on the stage"
      value=""
      onChange={({ target }) => start(target.value)}
    >
      <option value="" disabled>
        Put another run on the stage…
      </option>
      {watched !== undefined && <option value={WATCHED}>The run that you were watching</option>}
      {SYSTEMS.map(({ id, title, presets }) => (
        <optgroup key={id} label={title}>
          {presets.map((preset) => (
            <option key={preset.id} value={`${id}/${preset.id}`}>
              {preset.title}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
