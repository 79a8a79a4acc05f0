import type { ReactElement } from 'react';
import { plural } from '../../../engine/sentence';
import { Port } from '../../../parts/payne/board-router/router';
import { Crossings } from '../../../parts/payne/board-router/view/RouterDiagram';
import { NO_WAY } from '../../../parts/payne/boards/spec';
import { cyclePhase, SHEET, toneOf, type Moment } from '../../../parts/payne/boards/view/moment';
import { BridgeDiagram, wayBoxes } from '../../../parts/payne/bridge/view/BridgeDiagram';
import { wayLayout } from '../../../parts/payne/bridge/view/layout';
import * as Memory from '../../../parts/payne/memory-interface/view/ControllerDiagram';
import { isWithin, networkIdentity } from '../../../parts/payne/packets/names';
import { POINTER_LABELS } from '../../../parts/payne/translator/readings';
import { POINTERS } from '../../../parts/payne/translator/translator';
import { POINTER_ROOM, PointerBadge, Ring } from '../../../parts/payne/translator/view/Ring';
import { Block, Label, lineThrough, middleOf, rect, Unit, Wire, type Rect } from '../../../ui/kit/diagram';
import type { Pose } from '../../../ui/kit/geometry';
import { chipName } from '../model/tester';

interface Props {
  readonly moment: Moment;
  readonly node: number;
  readonly tagsUsed: number;
  readonly height: number;
}

type Placed = Pick<Props, 'moment' | 'node'> & { readonly plan: Plan };

interface Plan extends Readonly<Record<'chip' | 'bridge' | 'router' | 'translator' | 'controller' | 'dram', Rect>> {
  /** The height of each network's lane, from the chip and to it. */
  readonly lanes: readonly (readonly number[])[];
}

const TOP = 30;
const LINK_HEIGHT = 20;
/** Where the key to the pointers stands, within the translator. */
const KEY_PLACES = [
  [14, 0],
  [52, 0],
  [128, 0],
  [14, 1],
  [94, 1],
];

function planOf(height: number, hasLinks: boolean): Plan {
  const spare = height - SHEET.bottom;
  const bridge = rect(54, TOP, 346, height - TOP - 8);
  const margin = hasLinks ? LINK_HEIGHT + 2 : 0;
  const translator = rect(474, 8, 198, 200 + 0.45 * spare);
  const controller = rect(474, translator.y + translator.height + 34 + 0.25 * spare, 198, 36 + 0.12 * spare);
  const dramY = controller.y + controller.height + 10 + 0.08 * spare;
  return {
    bridge,
    translator,
    controller,
    chip: rect(8, TOP, 36, bridge.height),
    router: rect(412, TOP + margin, 48, bridge.height - 2 * margin),
    dram: rect(474, dramY, 198, height - 8 - dramY),
    lanes: wayBoxes(bridge).map((box) => wayLayout(box, false).send.queues.map(({ y, height: tall }) => y + tall / 2)),
  };
}

function Upright({ box, title, thing }: { box: Rect; title: string; thing: string }): ReactElement {
  const { x, y } = middleOf(box);
  return (
    <Unit thing={thing} label={title} box={box}>
      <Label kind="unit-title" transform={`translate(${x} ${y}) rotate(-90)`} text={title} />
    </Unit>
  );
}

function Router({ moment, node, plan }: Placed): ReactElement {
  const { router: box, lanes, translator } = plan;
  const { router: spec, leaving } = moment.spec.boards[node];
  const gates = moment.frame.boards[node].router;
  const [left, right, middle, bottom] = [box.x, box.x + box.width, box.x + box.width / 2, box.y + box.height];
  const memoryY = [translator.y + 82, translator.y + translator.height - 50];
  const portAt =
    (isExit: boolean) =>
    (port: number, network: number): Pose => {
      const inward = isExit ? -1 : 1;
      if (port === Port.chip) return { x: left, y: lanes[Number(isExit)][network], dx: inward, dy: 0 };
      if (port === Port.memory) return { x: right, y: memoryY[Number(!isExit)], dx: -inward, dy: 0 };
      const x = middle + 8 * inward;
      return port === Port.lower ? { x, y: box.y + 22, dx: 0, dy: inward } : { x, y: bottom, dx: 0, dy: -inward };
    };
  const { requestNetwork, replyNetwork } = moment.spec;
  const isLocked = moment.frame.locked.some((id) => isWithin(id, spec.name.thing));
  const wire = (from: number, to: number, y: number, network: number, isActive: unknown): ReactElement => (
    <Wire points={lineThrough(from, y, to, y)} identity={isActive ? networkIdentity(network) : undefined} />
  );
  return (
    <>
      <Block {...box} title="Router" thing={spec.name.thing} tone={isLocked ? 'fault' : undefined}>
        <g />
      </Block>
      {gates[Port.chip].map(({ entered, leaving }, network) => (
        <g key={network}>
          {wire(left - 12, left, lanes[0][network], network, entered)}
          {wire(left, left - 12, lanes[1][network], network, leaving)}
        </g>
      ))}
      {wire(right, translator.x, memoryY[0], requestNetwork, gates[Port.memory][requestNetwork].leaving)}
      {wire(translator.x, right, memoryY[1], replyNetwork, gates[Port.memory][replyNetwork].entered)}
      {[Port.lower, Port.upper].map((port) => {
        if (leaving[port] === NO_WAY) return null;
        const isLower = port === Port.lower;
        const isBusy = gates[port].some((gate) => gate.leaving !== undefined || gate.entered);
        return (
          <Block
            key={port}
            {...rect(left, isLower ? box.y - LINK_HEIGHT - 2 : bottom + 2, box.width, LINK_HEIGHT)}
            title={`Link ${isLower ? '↑' : '↓'}`}
            thing={`link${isLower ? node - 1 : node}`}
            tone={isBusy ? 'active' : undefined}
          />
        );
      })}
      <Crossings moment={moment} node={node} entry={portAt(false)} exit={portAt(true)} />
    </>
  );
}

function MemorySide({ moment, node, plan: { translator: box, controller, dram } }: Placed): ReactElement {
  const [spec, picture] = [moment.spec.boards[node], moment.frame.boards[node]];
  const { thing } = spec.translator.name;
  const bottom = box.y + box.height;
  const room = Math.min(box.width - 6, box.height - 58);
  const [write, , command, , read] = Memory.handshakeOf(picture.controller);
  const progress = cyclePhase(moment, moment.spec.periods.fpga);
  const middle = box.x + box.width / 2;
  return (
    <>
      <Block {...box} title="Translator" thing={thing} tone={toneOf(moment.frame, thing)}>
        {POINTERS.map((pointer, place) => {
          const [x, y] = [KEY_PLACES[place][0], box.height - 26 + 15 * KEY_PLACES[place][1]];
          return (
            <g key={pointer} className="inert">
              <PointerBadge pointer={pointer} x={x} y={y} />
              <Label x={x + 10} y={y} text={POINTER_LABELS[pointer]} />
            </g>
          );
        })}
      </Block>
      <Ring
        spec={spec.translator}
        picture={picture.translator}
        centre={{ x: middle, y: box.y + box.height / 2 - 5 }}
        radius={room / 2 - POINTER_ROOM}
      />
      {Object.entries({ write, cmd: command, read }).map(([label, wire], place) => {
        const x = box.x + 18 + 64 * place;
        return (
          <g key={label}>
            <Label x={x + (wire.item ? 21 : 7)} y={(bottom + controller.y) / 2} text={label} />
            <Memory.HandshakeLine wire={wire} progress={progress} points={lineThrough(x, bottom, x, controller.y)} />
          </g>
        );
      })}
      <Block
        {...controller}
        title="DDR3 controller"
        detail={Memory.describeController(picture.controller)}
        thing={spec.controller.name.thing}
        tone={picture.controller.refusal ? 'waiting' : undefined}
      />
      <Wire
        points={lineThrough(middle, controller.y + controller.height, middle, dram.y)}
        kind="bus"
        hasArrow={false}
      />
      <Memory.DramBlock moment={moment} node={node} box={dram} />
    </>
  );
}

/** One node: the chip, both ways of its bridge, and the board. */
export function BoardDiagram({ moment, node, tagsUsed, height }: Props): ReactElement {
  const plan = planOf(height, moment.spec.boards.length > 1);
  const { chip, bridge, lanes } = plan;
  const edge = chip.x + chip.width;
  return (
    <>
      <BridgeDiagram moment={moment} bridge={node} box={bridge} ground={rect(0, 0, SHEET.right, height)} />
      <Upright box={chip} title={`Traffic source · ${plural(tagsUsed, 'tag')} in use`} thing={chipName(node).thing} />
      {lanes[0].map((y, network) => (
        <g key={network}>
          <Wire points={lineThrough(edge, y, bridge.x, y)} />
          <Wire points={lineThrough(bridge.x, lanes[1][network], edge, lanes[1][network])} />
        </g>
      ))}
      <Router moment={moment} node={node} plan={plan} />
      <MemorySide moment={moment} node={node} plan={plan} />
    </>
  );
}
