import type { ReactElement } from 'react';
import { capitalized, plural } from '../../../engine/sentence';
import { TIMING_MEANINGS } from '../../../parts/memory/dram/timing';
import { Label, Part, rect, TextBox, type Rect } from '../../../ui/kit/diagram';
import { LIVES_KEPT } from '../model/bench';
import type { Life, LifeStep } from '../model/lives';

const HEADING = 18;
const PITCH = 24;
const BAR_HEIGHT = 19;
const NAME_WIDTH = 150;
const TOTAL_WIDTH = 70;
/** The bars hold still until one is longer than this. */
const USUAL_CYCLES = 40;

export const LIVES_HEIGHT = HEADING + LIVES_KEPT * PITCH;

const STEPS: Readonly<Record<LifeStep, { className: string; label: string; title: string }>> = {
  wait: { className: 'token is-idle', label: 'waits', title: 'In a queue, or held by another request or rule.' },
  tRP: { className: 'token dram-miss', label: 'PRE: tRP', title: TIMING_MEANINGS.tRP },
  tRCD: { className: 'token dram-miss', label: 'ACT: tRCD', title: TIMING_MEANINGS.tRCD },
  CL: { className: 'token', label: 'RD: CL', title: TIMING_MEANINGS.CL },
  data: { className: 'token', label: 'data', title: 'Its line crosses the data bus.' },
};

function cyclesOf(steps: Life['steps']): number {
  return steps.reduce((sum, { cycles }) => sum + cycles, 0);
}

function Row({ life, box, unit }: { life: Life; box: Rect; unit: number }): ReactElement {
  const { name, found, steps, isDone } = life;
  const y = box.y + box.height / 2;
  const xAfter = (count: number): number => box.x + NAME_WIDTH + unit * cyclesOf(steps.slice(0, count));
  const total = plural(cyclesOf(steps), 'cycle');
  return (
    <Part thing={name.thing} label={`The cycles of ${name.text}`} box={box}>
      <Label kind="strong" x={box.x} y={y} text={capitalized(name.text)} />
      <Label x={box.x + 64} y={y} text={found} />
      {steps.map(({ step, cycles }, index) => {
        const { label, ...look } = STEPS[step];
        const width = unit * cycles - 1.5;
        const text = [`${label} ${cycles}`, String(cycles)].find((each) => 6.7 * each.length + 2 < width) ?? '';
        const bar = { ...box, x: xAfter(index), width: Math.max(0.5, width) };
        return <TextBox key={index} {...look} identity={name.identity} box={bar} rx={3} text={text} />;
      })}
      <Label kind={isDone ? 'strong' : 'quiet'} x={xAfter(steps.length) + 5} y={y} text={total} />
    </Part>
  );
}

/** The latest reads, each from its own arrival, so that their lengths can be compared. */
export function Lives({ lives, y, width }: { lives: readonly Life[]; y: number; width: number }): ReactElement {
  const longest = Math.max(USUAL_CYCLES, ...lives.map(({ steps }) => cyclesOf(steps)));
  const unit = (width - NAME_WIDTH - TOTAL_WIDTH) / longest;
  const boxOf = (row: number): Rect => rect(0, y + HEADING + row * PITCH, width, BAR_HEIGHT);
  return (
    <>
      <Label y={y + 6} text="Every cycle of the latest reads, each from its arrival" />
      {lives.map((life, row) => (
        <Row key={life.name.thing} life={life} unit={unit} box={boxOf(row)} />
      ))}
    </>
  );
}
