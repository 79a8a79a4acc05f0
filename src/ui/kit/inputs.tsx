// Form controls that are named for a screen reader, and that report a value and not an event.
import type { ComponentProps, ReactElement } from 'react';

type Props<Tag extends 'input' | 'select', Value> = Omit<ComponentProps<Tag>, 'value' | 'onChange'> & {
  /** Leave it out where a `label` element names the control. */
  readonly label?: string;
  readonly value: Value;
  readonly onChange: (value: Value) => unknown;
};

export function TextInput({ label, onChange, ...rest }: Props<'input', string>): ReactElement {
  return <input type="text" aria-label={label} onChange={({ target }) => onChange(target.value)} {...rest} />;
}

export function Checkbox({ label, value, onChange, ...rest }: Props<'input', boolean>): ReactElement {
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={value}
      onChange={({ target }) => onChange(target.checked)}
      {...rest}
    />
  );
}

interface Option<Value> extends Pick<ComponentProps<'option'>, 'disabled' | 'hidden' | 'title'> {
  readonly value: Value;
  readonly label: string;
  /** The heading that it stands under. Options without one come first. */
  readonly group?: string;
}

export function Select<Value extends string>(
  props: Props<'select', Value> & { options: readonly Option<Value>[] },
): ReactElement {
  const { label, options, onChange, ...rest } = props;
  const optionsOf = (group?: string): ReactElement[] =>
    options
      .filter((option) => option.group === group)
      .map(({ value, label: text, disabled, hidden, title }) => (
        <option key={value} value={value} disabled={disabled} hidden={hidden} title={title}>
          {text}
        </option>
      ));
  return (
    <select aria-label={label} onChange={({ target }) => onChange(target.value as Value)} {...rest}>
      {optionsOf(undefined)}
      {[...new Set(options.flatMap(({ group }) => group ?? []))].map((group) => (
        <optgroup key={group} label={group}>
          {optionsOf(group)}
        </optgroup>
      ))}
    </select>
  );
}

/** Submitting it loads no page. */
export function Form({ onSubmit, ...rest }: ComponentProps<'form'> & { onSubmit: () => unknown }): ReactElement {
  return (
    <form
      {...rest}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    />
  );
}
