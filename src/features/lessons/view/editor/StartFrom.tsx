import type { ReactElement } from 'react';
import { SYSTEMS } from '../../../../systems/registry';
import { useHighlight } from '../../../../ui/kit/highlight';
import { Select } from '../../../../ui/kit/inputs';
import { openControlled } from '../../../../ui/state/opening';
import { usePage } from '../../../../ui/workbench/pages';

const LABEL = 'Put another run on the stage';
const WATCHED = '#';

/** Puts another run on the stage, to be made into a step. */
export function StartFrom(): ReactElement {
  const watched = usePage((state) => state.watched?.work);
  const start = (name: string): void => {
    useHighlight.setState({ things: [] });
    void openControlled(name === WATCHED && watched !== undefined ? { scenario: watched } : { name }, {});
  };
  const options = [
    { value: '', label: `${LABEL}…`, disabled: true },
    ...(watched === undefined ? [] : [{ value: WATCHED, label: 'The run that you were watching' }]),
    ...SYSTEMS.flatMap(({ id, title, presets }) =>
      presets.map((preset) => ({ value: `${id}/${preset.id}`, label: preset.title, group: title })),
    ),
  ];
  return <Select className="start-from" label={LABEL} options={options} value="" onChange={start} />;
}
