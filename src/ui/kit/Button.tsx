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

type IconButtonProps = Omit<Props, 'className'> & { readonly label: string; readonly shortcut?: string };

/** Its label is its hint. */
export function IconButton({ label, shortcut, kind = '', ...rest }: IconButtonProps): ReactElement {
  const hint = shortcut ? `${label} (${shortcut})` : label;
  return <Button kind={`icon ${kind}`} aria-label={label} hint={hint} {...rest} />;
}

/** A cross, which closes or removes what it stands beside. */
export function CloseButton(props: IconButtonProps): ReactElement {
  return <IconButton kind="bare small" icon={X} {...props} />;
}

/** It looks like a link in a text. */
export function LinkButton(props: Props): ReactElement {
  return <Button className="mention" {...props} />;
}
