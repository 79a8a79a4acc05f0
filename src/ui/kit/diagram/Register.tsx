import type { ReactElement } from 'react';
import type { ThingId } from '../../../engine/sentence';
import type { Point } from '../geometry';
import { formatBits, type Radix } from './bit-fields';
import { Label } from './Label';
import { CHARACTER, inked, Part, type Look } from './Part';
import { rect } from './places';
import { TextBox } from './TextBox';

interface Props extends Point, Look {
  /** Written above it. */
  readonly label: string;
  readonly bits: number;
  readonly value: number | bigint;
  /** Its value before the last edge. What differs is lit. */
  readonly previous?: number | bigint;
  /** `binary` gives each bit a cell. */
  readonly radix?: Radix;
  /** Shown in place of the value, such as a state's name. */
  readonly text?: string;
  /** A mask of bits that are neither 0 nor 1. They show as "?". */
  readonly unknown?: number | bigint;
  /** Written to its right. */
  readonly note?: string;
  /** What the value stands for, written after the label. */
  readonly meaning?: string;
  readonly width?: number;
  readonly height?: number;
  readonly thing?: ThingId;
}

const BIT_PITCH = 22;

export function Register(props: Props): ReactElement {
  const { x, y, label, bits, value, previous = value, radix = 'hex', unknown = 0, note, height = 24, thing } = props;
  const written = props.text ?? formatBits(value, bits, radix);
  const changed = BigInt(value) ^ BigInt(previous);
  const has = (mask: number | bigint, place: number): boolean => ((BigInt(mask) >> BigInt(bits - 1 - place)) & 1n) > 0n;
  const isSplit = radix === 'binary' && props.text === undefined;
  const cells = isSplit
    ? [...written].map((digit, place) => ({ text: has(unknown, place) ? '?' : digit, isLit: has(changed, place) }))
    : [{ text: unknown ? '?' : written, isLit: changed !== 0n }];
  const width = props.width ?? (isSplit ? bits * BIT_PITCH : 16 + CHARACTER * written.length);
  const gap = isSplit ? 2 : 0;
  const pitch = (width + gap) / cells.length;
  return (
    <Part thing={thing} label={`${label}: ${cells.map(({ text }) => text).join('')}`} box={{ x, y, width, height }}>
      <g {...inked('register', props)}>
        <text className="quiet" x={x} y={y - 10}>
          {label}
          {props.meaning !== undefined && <tspan className="meaning"> = {props.meaning}</tspan>}
        </text>
        {cells.map(({ text, isLit }, i) => (
          <TextBox
            key={i}
            className={`cell${text === '?' ? ' is-unknown' : isLit ? ' is-lit' : ''}`}
            box={rect(x + i * pitch, y, pitch - gap, height)}
            rx={Math.min(4, pitch / 4)}
            text={text}
            margin={gap}
            character={CHARACTER}
          />
        ))}
        {note && <Label kind="quiet figure" x={x + width + 6} y={y + height / 2} text={note} />}
      </g>
    </Part>
  );
}
