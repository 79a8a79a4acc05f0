import type { ReactElement, ReactNode } from 'react';
import { capitalized } from '../../../engine/sentence';
import { InputError } from '../../../lib/errors';
import { CloseButton } from '../Button';
import { Form, TextInput } from '../inputs';
import { ErrorNote } from '../Note';
import './diagram.css';

interface Props {
  readonly title: string;
  /** Why what has been typed cannot be taken. */
  readonly problem?: string;
  readonly onSubmit?: () => void;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** The refusal in the outcome of an attempt, if there is one, for a card to show. */
export function problemOf(outcome: unknown): string | undefined {
  return outcome instanceof InputError ? capitalized(outcome.message) : undefined;
}

/** A small form over the foot of the stage, which leaves the drawing in sight. Put it beside the `DiagramStage`. */
export function StageCard({ title, problem, onSubmit, onClose, children }: Props): ReactElement {
  return (
    <Form
      className="stage-card"
      aria-label={title}
      onSubmit={() => {
        if (problem === undefined) onSubmit?.();
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.stopPropagation();
        onClose();
      }}
    >
      <div className="card-row">
        <strong className="spacer">{title}</strong>
        <CloseButton label="Close the form" onClick={onClose} />
      </div>
      {children}
      <ErrorNote text={problem} />
    </Form>
  );
}

interface BoxProps {
  readonly label: string;
  readonly value: string;
  readonly isInvalid: boolean;
  readonly isWide?: boolean;
  readonly onChange: (value: string) => void;
}

export function CardBox({ label, value, isInvalid, isWide, onChange }: BoxProps): ReactElement {
  return (
    <label className={isWide ? 'card-box is-wide' : 'card-box'}>
      <span>{label}</span>
      <TextInput autoComplete="off" spellCheck={false} value={value} aria-invalid={isInvalid} onChange={onChange} />
    </label>
  );
}
