import type { ReactElement } from 'react';
import { attempt, InputError } from '../../../../lib/errors';
import { BitFields, type BitField } from '../../../../ui/kit/diagram';
import type { HeadFormat } from '../../map/link-map';
import { readBitRange } from '../../map/resolve-map';
import type { LinkFacts } from '../../model/map-scene';
import { TextRow } from './fields';

const KEYS = ['destination', 'length'] as const;
const GAP_END = 32;
const STRIP = { width: 400, top: 2, row: 27, foot: 28 };

/** Bits that are in no field. Of a long stretch, only the two ends have room. */
function gapOf(high: number, low: number): BitField[] {
  if (high - low >= 2 * GAP_END) return [...gapOf(high, high - GAP_END + 1), ...gapOf(low + GAP_END - 1, low)];
  return high < low ? [] : [{ name: '', high, low }];
}

/** The named fields and the bits between them, from the left. Of two that overlap, the higher is drawn. */
function fieldsOf(head: HeadFormat, dataWidth: number): BitField[] {
  const named = KEYS.flatMap((name) => {
    const bits = attempt(() => readBitRange(head[name] ?? ''));
    return bits instanceof InputError ? [] : { name, high: bits.lowest + bits.width - 1, low: bits.lowest };
  });
  const fields: BitField[] = [];
  let next = dataWidth - 1;
  for (const field of named.sort((a, b) => b.high - a.high)) {
    if (field.high > next) continue;
    fields.push(...gapOf(next, field.high + 1), { ...field, radix: 'decimal' });
    next = field.low - 1;
  }
  return [...fields, ...gapOf(next, 0)];
}

/** Real heads, cut as the format says. */
function Strip({ head, facts: { heads, dataWidth } }: { head: HeadFormat; facts: LinkFacts }): ReactElement {
  const fields = fieldsOf(head, dataWidth);
  const viewBox = `0 0 ${STRIP.width} ${STRIP.row * heads.length + STRIP.foot}`;
  return (
    <svg className="diagram kit head-strip" role="img" aria-label="The first heads, field by field" viewBox={viewBox}>
      {heads.map((bits, row) => (
        <BitFields
          key={row}
          x={0}
          y={STRIP.top + STRIP.row * row}
          width={STRIP.width}
          fields={fields}
          value={BigInt(`0x${bits}`)}
        />
      ))}
    </svg>
  );
}

interface Props {
  readonly head: HeadFormat | undefined;
  /** What holds for a field that is empty, and why. */
  readonly otherwise: HeadFormat | undefined;
  readonly remarkOn: (key: keyof HeadFormat) => string;
  /** A link whose heads are shown. */
  readonly facts: LinkFacts | undefined;
  readonly onChange: (head: HeadFormat | undefined) => Promise<boolean>;
}

export function HeadForm({ head, otherwise, remarkOn, facts, onChange }: Props): ReactElement {
  const change = (changed: HeadFormat): Promise<boolean> =>
    onChange((changed.destination ?? changed.length) ? changed : undefined);
  const shown = { destination: head?.destination ?? otherwise?.destination, length: head?.length ?? otherwise?.length };
  return (
    <>
      {KEYS.map((key) => (
        <TextRow
          key={key}
          label={key === 'length' ? 'Length bits' : 'Destination bits'}
          value={head?.[key]}
          placeholder={otherwise?.[key] === undefined ? 'such as 7:4' : `${otherwise[key]}, ${remarkOn(key)}`}
          onChange={(text) => change({ ...head, [key]: text })}
        />
      ))}
      {facts && facts.heads.length > 0 && <Strip head={shown} facts={facts} />}
    </>
  );
}
