// The whole port.
import type { ReactElement, ReactNode } from 'react';
import { plural } from '../../../engine/sentence';
import { Block, Key, lineThrough, Queue, rect, Region, Token, Wire, type Tone } from '../../../ui/kit/diagram';
import { IDLE } from '../model/link';
import { BLOCKS, cellMention, titleOf } from '../model/names';
import { DESIGNS } from '../model/params';
import type { FpxFrame, FpxScene } from '../model/readings/frame';
import { LINK_NAMES, MODULES, NID_LINKS, QUEUE_DEPTH, SIDES } from '../model/wiring';
import type { ModuleName, Port, SramClient } from '../model/wiring';
import { CellLink } from './CellLink';
import type { OfFrame } from './floor-plan';
import { moduleState, moduleTone, slotItem } from './items';
import { Memories, MemoryBuses } from './Memories';
import { Nid } from './Nid';

const CASUALTY_WORDS = { left: '', badHec: 'bad HEC', badOpcode: 'bad opcode', overrun: 'lost', erased: 'lost' };
/** How long a block stays red after it has broken a rule, in cycles. */
const BLAMED_CYCLES = 28;

function isBlamed({ monitor, now }: FpxFrame, name: string): boolean {
  return monitor.violations.some(
    ({ culprit, time, rule }) => culprit === name && rule !== 'hec' && now - time < BLAMED_CYCLES,
  );
}

function StageBlock(props: OfFrame & { name: SramClient; detail: string; tone?: Tone }): ReactElement {
  const { frame, plan, name, detail, tone } = props;
  const title = name === 'ccp' ? 'CCP' : titleOf(name).text;
  const place = plan.places[name];
  const width = place.width / 2 - 10;
  const { height } = plan.nidQueues.lc;
  const { pins, ownsBus } = frame[name].sram;
  const shown = isBlamed(frame, name) ? 'fault' : (tone ?? (pins.request && !ownsBus ? 'waiting' : undefined));
  return (
    <Block {...place} thing={name} title={title} detail={detail} tone={shown}>
      {(['inbox', 'outbox'] as const).map((queue, i) => (
        <Queue
          key={queue}
          {...rect(6 + i * (width + 8), place.height - 7 - height, width, height)}
          label={i === 0 ? 'in' : 'out'}
          name={`the ${i === 0 ? 'input' : 'output'} queue of ${BLOCKS[name]}`}
          capacity={QUEUE_DEPTH[name]}
          items={frame[name][queue].map(slotItem)}
        />
      ))}
    </Block>
  );
}

function ModuleBlock({ frame, plan, scene, name }: OfFrame & { scene: FpxScene; name: ModuleName }): ReactElement {
  const state = moduleState(frame[name]);
  const written = Math.floor((100 * frame.reconfiguration.cyclesWritten) / scene.loadCycles);
  const design = DESIGNS[frame[name].design];
  const detail =
    state === 'BLANK'
      ? `being overwritten: ${written}%`
      : state === 'RUNNING'
        ? design
        : `${design}, ${state.toLowerCase()}`;
  return <StageBlock frame={frame} plan={plan} name={name} detail={detail} tone={moduleTone(frame[name])} />;
}

function ReconfigurationBlock({ frame, plan }: OfFrame): ReactElement {
  const { phase, request } = frame.reconfiguration;
  const { x, y, width, height } = plan.places.reconfiguration;

  const ends = {
    ingress: [x, plan.places.ingress.x + plan.places.ingress.width],
    egress: [x + width, plan.places.egress.x],
  };
  return (
    <>
      <Wire
        kind="control"
        hasArrow={false}
        points={lineThrough(x + 20, plan.places.nid.y, x + 20, y + height)}
        tone={request ? 'active' : undefined}
      />
      {MODULES.map((name) => (
        <Wire
          key={name}
          kind="control"
          points={ends[name].map((end) => ({ x: end, y: y + height / 2 }))}
          tone={frame[name].enable ? undefined : 'active'}
        />
      ))}
      <Block
        {...plan.places.reconfiguration}
        thing="reconfiguration"
        title="Reconfiguration"
        detail={phase}
        tone={phase === 'IDLE' ? undefined : 'active'}
      />
    </>
  );
}

/** Cells that were dropped or lost sink away from where they ended. */
function Casualties({ frame, plan, phase }: OfFrame & { phase: number }): ReactNode {
  return frame.casualties.map(({ id, end }, i) => {
    if (!end) return null;
    const box = end.place.startsWith('nid/')
      ? plan.nidQueues[end.place.slice(4) as Port]
      : plan.places[end.place as SramClient];
    const together = frame.casualties.slice(0, i).filter((other) => other.end?.place === end.place).length;
    const y = box.y + box.height + 10 + 0.4 * (frame.now + phase - end.time) + 19 * together;
    const item = { ...cellMention(id), text: `#${id} ${CASUALTY_WORDS[end.fate]}`, tone: 'fault' } as const;
    return <Token key={id} x={box.x + box.width * (end.place === 'ccp' ? 0.75 : 0.54)} y={y} item={item} />;
  });
}

export function Board({ frame, plan, scene, phase }: OfFrame & { scene: FpxScene; phase: number }): ReactElement {
  const { total } = frame.monitor;
  return (
    <>
      <Region {...plan.places.rad} title="RAD" />
      <MemoryBuses frame={frame} plan={plan} />
      {SIDES.map((side) => {
        const { waiting } = frame.sides[side];
        const { tca, word } = frame.links[NID_LINKS[side].input];
        const isHeld = waiting > 0 && !tca && word === IDLE;
        const detail = waiting > 0 ? `${waiting} waiting` : `${frame.sides[side].received} received`;
        return (
          <Block
            key={side}
            {...plan.places[side]}
            thing={side}
            title={titleOf(side).text}
            detail={detail}
            tone={isHeld ? 'waiting' : undefined}
          />
        );
      })}
      <Nid frame={frame} plan={plan} />
      <StageBlock
        frame={frame}
        plan={plan}
        name="ccp"
        detail={frame.ccp.running ? 'runs a command' : 'checks each HEC'}
      />
      {MODULES.map((name) => (
        <ModuleBlock key={name} frame={frame} plan={plan} scene={scene} name={name} />
      ))}
      <ReconfigurationBlock frame={frame} plan={plan} />
      <Memories frame={frame} plan={plan} />
      <Block
        {...plan.places.monitor}
        thing="monitor"
        title="Monitor"
        detail={total === 0 ? 'no rule broken' : plural(total, 'report')}
        tone={total > 0 ? 'fault' : undefined}
      />
      {LINK_NAMES.map((name) => (
        <CellLink key={name} {...plan.links[name]} name={name} frame={frame} phase={phase} />
      ))}
      <Casualties frame={frame} plan={plan} phase={phase} />
    </>
  );
}

export function BoardLegend(): ReactElement {
  return (
    <>
      <Key mark="round" colour="var(--good)" label="TCA high" />
      <Key mark="ring" colour="var(--warning)" label="TCA low" />
      <Key mark="fpx-word is-header" label="header" />
      <Key mark="fpx-word" label="payload word" />
    </>
  );
}
