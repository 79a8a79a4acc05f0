import type { ReactElement } from 'react';

interface Props {
  readonly label: string;
  readonly options: readonly { readonly key: string; readonly label: string; readonly group?: string }[];
  /** Without one, the list adds to something, and goes back to showing its label. */
  readonly value?: string;
  readonly onChoose: (key: string) => void;
}

export function Chooser({ label, options, value, onChoose }: Props): ReactElement {
  const optionsOf = (group?: string): ReactElement[] =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.key} value={option.key}>
          {option.label}
        </option>
      ));
  return (
    <select
      aria-label={label}
      className={value === undefined ? 'adder' : undefined}
      value={value ?? ''}
      onChange={({ target }) => onChoose(target.value)}
    >
      {value === undefined && (
        <option value="" hidden>
          + {label}
        </option>
      )}
      {optionsOf(undefined)}
      {[...new Set(options.flatMap(({ group }) => group ?? []))].map((group) => (
        <optgroup key={group} label={group}>
          {optionsOf(group)}
        </optgroup>
      ))}
    </select>
  );
}
