import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from '../Hint';
import './diagram.css';

interface Props {
  readonly title: string;
  /** Why what has been typed cannot be taken. */
  readonly problem?: string;
  readonly onSubmit?: () => void;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A small form over the foot of the stage, which leaves the drawing in sight. Put it beside the `DiagramStage`. */
export function StageCard({ title, problem, onSubmit, onClose, children }: Props): ReactElement {
  return (
    <form
      className="stage-card"
      aria-label={title}
      onSubmit={(event) => {
        event.preventDefault();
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
        <IconButton label="Close the form" className="bare small" onClick={onClose}>
          <X />
        </IconButton>
      </div>
      {children}
      {problem !== undefined && (
        <p className="field-problem" role="alert">
          {problem}
        </p>
      )}
    </form>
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
      <input
        type="text"
        autoComplete="off"
        spellCheck={false}
        value={value}
        aria-invalid={isInvalid}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}

/** For the `controls` of a `DiagramStage`. */
export function FootButton({ onClick, children }: { onClick: () => void; children: ReactNode }): ReactElement {
  return (
    <button type="button" className="button" onClick={onClick}>
      {children}
    </button>
  );
}
