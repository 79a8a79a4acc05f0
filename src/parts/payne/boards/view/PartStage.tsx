import type { ReactElement } from 'react';
import type { Mention, ThingId } from '../../../../engine/sentence';
import { DiagramStage, rect } from '../../../../ui/kit/diagram';
import type { Opening } from '../../../../ui/kit/use-opening';
import { DRAM_TALLEST, DRAM_WORLD, DramDiagram, DramLegend } from '../../../memory/dram/view/DramDiagram';
import { RouterDiagram } from '../../board-router/view/RouterDiagram';
import { BridgeDiagram } from '../../bridge/view/BridgeDiagram';
import { FifoDiagram, FifoLegend } from '../../fifo/view/FifoDiagram';
import { layoutOf } from '../../fifo/view/layout';
import { ControllerDiagram } from '../../memory-interface/view/ControllerDiagram';
import { blockOf, serialOf } from '../../packets/names';
import { NetworkKey } from '../../packets/view/FlitQueue';
import { PacketDiagram } from '../../packets/view/PacketDiagram';
import { TranslatorDiagram } from '../../translator/view/TranslatorDiagram';
import { findFifo, type BoardsSpec } from '../spec';
import { cyclePhase, SHEET, TALLEST_SHEET, type Moment } from './moment';

type Props = Opening['stage'] & { readonly moment: Moment; readonly opened: ThingId };

const BOARD_BLOCKS = ['bridge', 'router', 'translator', 'controller', 'dram'];

/** The drawing that shows the insides of a thing on the boards, or the bits of a request. */
export function boardSheetOf(spec: BoardsSpec, id: ThingId | undefined): Mention | undefined {
  if (id === undefined) return undefined;
  if (serialOf(id) !== undefined) return { thing: id, text: 'packet' };
  const fifo = findFifo(spec, id);
  if (fifo) return { thing: fifo.name.thing, text: 'FIFO' };
  const { thing, leg, node } = blockOf(id);
  const exists =
    leg === 'link' ? node < spec.boards.length - 1 : BOARD_BLOCKS.includes(leg) && node < spec.boards.length;
  return exists ? { thing, text: leg === 'dram' ? 'DRAM' : leg } : undefined;
}

function blockSheet(moment: Moment, opened: ThingId, height: number): ReactElement {
  const { leg, node } = blockOf(opened);
  const box = rect(0, 0, SHEET.right, height);
  if (leg === 'router') return <RouterDiagram moment={moment} node={node} box={box} />;
  if (leg === 'translator') return <TranslatorDiagram moment={moment} node={node} box={box} />;
  if (leg === 'controller') return <ControllerDiagram moment={moment} node={node} box={box} />;
  const bridge = moment.spec.bridges.findIndex(({ name }) => name.thing === opened);
  if (bridge < 0) return <PacketDiagram request={moment.frame.request} box={box} />;
  return <BridgeDiagram moment={moment} bridge={bridge} box={rect(12, 32, box.width - 24, height - 40)} ground={box} />;
}

/** The stage for whatever `boardSheetOf` has named. */
export function PartStage({ moment, opened, ...stage }: Props): ReactElement {
  const { spec, frame, phase } = moment;
  const { leg, node, label } = blockOf(opened);
  const isCurrent = frame.opened === opened;
  const fifo = findFifo(spec, opened);
  if (fifo) {
    const layout = layoutOf(fifo.spec);
    return (
      <DiagramStage key={opened} {...stage} label={fifo.name.text} world={layout.world} legend={<FifoLegend />}>
        {isCurrent && frame.fifo && <FifoDiagram spec={fifo.spec} frame={frame.fifo} layout={layout} phase={phase} />}
      </DiagramStage>
    );
  }
  if (leg === 'dram') {
    const { dram } = spec.boards[node].controller;
    const legend = <DramLegend spec={dram} />;
    return (
      <DiagramStage key={opened} {...stage} label={label} world={DRAM_WORLD} tallest={DRAM_TALLEST} legend={legend}>
        {(height) =>
          isCurrent &&
          frame.dram && (
            <DramDiagram spec={dram} frame={frame.dram} phase={cyclePhase(moment, dram.period)} height={height} />
          )
        }
      </DiagramStage>
    );
  }
  const showsFlits = leg === 'bridge' || leg === 'link' || leg === 'router';
  const legend = showsFlits && <NetworkKey networks={spec.params.networks} requestNetwork={spec.requestNetwork} />;
  return (
    <DiagramStage
      key={opened}
      {...stage}
      label={leg ? label : 'A packet’s bits'}
      world={SHEET}
      tallest={TALLEST_SHEET}
      legend={legend}
    >
      {(height) => blockSheet(moment, opened, height)}
    </DiagramStage>
  );
}
