import { useMemo, useState, type ReactElement } from 'react';
import { namesOf } from '../../../parts/payne/fifo/readings/names';
import type { FifoSpec, SideName } from '../../../parts/payne/fifo/spec';
import { CodeChart, CodeLegend } from '../../../parts/payne/fifo/view/CodeChart';
import { FifoDiagram, FifoLegend } from '../../../parts/payne/fifo/view/FifoDiagram';
import { layoutOf } from '../../../parts/payne/fifo/view/layout';
import { FrameStage, type ActionButton, type Instant, type ViewProps } from '../../../ui/kit/diagram';
import { Segments } from '../../../ui/kit/Segments';
import type { BenchFrame } from '../model/clients';
import { Clients } from './Clients';

const TALLEST = 500;

const SHEETS = [
  { value: 'circuit', label: 'Circuit' },
  { value: 'code', label: 'Code' },
] as const;

const BUTTONS: readonly ActionButton[] = [
  { label: 'Push', hint: 'Enable the next write edge', deed: { type: 'push' } },
  { label: 'Pop', hint: 'Enable the next read edge', deed: { type: 'pop' } },
];

function resetButton(side: SideName): ActionButton {
  return { label: 'Reset', hint: `Reset the ${side} pointer alone`, deed: { type: 'reset', side } };
}

interface DrawingProps extends Instant<BenchFrame> {
  readonly spec: FifoSpec;
  readonly spare: number;
  readonly showsCode: boolean;
}

function Drawing({ spec, spare, frame, phase, showsCode }: DrawingProps): ReactElement {
  const layout = useMemo(() => layoutOf(spec, spare), [spec, spare]);
  if (showsCode) return <CodeChart spec={spec} frame={frame.fifo} world={layout.world} />;
  return (
    <FifoDiagram spec={spec} layout={layout} phase={phase} frame={frame.fifo}>
      <Clients spec={spec} layout={layout} frame={frame} phase={phase} />
    </FifoDiagram>
  );
}

export default function FifoView(view: ViewProps<FifoSpec, BenchFrame>): ReactElement {
  const { scene: spec, selection, closeUp, onSelect } = view;
  const { world } = layoutOf(spec);
  const isOfCode = (id?: string): boolean => ['code', 'count'].includes(namesOf(spec).parse(id)?.kind ?? '');
  const [prefersCode, setPrefersCode] = useState(isOfCode(closeUp));
  const showsCode = prefersCode || isOfCode(selection);
  const selected = namesOf(spec).parse(selection);
  const show = (sheet: 'circuit' | 'code'): void => {
    setPrefersCode(sheet === 'code');
    if (sheet === 'circuit' && isOfCode(selection)) onSelect(undefined);
  };
  return (
    <FrameStage
      view={view}
      label="Dual-clock FIFO"
      world={world}
      tallest={TALLEST}
      legend={showsCode ? <CodeLegend /> : <FifoLegend />}
      buttons={selected?.kind === 'pointer' ? [resetButton(selected.side), ...BUTTONS] : BUTTONS}
      controls={<Segments label="Show" options={SHEETS} value={showsCode ? 'code' : 'circuit'} onChange={show} />}
      draw={(instant, height) => (
        <Drawing spec={spec} {...instant} showsCode={showsCode} spare={height - world.bottom} />
      )}
    />
  );
}
