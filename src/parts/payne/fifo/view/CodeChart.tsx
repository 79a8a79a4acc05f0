import { range } from 'd3';
import type { ReactElement } from 'react';
import { inked, Key, Label, Part, rect, TextBox, Token, type Item } from '../../../../ui/kit/diagram';
import type { Box } from '../../../../ui/kit/geometry';
import { toGray } from '../gray';
import type { FifoFrame } from '../readings/frame';
import { binary, IDENTITY, namesOf, symbolOf } from '../readings/names';
import { decode, encode, type FifoSpec } from '../spec';
import './fifo.css';

/** A longer code is shown by its low bits, which repeat this pattern. */
const MOST_BITS = 6;
const LEFT = 86;
const TOP = 58;
const BETWEEN_TABLES = 34;
const FOOT = 26;

/** Every count in both codes, a column each, with the mirror line and the pointers that make the full flag. */
export function CodeChart({ spec, frame, world }: { spec: FifoSpec; frame: FifoFrame; world: Box }): ReactElement {
  const names = namesOf(spec);
  const bits = Math.min(MOST_BITS, spec.pointerBits);
  const counts = 1 << bits;
  const isWhole = bits === spec.pointerBits;
  const pitch = (world.right - LEFT) / counts;
  const rowHeight = Math.min(48, (world.bottom - TOP - BETWEEN_TABLES - FOOT) / (2 * bits));
  const tables = [
    { title: 'Gray', codeOf: toGray, top: TOP },
    { title: 'Binary', codeOf: (count: number) => count, top: TOP + bits * rowHeight + BETWEEN_TABLES },
  ];
  const bottom = tables[1].top + bits * rowHeight;
  const leftOf = (count: number): number => LEFT + (count % counts) * pitch;
  const mirror = leftOf(counts / 2);
  const { count: written, seenCount } = frame.write;
  const fullAt = decode(spec, encode(spec, seenCount) ^ spec.fullMask);
  const pin = (count: number, y: number, item: Item): ReactElement => (
    <Token x={Math.min(world.right - 3.4 * item.text.length - 6, leftOf(count) + pitch / 2)} y={y} item={item} />
  );
  return (
    <>
      <Part thing={names.code().thing} label={names.code().text} box={rect(0, TOP, 50, bottom - TOP)}>
        {tables.map(({ title, top }) => (
          <Label key={title} kind="unit-title" x={24} y={top + (bits * rowHeight) / 2} text={title} />
        ))}
      </Part>
      {tables.flatMap(({ title, top }) =>
        range(bits).map((row) => (
          <text key={title + row} className="quiet" x={LEFT - 6} y={top + (row + 0.5) * rowHeight} textAnchor="end">
            bit {bits - 1 - row}
          </text>
        )),
      )}
      {range(counts).map((count) => (
        <Part
          key={count}
          thing={names.count(count).thing}
          label={`Count ${count}: Gray ${binary(spec, toGray(count))}`}
          box={{ x: leftOf(count) + 2, y: TOP - 14, width: pitch - 4, height: bottom - TOP + 14 }}
        >
          {(pitch > 14 || count % 4 === 0) && (
            <Label kind="fifo-digit" x={leftOf(count) + pitch / 2} y={TOP - 9} text={count} />
          )}
          {tables.flatMap(({ title, codeOf, top }) =>
            range(bits).map((row) => {
              const bitOf = (of: number): number => (codeOf(of % counts) >> (bits - 1 - row)) & 1;
              const isNew = bitOf(count) !== bitOf(count + counts - 1);
              const box = rect(leftOf(count) + 1, top + row * rowHeight + 1, pitch - 2, rowHeight - 2);
              const look = `fifo-code${bitOf(count) ? ' is-one' : ''}${isNew ? ' is-new' : ''}`;
              return <TextBox key={title + row} className={look} box={box} rx={3} text={bitOf(count)} />;
            }),
          )}
        </Part>
      ))}
      <path className="fifo-mirror" d={`M${mirror} ${TOP - 18}V${TOP + bits * rowHeight + 8}`} />
      <text className="quiet" x={mirror} y={TOP + bits * rowHeight + 17} textAnchor="middle">
        {isWhole
          ? '◂ below the top bit, the two halves are mirror images ▸'
          : `◂ the low ${bits} bits; the whole code mirrors in the same way ▸`}
      </text>
      {(['write', 'read'] as const).map((side) => (
        <g key={side} {...inked('fifo-cursor', { identity: IDENTITY[side] })}>
          {tables.map(({ title, top }) => (
            <rect
              key={title}
              {...rect(leftOf(side === 'write' ? written : seenCount), top - 1, pitch, bits * rowHeight + 2)}
              rx={4}
            />
          ))}
        </g>
      ))}
      {pin(written, TOP - 31, { text: 'w', identity: IDENTITY.write, thing: names.pointer('write').thing })}
      {pin(seenCount, bottom + 15, {
        text: symbolOf('read', spec.stages),
        identity: IDENTITY.read,
        thing: names.stage('write', Math.max(0, spec.stages - 1)).thing,
      })}
      {isWhole &&
        pin(fullAt, TOP - 50, {
          text: 'full here',
          tone: spec.hasWrongFullTest ? 'fault' : frame.write.flag ? undefined : 'idle',
          identity: IDENTITY.write,
          thing: names.flag('write').thing,
        })}
    </>
  );
}

export function CodeLegend(): ReactElement {
  return <Key mark="hollow" colour="var(--text)" label="changed since the count before" />;
}
