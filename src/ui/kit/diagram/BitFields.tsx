import type { ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import type { Point } from '../geometry';
import { bitsOf, fieldOf, formatField, rangeOf, type BitField } from './bit-fields';
import { Label } from './Label';
import { CHARACTER, inked, Part, type Look } from './Part';
import { TextBox } from './TextBox';

interface Props extends Point, Look {
  readonly width: number;
  /** From left to right. */
  readonly fields: readonly BitField[];
  readonly value: number | bigint;
  /** Fields that differ from this are lit. */
  readonly previous?: number | bigint;
  /** What a field without a thing of its own selects. */
  readonly thing?: ThingId;
}

/** Each field gets the room that its text needs, and a share of the rest by its bits. */
function widthsOf(fields: readonly BitField[], width: number): number[] {
  const needs = fields.map((field) => {
    const names = Object.values(field.names ?? {}).map((name) => name?.length ?? 0);
    const longest = Math.max(formatField(-1, { ...field, names: undefined }).length, ...names);
    return 8 + Math.max(CHARACTER * longest, 5.8 * field.name.length, 5.5 * rangeOf(field).length);
  });
  const needed = needs.reduce((sum, need) => sum + need, 0);
  const bits = fields.reduce((sum, field) => sum + bitsOf(field), 0);
  return needs.map((need, i) =>
    needed > width ? (need * width) / needed : need + ((width - needed) * bitsOf(fields[i])) / bits,
  );
}

/** A word, cut into its named fields. */
export function BitFields({ x, y, width, fields, value, previous = value, thing, ...look }: Props): ReactElement {
  const widths = widthsOf(fields, width);
  return (
    <g {...inked('register', look)}>
      {fields.map((field, i) => {
        const left = widths.slice(0, i).reduce((sum, each) => sum + each, x);
        const box = { x: left + 1, y: y + 12, width: widths[i] - 2, height: 24 };
        const middle = left + widths[i] / 2;
        const text = formatField(value, field);
        const className = fieldOf(value, field) === fieldOf(previous, field) ? 'cell' : 'cell is-lit';
        return (
          <Part key={field.high} thing={field.thing ?? thing} label={`${field.name}: ${text}`} box={box}>
            {field.help && <title>{field.help}</title>}
            <Label kind="bit-range" x={middle} y={y + 5} fit={[box.width, 5.5]} text={rangeOf(field)} />
            <TextBox className={className} box={box} rx={4} text={text} margin={4} character={CHARACTER} />
            <Label x={middle} y={y + 45} anchor="middle" fit={[box.width, 5.6]} text={field.name} />
          </Part>
        );
      })}
    </g>
  );
}
