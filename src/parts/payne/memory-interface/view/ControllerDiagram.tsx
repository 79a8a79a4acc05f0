import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import * as Kit from '../../../../ui/kit/diagram';
import type { Point } from '../../../../ui/kit/geometry';
import { cyclePhase, type Moment } from '../../boards/view/moment';
import { BEATS } from '../controller';
import type { ControllerPicture } from '../readings';
import { MOST_IN_FLIGHT } from '../spec';

interface Props {
  readonly moment: Moment;
  readonly node: number;
  readonly box: Kit.Rect;
}

interface HandshakeWire {
  readonly name: string;
  readonly isHigh: boolean;
  readonly isFromController: boolean;
  /** What its bus carries. */
  readonly item?: Kit.Item;
  /** It is offered, and not taken. */
  readonly isHeld?: boolean;
}

const COLUMNS = [
  { title: 'Request', width: 58 },
  { title: 'Line', width: 62 },
  { title: 'State', width: 70 },
];

export function handshakeOf(picture: ControllerPicture): HandshakeWire[] {
  const { command, refusal, writeBeat, isWriteReady, readBeat, commands } = picture;
  const reader = commands.at(0)?.request;
  const beat = (index: number | undefined): Kit.Item | undefined =>
    index === undefined ? undefined : { text: `${index + 1}/${BEATS}` };
  const asked = (name: string, item: Kit.Item | undefined, isReady: boolean): HandshakeWire => ({
    name,
    item,
    isHigh: item !== undefined,
    isFromController: false,
    isHeld: item !== undefined && !isReady,
  });
  const data = beat(readBeat);
  return [
    asked('app_wdf_wren', beat(writeBeat), isWriteReady),
    { name: 'app_wdf_rdy', isHigh: isWriteReady, isFromController: true },
    asked('app_en', command?.request, refusal === null),
    { name: 'app_rdy', isHigh: refusal === null, isFromController: true },
    {
      name: 'app_rd_data_valid',
      isHigh: data !== undefined,
      isFromController: true,
      item: data && { ...reader, ...data },
    },
  ];
}

interface LineProps {
  readonly wire: HandshakeWire;
  /** From the translator to the controller. */
  readonly points: readonly Point[];
  readonly progress: number;
  readonly label?: string;
}

export function HandshakeLine({ wire, points, progress, label }: LineProps): ReactElement {
  const { item, isHeld, isHigh, isFromController } = wire;
  return (
    <Kit.Wire
      points={isFromController ? points.toReversed() : points}
      label={label}
      kind={wire.name.endsWith('rdy') ? 'control' : 'bus'}
      tone={isHeld ? 'waiting' : isHigh ? 'active' : undefined}
      riders={item ? [{ ...item, at: isHeld ? 0.45 : 0.25 + 0.4 * progress }] : []}
    />
  );
}

export function describeController({ refusal, inFlight }: ControllerPicture): string {
  return refusal === null ? `${inFlight} of ${MOST_IN_FLIGHT} commands` : `not ready: ${refusal}`;
}

/** A DRAM with a lamp for each bank, lit while it has work. */
export function DramBlock({ moment, node, box }: Props): ReactElement {
  const { dramName } = moment.spec.boards[node].controller;
  const { banks } = moment.frame.boards[node].controller;
  const isTall = box.height > box.width;
  const area = isTall
    ? Kit.rect(10, 28, box.width - 20, box.height - 38)
    : Kit.rect(66, 8, box.width - 76, box.height - 16);
  const pitch = (isTall ? area.height : area.width) / banks.length;
  return (
    <Kit.Part thing={dramName.thing} label={dramName.text} box={box}>
      <g className="unit" transform={`translate(${box.x} ${box.y})`}>
        <rect width={box.width} height={box.height} rx={8} />
        <Kit.Label kind="unit-title" x={isTall ? box.width / 2 : 34} y={isTall ? 14 : box.height / 2} text="DRAM" />
        {banks.map(({ queued }, bank) => {
          const lamp = isTall
            ? { ...area, y: area.y + bank * pitch, height: pitch - 3 }
            : { ...area, x: area.x + bank * pitch, width: pitch - 3 };
          const text = isTall ? `bank ${bank}` : bank;
          const [look, title] = [queued > 0 ? 'token' : 'token is-idle', `Bank ${bank}: ${queued} waiting`];
          return <Kit.TextBox key={bank} className={look} box={lamp} rx={2} text={text} title={title} />;
        })}
      </g>
    </Kit.Part>
  );
}

/** The handshake, and what the controller holds. */
export function ControllerDiagram({ moment, node, box }: Props): ReactElement {
  const { controller: spec, translator } = moment.spec.boards[node];
  const picture = moment.frame.boards[node].controller;
  const { x, y, width, height } = box;
  const body = Kit.rect(x + 290, y, 240, height);
  const wires = handshakeOf(picture);
  const progress = cyclePhase(moment, spec.period);
  const rows = picture.commands.map(({ request, line, stage }, place) => ({
    cells: [request.text, String(line), stage],
    thing: request.thing,
    identity: request.identity,
    access: place === 0 && picture.readBeat !== undefined ? ('read' as const) : undefined,
  }));
  const dram = Kit.rect(x + width - 96, y, 96, height);
  const [right, middle] = [body.x + body.width, y + height / 2];
  return (
    <>
      <Kit.Block {...Kit.rect(x, y, 90, height)} title="Translator" thing={translator.name.thing} />
      {wires.map((wire, row) => {
        const wireY = y + ((row + 0.65) * height) / wires.length;
        const points = Kit.lineThrough(x + 90, wireY, body.x, wireY);
        const label = `${wire.name} = ${Number(wire.isHigh)}`;
        return <HandshakeLine key={wire.name} wire={wire} points={points} progress={progress} label={label} />;
      })}
      <Kit.Block
        {...body}
        title={capitalized(spec.name.text)}
        detail={describeController(picture)}
        thing={spec.name.thing}
        tone={picture.refusal ? 'waiting' : undefined}
      >
        <Kit.Queue
          {...Kit.rect(16, 62, 208, 22)}
          label="Write data, in beats"
          capacity={BEATS * MOST_IN_FLIGHT}
          items={[]}
          count={picture.writeBeats}
        />
        <Kit.MemoryTable
          x={16}
          y={112}
          rows={rows}
          label="Commands, in the order taken"
          columns={COLUMNS}
          shownRows={Math.min(MOST_IN_FLIGHT, Math.floor((height - 140) / Kit.MEMORY_ROW_HEIGHT))}
          emptyText="none"
        />
      </Kit.Block>
      <Kit.Wire points={Kit.lineThrough(right, middle - 14, dram.x, middle - 14)} kind="bus" />
      <Kit.Wire points={Kit.lineThrough(dram.x, middle + 14, right, middle + 14)} kind="bus" />
      <DramBlock moment={moment} node={node} box={dram} />
    </>
  );
}
