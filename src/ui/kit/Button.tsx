import { X, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import { Hint } from './Hint';

interface Props extends ComponentProps<'button'> {
  /** Its classes beside `button`, such as `primary`, `bare` or `small`. */
  readonly kind?: string;
  readonly icon?: LucideIcon;
  /** Children may stand in its place. */
  readonly label?: string | number;
  readonly hint?: string;
}

export function Button({ kind = '', icon: Icon, label, hint, children, ...rest }: Props): ReactElement {
  const button = (
    <button type="button" className={`button ${kind}`} {...rest}>
      {Icon && <Icon />}
      {label ?? children}
    </button>
  );
  return hint === undefined ? button : <Hint text={hint}>{button}</Hint>;
}

type IconButtonProps = { label: string; shortcut?: string } & ComponentProps<'button'>;

export function IconButton({ label, shortcut, className = '', ...rest }: IconButtonProps): ReactElement {
  return (
    <Hint text={shortcut ? `${label} (${shortcut})` : label}>
      <button type="button" aria-label={label} className={`button icon ${className}`} {...rest} />
    </Hint>
  );
}

/** A cross, which closes or removes what it stands beside. */
export function CloseButton(props: IconButtonProps): ReactElement {
  return (
    <IconButton className="bare small" {...props}>
      <X />
    </IconButton>
  );
}
