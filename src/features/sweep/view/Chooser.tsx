import type { ReactElement } from 'react';
import { Select } from '../../../ui/kit/inputs';

interface Props {
  readonly label: string;
  readonly options: readonly { readonly key: string; readonly label: string; readonly group?: string }[];
  /** Without one, the list adds to something, and goes back to showing its label. */
  readonly value?: string;
  readonly onChoose: (key: string) => void;
}

export function Chooser({ label, options, value, onChoose }: Props): ReactElement {
  const listed = options.map((option) => ({ value: option.key, label: option.label, group: option.group }));
  if (value !== undefined) return <Select label={label} options={listed} value={value} onChange={onChoose} />;
  const prompt = { value: '', label: `+ ${label}`, hidden: true };
  return <Select label={label} className="adder" options={[prompt, ...listed]} value="" onChange={onChoose} />;
}
