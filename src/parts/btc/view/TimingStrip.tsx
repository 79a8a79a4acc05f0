// One packet cycle as a timeline, with the present cycle marked.
import type { ReactElement } from 'react';
import { inked, Label, Part, rect } from '../../../ui/kit/diagram';
import { WORD } from '../packet';
import { LATCHED_AT, PACKET_CYCLE, READ_PULSES, TABLE_PULSES, TIME_ZERO, WORD_0_OUT, WRITE_PULSES } from '../timing';
import type { Pulse } from '../timing';
import type { ChipProps } from './pieces';

type Band = readonly [label: string, cycles: Pulse];

/** Little happens after the header has left, so the rest of the packet cycle is drawn narrower. */
const BUSY_CYCLES = WORD_0_OUT + WORD.address;
const [LEFT, BUSY_PITCH, QUIET_PITCH] = [44, 11, 2.2];

function xAt(cycle: number): number {
  const shown = Math.min(cycle, PACKET_CYCLE);
  return LEFT + BUSY_PITCH * Math.min(shown, BUSY_CYCLES) + QUIET_PITCH * Math.max(0, shown - BUSY_CYCLES);
}

function packetBands(start: number): Band[] {
  return [
    ['header', [start, start + WORD.address - 1]],
    ['information', [start + WORD.address, start + 79]],
  ];
}

function tableBand(label: string, [first, last]: Pulse): Band {
  return [label, [TIME_ZERO.table + first, TIME_ZERO.table + last]];
}

const PRECHARGE = tableBand('precharge', TABLE_PULSES.precharge);
const READ_BANDS = [
  tableBand('', TABLE_PULSES.latchAddress),
  tableBand('read', READ_PULSES.wordLine),
  tableBand('out', TABLE_PULSES.dataOut),
  PRECHARGE,
];
const WRITE_BANDS = [
  tableBand('in', TABLE_PULSES.dataIn),
  tableBand('drive', [WRITE_PULSES.driveColumns[0], WRITE_PULSES.wordLine[0] - 1]),
  tableBand('write', WRITE_PULSES.wordLine),
  PRECHARGE,
];
const MARKS = [0, TIME_ZERO.input, LATCHED_AT, TIME_ZERO.output, WORD_0_OUT, PACKET_CYCLE];

export function TimingStrip({ frame: { packet }, plan: { timing }, phase, thingOf }: ChipProps): ReactElement {
  const lanes = {
    ud: packetBands(TIME_ZERO.input),
    table: packet?.treatment === 'write' ? WRITE_BANDS : READ_BANDS,
    dd: packetBands(WORD_0_OUT),
  };
  const [top, pitch] = [timing.y + 16, (timing.height - 18) / 3];
  const age = packet?.age ?? Infinity;
  return (
    <Part thing={thingOf('timing')} label="Timing control" box={timing}>
      <g {...inked('btc-timing', { identity: packet?.id })}>
        <rect className="queue-case" {...timing} rx={8} />
        {MARKS.map((cycle) => (
          <Label
            key={cycle}
            x={xAt(cycle) + (cycle < PACKET_CYCLE ? BUSY_PITCH / 2 : 0)}
            y={timing.y + 9}
            anchor="middle"
            text={cycle === 0 ? 'pt' : cycle}
          />
        ))}
        {Object.entries(lanes).map(([name, bands], lane) => (
          <g key={name}>
            <Label x={8} y={top + (lane + 0.5) * pitch} text={name} />
            {bands.map(([label, [first, last]]) => (
              <g key={label} className={age >= first && age <= last ? 'btc-band is-on' : 'btc-band'}>
                <rect
                  {...rect(xAt(first), top + lane * pitch + 0.5, xAt(last + 1) - xAt(first) - 1, pitch - 1.5)}
                  rx={3}
                />
                <text x={(xAt(first) + xAt(last + 1) - 1) / 2} y={top + (lane + 0.5) * pitch}>
                  {label}
                </text>
              </g>
            ))}
          </g>
        ))}
        <Label x={xAt(LATCHED_AT) - 4} y={top + 1.5 * pitch} anchor="end" text="address" />
        {age < PACKET_CYCLE && <path className="btc-cursor" d={`M${xAt(age + phase)} ${top - 1}v${3 * pitch + 1}`} />}
      </g>
    </Part>
  );
}
