import type { ReactElement } from 'react';
import { valueOf, type AddressField } from '../../../parts/memory/dram/address-map';
import { DRAM_TALLEST, DRAM_WORLD, DramDiagram, DramLegend } from '../../../parts/memory/dram/view/DramDiagram';
import { FrameStage, useFrameValue, type Instant, type ViewProps } from '../../../ui/kit/diagram';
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

function Drawing(props: Instant<BenchFrame> & { scene: BenchScene; height: number }): ReactElement {
  const { scene, frame, phase, height } = props;
  const { dram, offered, lastAddress, lives } = frame;
  return (
    <>
      <DramDiagram
        offered={offered}
        lastAddress={lastAddress}
        spec={scene.spec}
        frame={dram}
        phase={phase}
        height={scene.isByHand ? height - LIVES_ROOM : height}
      />
      {scene.isByHand && <Lives lives={lives} y={height - LIVES_HEIGHT} width={DRAM_WORLD.right} />}
    </>
  );
}

export default function DramView(view: ViewProps<BenchScene, BenchFrame>): ReactElement {
  const { spec, isByHand } = view.scene;
  const lastAddress = useFrameValue(view.feed, (frame) => frame.lastAddress) ?? 0;
  const buttons = HAND_READS.map(({ field, label, hint }) => ({
    label,
    hint,
    deed: { type: 'read', address: withNext(spec.layout[field], lastAddress) },
  }));
  return (
    <FrameStage
      view={view}
      label="A DRAM channel"
      world={{ ...DRAM_WORLD, bottom: DRAM_WORLD.bottom + (isByHand ? LIVES_ROOM : 0) }}
      tallest={DRAM_TALLEST}
      legend={<DramLegend spec={spec} />}
      buttons={buttons}
      draw={(instant, height) => <Drawing scene={view.scene} {...instant} height={height} />}
    />
  );
}
