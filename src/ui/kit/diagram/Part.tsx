// What every piece of a diagram shares: a place, a colour, and a thing that a click or the keyboard selects.
import { createContext, useContext, type CSSProperties, type ReactElement, type ReactNode, type SVGProps } from 'react';
import type { ThingId } from '../../../engine/sentence';
import type { Point } from '../geometry';
import { useHighlight } from '../highlight';
import { identityColour } from '../theme';

/** From its top left corner. */
export interface Rect extends Point {
  readonly width: number;
  readonly height: number;
}

export type Tone = 'idle' | 'active' | 'waiting' | 'fault';

export interface Look {
  /** The colour of a packet, flow or clock domain. Without one, what is active takes the accent. */
  readonly identity?: number;
  readonly tone?: Tone;
}

/** Something that travels or is stored: a word, a flit, a cell. */
export interface Item extends Look {
  readonly text: string;
  readonly thing?: ThingId;
}

export interface Selecting {
  readonly selection: ThingId | undefined;
  readonly onSelect: (thing: ThingId | undefined) => void;
}

export const SelectingContext = createContext<Selecting>({ selection: undefined, onSelect: () => {} });

/** The width of one character of the 12 px fixed-width face. */
export const CHARACTER = 7.3;
const HALO = 3;

/** Attributes that give an element and its children their `--ink`. */
export function inked(className: string, { identity, tone }: Look): { className: string; style?: CSSProperties } {
  const hasOwnColour = identity !== undefined && tone !== 'fault' && tone !== 'waiting';
  return {
    className: tone ? `${className} is-${tone}` : className,
    style: hasOwnColour ? ({ '--ink': identityColour(identity) } as CSSProperties) : undefined,
  };
}

/** Attributes that narrow a text which would not fit in `room`. */
export function squeezed(text: string, room: number, character = CHARACTER): object {
  return text.length * character > room ? { textLength: Math.max(1, room), lengthAdjust: 'spacingAndGlyphs' } : {};
}

/** Attributes that make a shape selectable by its own outline, where a box around it would cover its neighbours. */
export function useSelectable(thing: ThingId | undefined, label: string): SVGProps<SVGGElement> | undefined {
  const { selection, onSelect } = useContext(SelectingContext);
  if (thing === undefined) return undefined;
  return {
    role: 'button',
    tabIndex: 0,
    'aria-label': label,
    'aria-pressed': selection === thing,
    onClick: () => onSelect(thing),
    onKeyDown: ({ key }) => key === 'Enter' && onSelect(thing),
  };
}

interface Props {
  readonly thing: ThingId | undefined;
  /** What a screen reader says. */
  readonly label: string;
  readonly box: Rect;
  readonly children?: ReactNode;
}

/** A drawing that a click or the keyboard selects, with its outline exactly on `box`. */
export function Selectable({ thing, label, box, children }: Props & { thing: ThingId }): ReactElement {
  const button = useSelectable(thing, label);
  const isHighlighted = useHighlight(({ things }) => things.includes(thing));
  return (
    <g {...button}>
      <rect {...box} fill="transparent" />
      {children}
      {(button?.['aria-pressed'] || isHighlighted) && <rect {...box} className="selected" rx={5} />}
    </g>
  );
}

/** Makes any drawing selectable, if it has a thing. Parts must not be nested. */
export function Part({ thing, label, box, children }: Props): ReactElement {
  if (thing === undefined) return <g className="inert">{children}</g>;
  const halo = { x: box.x - HALO, y: box.y - HALO, width: box.width + 2 * HALO, height: box.height + 2 * HALO };
  return (
    <Selectable thing={thing} label={label} box={halo}>
      {children}
    </Selectable>
  );
}
