import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import { bitsFor } from '../../../../lib/bits';
import { BitFields, Key, Label, Part, rect, SHARE_BAR_HEIGHT, ShareBar } from '../../../../ui/kit/diagram';
import type { BitField, Instant } from '../../../../ui/kit/diagram';
import { hexAddress, LINE_BYTES } from '../address-map';
import { BUS_ACCOUNT } from '../bus';
import type { DramFrame } from '../readings/frame';
import { BUS_MEANINGS } from '../readings/inspect';
import { namesOf } from '../readings/names';
import { bandwidthOf, peakBandwidth, type DramSpec } from '../spec';
import { BUS_USES, DATA } from '../state';
import { BURST_CYCLES } from '../timing';
import { COLUMNS, dramLayout } from './layout';
import { Queues } from './Queues';
import { BUS_COLOURS, Timeline } from './Timeline';
import './dram.css';

export { DRAM_TALLEST, DRAM_WORLD } from './layout';

interface Props extends Instant<DramFrame> {
  readonly spec: DramSpec;
  /** From that of `DRAM_WORLD` up to `DRAM_TALLEST`. */
  readonly height: number;
  /** In GB/s, where the senders' wish is known. */
  readonly offered?: number;
  /** Shown when no request is inside. */
  readonly lastAddress?: number;
}

const HEAD_HEIGHT = 60;

function addressFields({ layout }: DramSpec): BitField[] {
  const fields = (['row', 'bank', 'column'] as const)
    .filter((name) => layout[name].bits > 0)
    .map((name): BitField => {
      const { low, bits } = layout[name];
      const label = name === 'bank' && layout.mixesRowIntoBank ? 'bank ⊕ row' : name;
      return { name: label, high: low + bits - 1, low, radix: 'decimal' };
    });
  const byte: BitField = { name: 'byte', high: bitsFor(LINE_BYTES) - 1, low: 0, radix: 'decimal' };
  return [...fields, byte].sort((a, b) => b.low - a.low);
}

function Address({ spec, frame: { shown, hold }, lastAddress }: Props): ReactElement {
  const names = namesOf(spec);
  const address = shown?.address ?? lastAddress;
  const title = shown ? capitalized(names.request(shown).text) : 'Last request';
  const lines = address === undefined ? ['No request'] : [title, hexAddress(address), hold?.label ?? ''];
  return (
    <>
      {lines.map((line, index) => (
        <Label
          key={index}
          kind={['strong', 'quiet figure', 'dram-verdict'][index]}
          y={8 + 16 * index}
          fit={[104, index === 1 ? 6.7 : 5.8]}
          text={line}
        />
      ))}
      <BitFields
        x={110}
        y={0}
        width={280}
        fields={addressFields(spec)}
        value={BigInt(address ?? 0)}
        thing={names.map().thing}
      />
    </>
  );
}

function Bandwidth({ spec, frame, offered }: Pick<Props, 'spec' | 'frame' | 'offered'>): ReactElement {
  const peak = peakBandwidth(spec);
  const achieved = bandwidthOf(spec, frame.busCycles[DATA] / BURST_CYCLES, Math.max(1, frame.now));
  const rows = Object.entries({ offered, achieved, peak }).filter(
    (row): row is [string, number] => row[1] !== undefined,
  );
  const most = Math.max(peak, offered ?? 0);
  const box = rect(414, 0, COLUMNS.right - 414, 50);
  return (
    <Part thing={namesOf(spec).bus().thing} label="Bandwidth" box={box}>
      {rows.map(([name, value], index) => (
        <g key={name} transform={`translate(${box.x} ${8 + 16 * index})`}>
          <Label text={capitalized(name)} />
          <rect className={`dram-${name}`} x={56} y={-5} width={(136 * value) / most} height={10} rx={2} />
          <Label kind="strong" x={box.width} anchor="end" text={`${value.toFixed(2)} GB/s`} />
        </g>
      ))}
    </Part>
  );
}

/** The queues and the timeline alone, between two heights. */
export function DramLanes(props: Pick<Props, 'spec' | 'frame' | 'phase'> & { from: number; to: number }): ReactElement {
  const { spec, frame, phase, from, to } = props;
  const layout = dramLayout(spec, from, to);
  return (
    <>
      <Timeline spec={spec} frame={frame} layout={layout} phase={phase} />
      <Queues spec={spec} frame={frame} layout={layout} />
    </>
  );
}

/** A channel and its controller, in `DRAM_WORLD` stretched to `height`. */
export function DramDiagram(props: Props): ReactElement {
  const { spec, frame, phase, height, offered } = props;
  const accountY = height - SHARE_BAR_HEIGHT;
  const shares = BUS_ACCOUNT.map((use) => ({
    label: BUS_USES[use],
    value: frame.busCycles[use],
    colour: BUS_COLOURS[use],
    help: BUS_MEANINGS[use],
  }));
  return (
    <>
      <Address {...props} />
      <Bandwidth spec={spec} frame={frame} offered={offered} />
      <DramLanes spec={spec} frame={frame} phase={phase} from={HEAD_HEIGHT} to={accountY} />
      <ShareBar
        x={0}
        y={accountY}
        width={COLUMNS.right}
        shares={shares}
        label="Every cycle of the data bus so far"
        thing={namesOf(spec).bus().thing}
      />
    </>
  );
}

export function DramLegend({ spec }: { spec: DramSpec }): ReactElement {
  return (
    <>
      <span>Colour: {spec.sources > 1 ? 'core' : 'row'}</span>
      <Key label="hit" />
      <Key mark="dram-key-miss" label="miss" />
      <Key mark="dram-key-hold" label="timing rule" />
    </>
  );
}
