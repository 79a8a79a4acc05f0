// The rows of the editor's forms: a label, and the text of one key of the map.
import { useState, type ReactElement, type ReactNode } from 'react';
import { Button } from '../../../../ui/kit/Button';
import { Checkbox } from '../../../../ui/kit/inputs';
import { TypedInput } from '../../../../ui/kit/TypedInput';
import { NO_RESET } from '../../map/link-map';
import { useInTurn, type Editing } from './editing';
import { SignalFinder } from './SignalFinder';

interface Props {
  readonly label: string;
  readonly value: string | number | undefined;
  /** What holds while it is empty. */
  readonly placeholder?: string;
  /** An empty text is undefined. Resolves to whether it was taken. */
  readonly onChange: (text: string | undefined) => Promise<boolean>;
  readonly children?: ReactNode;
}

/** Text that is refused stays, so that it can be put right. */
export function TextRow({ label, value = '', placeholder, onChange, children }: Props): ReactElement {
  const [refusedOver, setRefusedOver] = useState<Props['value']>();
  const commit = useInTurn(async (typed: string) => {
    const text = typed.trim();
    const isTaken = text === String(value) || (await onChange(text || undefined));
    setRefusedOver(isTaken ? undefined : value);
    return isTaken;
  });
  return (
    <div className="map-row">
      <span>{label}</span>
      <TypedInput
        waits
        aria-label={label}
        aria-invalid={refusedOver === value}
        title={String(value)}
        value={String(value)}
        placeholder={placeholder}
        onCommit={commit}
        onKeyUp={({ key }) => key === 'Escape' && setRefusedOver(undefined)}
      />
      {children}
    </div>
  );
}

export function CheckRow(props: {
  label: string;
  value: boolean;
  onChange: (value: boolean) => unknown;
}): ReactElement {
  const change = useInTurn(props.onChange);
  return (
    <label className="row">
      <Checkbox value={props.value} onChange={change} />
      {props.label}
    </label>
  );
}

type SignalProps = Omit<Props, 'value'> & Pick<Editing, 'search'> & { readonly value: string | undefined };

/** A control signal. Only one signal alone can be inverted by the button. */
export function ConditionRow({ search, ...row }: SignalProps): ReactElement {
  const { label, value = '', onChange } = row;
  const isInverted = /^[!~]/.test(value);
  const invert = useInTurn(() => onChange(isInverted ? value.slice(1) : `!${value}`));
  return (
    <TextRow {...row}>
      <Button
        kind="icon compact"
        label="!"
        aria-label={`Invert ${label.toLowerCase()}`}
        hint="It counts while it is low"
        aria-pressed={isInverted}
        disabled={value === '' || value === NO_RESET || /&|==/.test(value)}
        onClick={() => void invert()}
      />
      <SignalFinder isOneBit label={label} search={search} onPick={onChange} />
    </TextRow>
  );
}

interface FieldProps extends Omit<SignalProps, 'value' | 'onChange'> {
  readonly value: string | readonly string[] | undefined;
  readonly onChange: (names: string | string[] | undefined) => Promise<boolean>;
}

/** One signal, or several with commas between them. */
export function FieldRow({ search, value, onChange, ...row }: FieldProps): ReactElement {
  const change = (text: string | undefined): Promise<boolean> => {
    const names = text?.split(/,\s+/);
    return onChange(names?.length === 1 ? names[0] : names);
  };
  return (
    <TextRow {...row} value={[value ?? []].flat().join(', ')} onChange={change}>
      <SignalFinder label={row.label} search={search} onPick={change} />
    </TextRow>
  );
}
