import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { namesOf } from '../../../parts/payne/fifo/readings/names';
import type { FifoSpec } from '../../../parts/payne/fifo/spec';
import { CodeChart, CodeLegend } from '../../../parts/payne/fifo/view/CodeChart';
import { FifoDiagram, FifoLegend } from '../../../parts/payne/fifo/view/FifoDiagram';
import { layoutOf } from '../../../parts/payne/fifo/view/layout';
import { DiagramStage, useInstant } from '../../../ui/kit/diagram';
import { Hint } from '../../../ui/kit/Hint';
import { Segments } from '../../../ui/kit/Segments';
import type { FrameFeed, ViewProps } from '../../../ui/kit/view';
import type { BenchFrame } from '../model/clients';
import { Clients } from './Clients';

const TALLEST = 500;

const SHEETS = [
  { value: 'circuit', label: 'Circuit' },
  { value: 'code', label: 'Code' },
] as const;

interface DrawingProps {
  readonly spec: FifoSpec;
  readonly spare: number;
  readonly feed: FrameFeed<BenchFrame>;
  readonly showsCode: boolean;
}

function Drawing({ spec, spare, feed, showsCode }: DrawingProps): ReactElement | null {
  const layout = useMemo(() => layoutOf(spec, spare), [spec, spare]);
  const instant = useInstant(feed);
  if (!instant) return null;
  const { frame, phase } = instant;
  if (showsCode) return <CodeChart spec={spec} frame={frame.fifo} world={layout.world} />;
  return (
    <FifoDiagram spec={spec} layout={layout} phase={phase} frame={frame.fifo}>
      <Clients spec={spec} layout={layout} frame={frame} phase={phase} />
    </FifoDiagram>
  );
}

export default function FifoView(props: ViewProps<FifoSpec, BenchFrame>): ReactElement {
  const { scene: spec, feed, selection, closeUp, onSelect, onFocus, onAct } = props;
  // Every frame holds the whole FIFO.
  useEffect(() => onFocus(undefined), [onFocus]);
  const { world } = layoutOf(spec);
  const isOfCode = (id?: string): boolean => ['code', 'count'].includes(namesOf(spec).parse(id)?.kind ?? '');
  const [prefersCode, setPrefersCode] = useState(isOfCode(closeUp));
  const showsCode = prefersCode || isOfCode(selection);
  const selected = namesOf(spec).parse(selection);
  const button = (label: string, hint: string, request: Parameters<typeof onAct>[0]): ReactElement => (
    <Hint text={hint}>
      <button type="button" className="button" onClick={() => void onAct(request)}>
        {label}
      </button>
    </Hint>
  );
  const controls = (
    <>
      {selected?.kind === 'pointer' &&
        button('Reset', `Reset the ${selected.side} pointer alone`, { type: 'reset', side: selected.side })}
      {button('Push', 'Enable the next write edge', { type: 'push' })}
      {button('Pop', 'Enable the next read edge', { type: 'pop' })}
      <Segments
        label="Show"
        options={SHEETS}
        value={showsCode ? 'code' : 'circuit'}
        onChange={(sheet) => {
          setPrefersCode(sheet === 'code');
          if (sheet === 'circuit' && isOfCode(selection)) onSelect(undefined);
        }}
      />
    </>
  );
  return (
    <DiagramStage
      label="Dual-clock FIFO"
      world={world}
      tallest={TALLEST}
      legend={showsCode ? <CodeLegend /> : <FifoLegend />}
      selection={selection}
      onSelect={onSelect}
      controls={controls}
    >
      {(height) => <Drawing spec={spec} feed={feed} showsCode={showsCode} spare={height - world.bottom} />}
    </DiagramStage>
  );
}
