// The parameters of a comparison: those that differ, with a control for each side, and those that both share.
import { Equal } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { ParamValue } from '../../../../engine/params';
import type { Edit, Scenario } from '../../../../engine/scenario/scenario';
import type { FormField } from '../../../../session/form-fields';
import { IconButton } from '../../../../ui/kit/Button';
import { Term } from '../../../../ui/kit/Hint';
import { FieldList } from '../../../../ui/workbench/FieldList';
import type { Pair } from '../../compare/comparison';
import { both } from '../../divergence';
import { Chooser } from '../Chooser';
import { FieldProblem, FormRow, nameOfInput, ParamControl, rowOf } from '../ParamRow';
import { LETTERS } from '../study/wording';
import { editSides } from './commands';

function valueIn({ params, inputs, seed }: Scenario, { key, control }: FormField): ParamValue {
  return control.kind === 'file' ? nameOfInput(inputs[key]) : key === 'seed' ? seed : params[key];
}

/** A value as its control shows it. */
export function wordsFor(scenario: Scenario, field: FormField): string {
  const [{ control }, value] = [field, valueIn(scenario, field)];
  if (control.kind === 'flag') return value === true ? 'on' : 'off';
  const option = control.kind === 'choice' ? control.options.find((choice) => choice.value === value) : undefined;
  return option?.label ?? `${value === '' ? 'none' : value} ${rowOf(field).unit ?? ''}`.trim();
}

function fieldsOf({ sides: [a, b] }: Pair): FormField[] {
  return [...a.fields, ...b.fields.filter(({ key }) => a.fields.every((field) => field.key !== key))];
}

export function differingFields(pair: Pair): FormField[] {
  const [a, b] = both(pair.sides, ({ scenario }) => scenario);
  const differs = (key: string): boolean =>
    a.params[key] !== b.params[key] || JSON.stringify(a.inputs[key]) !== JSON.stringify(b.inputs[key]);
  return fieldsOf(pair).filter(({ key }) => differs(key));
}

function editOf(key: string, value: ParamValue | File | null): Edit {
  if (typeof value !== 'object') return key === 'seed' ? { seed: value } : { params: { [key]: value } };
  return { inputs: { [key]: value && { file: value.name } } };
}

/** A file for one side is renamed if the other has one of its name, since a name stands for one file. */
function setOn({ sides }: Pair, key: string, chosen: ParamValue | File | null, side?: 0 | 1): Promise<boolean> {
  const clashes =
    chosen instanceof File && side !== undefined && nameOfInput(sides[1 - side].scenario.inputs[key]) === chosen.name;
  const value = clashes ? new File([chosen], `${LETTERS[side]}-${chosen.name}`) : chosen;
  return editSides(
    side === undefined ? key : `split ${key}`,
    both([0, 1], (i) => (i === (side ?? i) ? editOf(key, value) : undefined)),
    value instanceof File ? [value] : [],
  );
}

export function Differences({ pair }: { pair: Pair }): ReactElement {
  /** Keys that have a control for each side though their values may be equal. */
  const [split, setSplit] = useState<readonly string[]>([]);
  const differing = differingFields(pair);
  const isShown = (field: FormField): boolean => differing.includes(field) || split.includes(field.key);
  const [{ scenario: a }] = pair.sides;
  const join = ({ key, control }: FormField): void => {
    setSplit(split.filter((other) => other !== key));
    void editSides(`split ${key}`, [
      undefined,
      control.kind === 'file' ? { inputs: { [key]: a.inputs[key] ?? null } } : editOf(key, a.params[key]),
    ]);
  };
  return (
    <section aria-label="Differences">
      <h2>Differences</h2>
      {fieldsOf(pair)
        .filter(isShown)
        .map((field) => {
          const { key, label } = field;
          const { help, unit } = rowOf(field);
          return (
            <div key={key} className="varied column">
              <div className="row">
                <span className="spacer">
                  <Term label={label} definition={help} /> {unit && <small>{unit}</small>}
                </span>
                <IconButton
                  icon={Equal}
                  label={`Make ${label} the same in both`}
                  kind="bare small"
                  onClick={() => join(field)}
                />
              </div>
              {both(pair.sides, ({ scenario, fields }, side) => (
                <div key={side} className="row">
                  <b className={`side-letter side-${side}`}>{LETTERS[side]}</b>
                  <ParamControl
                    name={`${label} of ${LETTERS[side]}`}
                    control={(fields.find((own) => own.key === key) ?? field).control}
                    value={valueIn(scenario, field)}
                    commit={(value) => {
                      setSplit([...split, key]);
                      return setOn(pair, key, value, side);
                    }}
                  />
                </div>
              ))}
              <FieldProblem field={`split ${key}`} />
            </div>
          );
        })}
      <Chooser
        label="Let another differ"
        options={fieldsOf(pair).filter((field) => field.key !== 'seed' && !isShown(field))}
        onChoose={(key) => setSplit([...split, key])}
      />
    </section>
  );
}

export function SharedDesign({ pair }: { pair: Pair }): ReactElement {
  const differing = differingFields(pair);
  const draw = (field: FormField): ReactElement => (
    <FormRow key={field.key} {...rowOf(field)}>
      <ParamControl
        name={field.label}
        control={field.control}
        value={valueIn(pair.sides[0].scenario, field)}
        commit={(value) => setOn(pair, field.key, value)}
      />
    </FormRow>
  );
  return (
    <section aria-label="In both">
      <h2>In both</h2>
      <FieldList fields={fieldsOf(pair).filter((field) => !differing.includes(field))} draw={draw} />
    </section>
  );
}
