// The compact form of a parameter, for a study's design and for the two sides of a comparison.
import { FileUp, TriangleAlert, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { ParamValue } from '../../../engine/params';
import type { InputSource } from '../../../engine/scenario/scenario';
import type { FormField } from '../../../session/form-fields';
import { pickFiles } from '../../../ui/kit/download';
import { IconButton, Term } from '../../../ui/kit/Hint';
import { Note } from '../../../ui/kit/Note';
import { TypedInput } from '../../../ui/workbench/TypedInput';
import { useExplore } from './store';

export type Commit = (value: ParamValue | File | null) => Promise<boolean>;

export function nameOfInput(source: InputSource | undefined): string {
  return source ? ('file' in source ? source.file : (source.name ?? 'Inline text')) : '';
}

export function FieldProblem({ field }: { field: string }): ReactElement | null {
  const message = useExplore(({ fieldProblem }) => (fieldProblem?.field === field ? fieldProblem.message : undefined));
  const note = useExplore(({ fieldNote }) => (fieldNote?.field === field ? fieldNote.message : undefined));
  if (message === undefined) return note === undefined ? null : <Note text={note} role="status" />;
  return (
    <p className="field-problem" role="alert">
      <TriangleAlert /> {message}
    </p>
  );
}

interface ControlProps {
  readonly name: string;
  readonly control: FormField['control'];
  readonly value: ParamValue;
  readonly commit: Commit;
}

export function ParamControl({ name, control, value, commit }: ControlProps): ReactElement {
  if (control.kind === 'flag')
    return (
      <input
        type="checkbox"
        aria-label={name}
        checked={value === true}
        onChange={({ target }) => void commit(target.checked)}
      />
    );
  if (control.kind === 'choice') {
    const isListed = control.options.some((option) => option.value === value);
    return (
      <select aria-label={name} value={String(value)} onChange={({ target }) => void commit(target.value)}>
        {[...control.options, ...(isListed ? [] : [{ value: String(value), label: String(value) }])].map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    );
  }
  if (control.kind !== 'file') return <TypedInput aria-label={name} value={String(value)} onCommit={commit} />;
  return (
    <div className="file-choice">
      <button
        type="button"
        className="button"
        aria-label={`${name}: ${value || 'choose a file'}`}
        onClick={() => pickFiles(false, ([file]) => void commit(file))}
      >
        <FileUp /> <span>{value || 'Choose'}</span>
      </button>
      {value !== '' && (
        <IconButton label={`Remove ${value}`} className="bare small" onClick={() => void commit(null)}>
          <X />
        </IconButton>
      )}
    </div>
  );
}

interface RowProps {
  /** Under which name its refusals are filed. */
  readonly field: string;
  readonly label: string;
  readonly help?: string;
  readonly unit?: string;
  readonly children: ReactNode;
}

export function FormRow({ field, label, help, unit, children }: RowProps): ReactElement {
  return (
    <>
      <div className="form-row">
        <span>
          <Term label={label} definition={help} /> {unit && <small>{unit}</small>}
        </span>
        {children}
      </div>
      <FieldProblem field={field} />
    </>
  );
}

export function rowOf(field: FormField): Omit<RowProps, 'children'> {
  return {
    field: field.key,
    label: field.label,
    help: `${field.help} (${field.key})`,
    unit: 'unit' in field ? field.unit : undefined,
  };
}
