import { arc } from 'd3';
import type { ReactElement } from 'react';
import { NOBODY } from '../../../parts/payne/board-router/router';
import type { BoardPicture } from '../../../parts/payne/boards/readings/frame';
import { wayFromChip, wayToChip } from '../../../parts/payne/boards/spec';
import { MOST_IN_FLIGHT } from '../../../parts/payne/memory-interface/spec';
import { networkIdentity } from '../../../parts/payne/packets/names';
import { entryLook, STAGE_OF } from '../../../parts/payne/translator/view/Ring';
import { inked, Label, middleOf, rect, type Rect } from '../../../ui/kit/diagram';
import type { MachineFrame } from '../model/readings/frame';
import { bandsOf, type BlockKind } from './floor-plan';

interface Props {
  readonly frame: MachineFrame;
  readonly node: number;
  readonly kind: BlockKind;
  readonly dataPins: number;
  readonly block: Rect;
}

const PINS_IN_LINE = 8;

/** A line for every eight data pins of each way, in the colour of the network that has them. */
function pins({ frame, node, dataPins }: Props, box: Rect): ReactElement[] {
  const lines = dataPins / PINS_IN_LINE;
  const pitch = Math.min(4.5, (box.height / 2 - 5) / lines);
  return [wayFromChip(node), wayToChip(node)].map((way, half) => {
    const network = frame.ways[way].pins?.network;
    const top = box.y + (box.height * (half + 0.5)) / 2 - (pitch * lines) / 2;
    return (
      <g key={way} {...inked('pins', { identity: network === undefined ? undefined : networkIdentity(network) })}>
        {Array.from({ length: lines }, (_, line) => (
          <rect
            key={line}
            className={network === undefined ? 'machine-dark' : 'filled'}
            {...rect(box.x + 4, top + line * pitch, box.width - 8, 0.55 * pitch)}
          />
        ))}
      </g>
    );
  });
}

/** Upright bars, each lit or dark. */
function bars(box: Rect, areLit: readonly boolean[]): ReactElement[] {
  const pitch = (box.width - 6) / areLit.length;
  return areLit.map((isLit, place) => (
    <rect
      key={place}
      {...inked(isLit ? 'filled' : 'well', STAGE_OF.readData)}
      {...rect(box.x + 3 + place * pitch, box.y + 0.2 * box.height, pitch - 1.2, 0.6 * box.height)}
      rx={1}
    />
  ));
}

function crossbar({ router }: BoardPicture, box: Rect): ReactElement {
  const side = Math.min(box.width, box.height) - 8;
  const [left, top] = [box.x + (box.width - side) / 2, box.y + 4];
  const at = (port: number): number => ((port + 0.5) * side) / router.length;
  return (
    <g transform={`translate(${left} ${top})`}>
      <path
        className="machine-grid"
        d={router.map((_, port) => `M0 ${at(port)}H${side}M${at(port)} 0V${side}`).join('')}
      />
      {router.flatMap((gates, output) =>
        gates.map(
          ({ source }, network) =>
            source !== NOBODY && (
              <path
                key={`${output} ${network}`}
                {...inked('machine-route', { identity: networkIdentity(network) })}
                d={`M0 ${at(source) + 2 * (network - 1)}H${at(output) + 2 * (network - 1)}V${side}`}
              />
            ),
        ),
      )}
    </g>
  );
}

function ring({ translator: { entries } }: BoardPicture, box: Rect): ReactElement {
  const outerRadius = box.height / 2 - 1;
  const radii = { innerRadius: 0.55 * outerRadius, outerRadius };
  const angleOf = (slot: number): number => (2 * Math.PI * slot) / entries.length;
  return (
    <g transform={`translate(${box.x + box.width / 2} ${box.y + box.height / 2})`}>
      {entries.map(({ state }, slot) => {
        const shape = { ...radii, startAngle: angleOf(slot), endAngle: angleOf(slot + 1), padAngle: 0.06 };
        return <path key={slot} {...inked('ring-entry', entryLook(state))} d={arc()(shape) ?? ''} />;
      })}
    </g>
  );
}

function drawn(props: Props, box: Rect): ReactElement | ReactElement[] {
  const { frame, node, kind } = props;
  const board = frame.boards[node];
  const { banks, inFlight } = board.controller;
  if (kind === 'bridge') return pins(props, box);
  if (kind === 'router') return crossbar(board, box);
  if (kind === 'translator') return ring(board, box);
  const busyBanks = banks.map(({ queued }) => queued > 0);
  const heldSlots = Array.from({ length: MOST_IN_FLIGHT }, (_, slot) => slot < inFlight);
  return bars(box, kind === 'dram' ? busyBanks : heldSlots);
}

const MEANINGS: Readonly<Record<BlockKind, string>> = {
  bridge: 'The data pins, out and in, in the colour of the network that has them',
  router: 'The crossbar: a row for each input, and a column for each output',
  translator: 'The ring of entries, coloured by state',
  controller: 'The commands that it holds',
  dram: 'The banks that have work',
};

function captionOf({ frame, node, kind, dataPins }: Props): string {
  const { translator, controller } = frame.boards[node];
  return {
    bridge: `2 × ${dataPins} pins`,
    router: 'crossbar',
    translator: `ring of ${translator.entries.length}`,
    controller: 'commands',
    dram: `${controller.banks.length} banks`,
  }[kind];
}

/** A block's insides in miniature. */
export function Glyph(props: Props): ReactElement | null {
  const { glyph, caption } = bandsOf(props.block);
  if (glyph.height === 0) return null;
  return (
    <g className="machine-glyph">
      <title>{MEANINGS[props.kind]}</title>
      {drawn(props, glyph)}
      <Label kind="unit-detail" {...middleOf(caption)} text={captionOf(props)} />
    </g>
  );
}
