import type { ReactElement } from 'react';
import type { Point } from '../geometry';
import { Label } from './Label';
import { inked, Part, type Item, type Look, type Rect } from './Part';
import { middleOf, rect } from './places';

interface Props extends Look {
  readonly box: Rect;
  readonly text: string | number;
  /** It styles the `rect` and the `text`, as `token` and `cell` do. */
  readonly className: string;
  /** The radius of the corners. */
  readonly rx: number;
  /** With this, the text is narrowed until so much of the width is free. */
  readonly margin?: number;
  readonly character?: number;
  /** Shown on hover. */
  readonly title?: string;
}

/** A box with a text in its middle. */
export function TextBox(props: Props): ReactElement {
  const { box, text, className, rx, margin = -Infinity, character = 6.7, title } = props;
  return (
    <g {...inked(className, props)}>
      {title && <title>{title}</title>}
      <rect {...box} rx={rx} />
      <Label kind="plain" {...middleOf(box)} fit={[box.width - margin, character]} text={text} />
    </g>
  );
}

/** An item as a small pill, centred on a point. */
export function Token(props: Point & { item: Item; width?: number }): ReactElement {
  const { x, y, item, width = tokenWidth(item.text) } = props;
  const box = rect(x - width / 2, y - 9, width, 18);
  return (
    <Part thing={item.thing} label={item.text} box={box}>
      <TextBox {...item} className="token" box={box} rx={9} margin={6} />
    </Part>
  );
}

export function tokenWidth(text: string): number {
  return Math.max(18, 12 + 6.7 * text.length);
}
