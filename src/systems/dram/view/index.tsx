import { useEffect, type ReactElement } from 'react';
import { valueOf, type AddressField } from '../../../parts/memory/dram/address-map';
import { DRAM_TALLEST, DRAM_WORLD, DramDiagram, DramLegend } from '../../../parts/memory/dram/view/DramDiagram';
import { DiagramStage, useInstant } from '../../../ui/kit/diagram';
import { Hint } from '../../../ui/kit/Hint';
import type { FrameFeed, ViewProps } from '../../../ui/kit/view';
import type { BenchFrame, BenchScene } from '../model/system';
import { Lives, LIVES_HEIGHT } from './Lives';

const HAND_READS = [
  { field: 'column', label: 'Read this row', hint: 'Read the next line of the same row as the last request' },
  { field: 'row', label: 'Next row', hint: 'Read the next row of the same bank' },
  { field: 'bank', label: 'Next bank', hint: 'Read from the next bank' },
] as const;
const LIVES_ROOM = LIVES_HEIGHT + 14;

function withNext(field: AddressField, address: number): number {
  return address + field.unit * (valueOf(field, address) === field.count - 1 ? 1 - field.count : 1);
}

function Drawing(props: { scene: BenchScene; feed: FrameFeed<BenchFrame>; height: number }): ReactElement | null {
  const { scene, feed, height } = props;
  const instant = useInstant(feed);
  if (!instant) return null;
  const { dram, offered, lastAddress, lives } = instant.frame;
  return (
    <>
      <DramDiagram
        offered={offered}
        lastAddress={lastAddress}
        spec={scene.spec}
        frame={dram}
        phase={instant.phase}
        height={scene.isByHand ? height - LIVES_ROOM : height}
      />
      {scene.isByHand && <Lives lives={lives} y={height - LIVES_HEIGHT} width={DRAM_WORLD.right} />}
    </>
  );
}

export default function DramView(props: ViewProps<BenchScene, BenchFrame>): ReactElement {
  const { scene, feed, selection, onSelect, onFocus, onAct } = props;
  const { spec, isByHand } = scene;
  // Every frame holds the whole channel.
  useEffect(() => onFocus(undefined), [onFocus]);
  const controls = HAND_READS.map(({ field, label, hint }) => {
    const address = (): number => withNext(spec.layout[field], feed.current()?.frame.lastAddress ?? 0);
    return (
      <Hint key={field} text={hint}>
        <button type="button" className="button" onClick={() => void onAct({ type: 'read', address: address() })}>
          {label}
        </button>
      </Hint>
    );
  });
  return (
    <DiagramStage
      label="A DRAM channel"
      world={{ ...DRAM_WORLD, bottom: DRAM_WORLD.bottom + (isByHand ? LIVES_ROOM : 0) }}
      tallest={DRAM_TALLEST}
      legend={<DramLegend spec={spec} />}
      selection={selection}
      onSelect={onSelect}
      controls={controls}
    >
      {(height) => <Drawing scene={scene} feed={feed} height={height} />}
    </DiagramStage>
  );
}
