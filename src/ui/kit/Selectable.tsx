import type { ReactElement, ReactNode } from 'react';
import type { Mention, ThingId } from '../../engine/sentence';
import { useHighlight } from './highlight';

interface Props {
  readonly mention: Mention;
  readonly box: { readonly x: number; readonly y: number; readonly width: number; readonly height: number };
  readonly selection: ThingId | undefined;
  readonly onSelect: (thing: ThingId) => void;
  readonly children: ReactNode;
}

/** A part of an SVG diagram that a click or the keyboard selects. */
export function Selectable({ mention, box, selection, onSelect, children }: Props): ReactElement {
  const isSelected = selection === mention.thing;
  const isHighlighted = useHighlight(({ things }) => things.includes(mention.thing));
  return (
    <g
      role="button"
      tabIndex={0}
      aria-label={mention.text}
      aria-pressed={isSelected}
      onClick={() => onSelect(mention.thing)}
      onKeyDown={({ key }) => key === 'Enter' && onSelect(mention.thing)}
    >
      <rect {...box} fill="transparent" />
      {children}
      {(isSelected || isHighlighted) && <rect {...box} className="selected" rx={5} />}
    </g>
  );
}
