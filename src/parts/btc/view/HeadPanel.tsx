// A packet's first ten words with their names, before the chip or after it.
import type { ReactElement } from 'react';
import { inked, Label, Part, type Rect } from '../../../ui/kit/diagram';
import type { PacketFrame } from '../frame';
import { channelOf, HEAD_WORDS, opOf, rcOf, WORD } from '../packet';
import { ENTRY_WORDS } from '../rule';
import { fieldNames, kindOf } from '../wording';
import { Byte, type ChipProps } from './pieces';
import { headCell } from './plan';

const INDEXES = Array.from({ length: HEAD_WORDS }, (_, index) => index);

/** The word of a packet that gives the table its address. */
export function addressWord({ treatment }: PacketFrame): number {
  return treatment === 'translate' ? WORD.channel : WORD.address;
}

function lookBefore(packet: PacketFrame, index: number): string {
  if (index >= packet.wordsIn) return 'is-coming';
  return packet.treatment !== 'pass' && index === addressWord(packet) ? 'is-key' : 'is-held';
}

function lookAfter({ treatment, before, after }: PacketFrame, index: number): string {
  if (index >= after.length) return 'is-coming';
  const isFromTable = treatment === 'translate' ? index < ENTRY_WORDS : treatment === 'read' && index >= WORD.entry;
  return isFromTable || after[index] !== before[index] ? 'is-new' : 'is-held';
}

function Names({ panel, bytes }: { panel: Rect; bytes: readonly number[] }): ReactElement {
  const [count, channel] = bytes.length > 0 ? fieldNames(bytes[WORD.codes]) : ['LN', 'ILCN'];
  const fields = [
    { name: 'RC OP', first: WORD.codes, last: WORD.codes, value: `${rcOf(bytes[0])}, ${opOf(bytes[0])}` },
    { name: count, first: WORD.fanoutOrLink, last: WORD.fanoutOrLink, value: bytes[WORD.fanoutOrLink] },
    { name: channel, first: WORD.channel, last: WORD.channel + 1, value: channelOf(bytes) },
    { name: 'SRC', first: WORD.source, last: WORD.source, value: bytes[WORD.source] },
    ...INDEXES.slice(WORD.address).map((first, i) => ({ name: `I[${i}]`, first, last: first, value: undefined })),
  ];
  return (
    <g textAnchor="middle">
      {fields.map(({ name, first, last, value }) => {
        const [left, right] = [headCell(panel, first), headCell(panel, last)];
        const x = (left.x + right.x + right.width) / 2;
        return (
          <g key={first}>
            <Label x={x} y={left.y - 9} text={name} />
            <Label kind="strong" x={x} y={left.y + left.height + 10} text={last < bytes.length && value} />
          </g>
        );
      })}
    </g>
  );
}

export function HeadPanel({
  frame: { packet },
  plan,
  thingOf,
  side,
}: ChipProps & { side: 'before' | 'after' }): ReactElement {
  const [panel, bytes] = [plan[side], packet?.[side] ?? []];
  const kind = bytes.length > 0 ? `: #${packet?.id}, ${kindOf(bytes[WORD.codes])}` : '';
  const title = `${side === 'before' ? 'In' : 'Out'}${kind}`;
  return (
    <Part thing={packet && thingOf(`packet/${packet.id}`)} label={title} box={panel}>
      <g {...inked('btc-panel', { identity: packet?.id })}>
        <rect className="queue-case" {...panel} rx={8} />
        <Label kind="region-title" x={panel.x + 10} y={panel.y + 14} text={title} />
        <Names panel={panel} bytes={bytes} />
        {INDEXES.map((index) => (
          <Byte
            key={index}
            box={headCell(panel, index)}
            value={bytes.at(index)}
            look={packet ? (side === 'before' ? lookBefore : lookAfter)(packet, index) : 'is-coming'}
          />
        ))}
      </g>
    </Part>
  );
}
