import { useId, useState, type ReactElement } from 'react';
import { bitsOf, formatField, parseField, rangeOf, withField, type BitField } from './bit-fields';
import './diagram.css';

interface Props {
  readonly label: string;
  readonly bits: number;
  readonly fields: readonly BitField[];
  readonly value: number | bigint;
  /** Called with the whole word at each keystroke that leaves a valid value. */
  readonly onChange: (value: bigint) => void;
}

/** A form, not SVG: a box for each field and one for the whole word, which follow each other. */
export function BitFieldEditor({ label, bits, fields, value, onChange }: Props): ReactElement {
  const id = useId();
  const [draft, setDraft] = useState<{ place: number; text: string; problem?: string }>();
  const boxes: readonly BitField[] = [...fields, { name: 'Whole word', high: bits - 1, low: 0 }];

  const type = (place: number, text: string): void => {
    const parsed = parseField(text, boxes[place]);
    setDraft({ place, text, problem: 'problem' in parsed ? parsed.problem : undefined });
    if ('value' in parsed) onChange(withField(value, boxes[place], parsed.value));
  };

  return (
    <fieldset className="bit-editor">
      <legend>{label}</legend>
      {boxes.map((field, place) => {
        const own = draft?.place === place ? draft : undefined;
        const text = own?.text ?? formatField(value, field);
        return (
          <label key={place} title={field.help} style={{ flexGrow: bitsOf(field) }}>
            <span>{field.name}</span>
            <input
              type="text"
              autoComplete="off"
              spellCheck={false}
              size={Math.max(2, formatField(value, field).length)}
              list={field.names && `${id}-${place}`}
              aria-label={field.name}
              aria-description={field.help}
              aria-invalid={own?.problem !== undefined}
              value={text}
              onChange={({ target }) => type(place, target.value)}
              onBlur={() => setDraft(undefined)}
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
      {draft?.problem && (
        <p className="field-problem" role="alert">
          {draft.problem}
        </p>
      )}
    </fieldset>
  );
}
