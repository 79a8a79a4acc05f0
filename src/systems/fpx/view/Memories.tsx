// The three memories on the board, and the buses that reach them.
import type { ReactElement } from 'react';
import { plural } from '../../../engine/sentence';
import { Block, lineThrough, Token, Wire, type Tone } from '../../../ui/kit/diagram';
import { bankName } from '../model/names';
import type { FpxFrame } from '../model/readings/frame';
import { BANKS, SRAM_CLIENTS, type SramClient } from '../model/wiring';
import type { Memory, OfFrame } from './floor-plan';
import { accessItem } from './items';

function busTone(frame: FpxFrame, client: SramClient, memory: Memory): Tone | undefined {
  if (memory === 'sdram') return frame.sdram.operations.some(({ module }) => module === client) ? 'active' : undefined;
  const { pins, ownsBus } = frame[client].sram;
  if (!pins.request || bankName(pins.bank) !== memory) return undefined;
  return ownsBus ? 'active' : 'waiting';
}

export function MemoryBuses({ frame, plan }: OfFrame): ReactElement[] {
  const wires = SRAM_CLIENTS.flatMap((client) => {
    const memories = (client === 'ccp' ? BANKS.map(bankName) : [bankName(frame[client].bank), 'sdram']) as Memory[];
    return memories.map((memory, i) => {
      const [from, to] = [plan.places[client], plan.places[memory]];
      const [x, lane, end] = [from.x + from.width / 2 + 24 * i - 12, plan.busLanes[memory], to.x + to.width / 2];
      const points = lineThrough(x, from.y, x, lane, end, lane, end, to.height);
      return { key: client + memory, points, tone: busTone(frame, client, memory) };
    });
  });
  const layers = [undefined, 'waiting', 'active'].flatMap((tone) => wires.filter((wire) => wire.tone === tone));
  return layers.map(({ key, ...wire }) => <Wire key={key} {...wire} hasArrow={false} kind={wire.tone && 'bus'} />);
}

export function Memories({ frame, plan }: OfFrame): ReactElement {
  const parked = frame.ingress.sdramCount + frame.egress.sdramCount;
  const isBusy = frame.sdram.dataBus !== null;
  const activity = frame.sdram.readData ? ', reading' : isBusy ? ', writing' : '';
  return (
    <>
      {frame.srams.map(({ arbiter, owner, pipeline }, bank) => (
        <Block
          key={bank}
          {...plan.places[bankName(bank) as Memory]}
          thing={bankName(bank)}
          title={`SRAM ${bank} · ${arbiter === 'IDLE' ? 'idle' : `${arbiter.toLowerCase()} ${owner}`}`}
          tone={arbiter === 'IDLE' ? undefined : arbiter === 'GRANT' ? 'active' : 'waiting'}
        >
          {pipeline.map((slot, i) => (
            <Token key={i} x={27.5 + 45 * i} y={35} width={43} item={accessItem(slot) ?? { text: '·', tone: 'idle' }} />
          ))}
        </Block>
      ))}
      <Block
        {...plan.places.sdram}
        thing="sdram"
        title="SDRAM"
        detail={`holds ${plural(parked, 'cell')}${activity}`}
        tone={isBusy ? 'active' : undefined}
      />
    </>
  );
}
