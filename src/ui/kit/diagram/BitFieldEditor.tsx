import { useId, useLayoutEffect, useState, type ReactElement } from 'react';
import { TextInput } from '../inputs';
import { bitsOf, fieldOf, formatField, parseField, rangeOf, withField, type BitField } from './bit-fields';
import './diagram.css';

interface Props {
  readonly label: string;
  readonly bits: number;
  readonly fields: readonly BitField[];
  readonly value: number | bigint;
  /** Called with the whole word at each keystroke that leaves a valid value. */
  readonly onChange: (value: bigint) => void;
  /** Told whether every box is valid. While one is not, `value` is not what is on screen. */
  readonly onValidity?: (isValid: boolean) => void;
}

/** Text as it was typed. It stands until its field gets another value than `over`, or its bits are typed elsewhere. */
interface Draft {
  readonly place: number;
  readonly text: string;
  readonly over: bigint;
  readonly problem?: string;
}

/**
 * A form, not SVG: a box for each field and one for the whole word, which follow each other. Invalid text stays in its
 * box, and a form around it cannot be submitted.
 */
export function BitFieldEditor({ label, bits, fields, value, onChange, onValidity }: Props): ReactElement {
  const id = useId();
  const [drafts, setDrafts] = useState<readonly Draft[]>([]);
  const boxes: readonly BitField[] = [...fields, { name: 'Whole word', high: bits - 1, low: 0 }];
  const standing = drafts.filter(({ place, over }) => place < boxes.length && fieldOf(value, boxes[place]) === over);
  if (standing.length < drafts.length) setDrafts(standing);
  const invalid = standing.filter(({ problem }) => problem !== undefined);
  const isValid = invalid.length === 0;
  useLayoutEffect(() => onValidity?.(isValid), [isValid, onValidity]);

  const type = (place: number, text: string): void => {
    const field = boxes[place];
    const parsed = parseField(text, field);
    const others = standing.filter(
      (draft) => boxes[draft.place].low > field.high || boxes[draft.place].high < field.low,
    );
    if ('problem' in parsed) return setDrafts([...others, { place, text, over: fieldOf(value, field), ...parsed }]);
    setDrafts([...others, { place, text, over: parsed.value }]);
    onChange(withField(value, field, parsed.value));
  };

  return (
    <fieldset className="bit-editor">
      <legend>{label}</legend>
      {boxes.map((field, place) => {
        const own = standing.find((draft) => draft.place === place);
        const text = own?.text ?? formatField(value, field);
        return (
          <label key={place} title={field.help} style={{ flexGrow: bitsOf(field) }}>
            <span>{field.name}</span>
            <TextInput
              ref={(input) => input?.setCustomValidity(own?.problem ?? '')}

              autoComplete="off"
              spellCheck={false}
              size={Math.max(2, formatField(value, field).length)}
              list={field.names && `${id}-${place}`}
              label={field.name}
              aria-description={field.help}
              aria-invalid={own?.problem !== undefined}
              value={text}
              onChange={(text) => type(place, text)}
              onBlur={() => setDrafts(invalid)}
            />
            <small>
              {rangeOf(field)} {field.radix === 'decimal' ? 'dec' : field.radix === 'binary' ? 'bin' : 'hex'}
            </small>
            {field.names && (
              <datalist id={`${id}-${place}`}>
                {Object.values(field.names).map((name) => (
                  <option key={name} value={name} />
                ))}
              </datalist>
            )}
          </label>
        );
      })}
      {invalid.map(({ place, problem }) => (
        <p key={place} className="field-problem" role="alert">
          {problem}
        </p>
      ))}
    </fieldset>
  );
}
