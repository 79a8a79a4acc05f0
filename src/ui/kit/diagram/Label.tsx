import type { ReactElement, SVGProps } from 'react';
import { squeezed } from './Part';

interface Props extends Omit<SVGProps<SVGTextElement>, 'className' | 'textAnchor' | 'children'> {
  readonly text: string | number | false | undefined;
  /** Its classes: `quiet`, `plain`, `strong`, `heading`, `title`, or one of your own. */
  readonly kind?: string;
  /** Which part of it stands at `x`. */
  readonly anchor?: 'start' | 'middle' | 'end';
  /** The width into which it is narrowed, and that of one character. */
  readonly fit?: readonly [room: number, character?: number];
  /** Shown on hover. */
  readonly title?: string;
}

/** One line of text, with its middle at the height `y`. It is small and grey, unless it has another `kind`. */
export function Label({ text, kind = 'quiet', anchor, fit, title, ...attributes }: Props): ReactElement {
  return (
    <text className={kind} textAnchor={anchor} {...attributes} {...(fit && squeezed(String(text), ...fit))}>
      {title && <title>{title}</title>}
      {text}
    </text>
  );
}
