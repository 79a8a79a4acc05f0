import { Send } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import type { Mention, ThingId } from '../../../engine/sentence';
import { Button } from '../../../ui/kit/Button';
import { DiagramStage, useInstant, type ViewProps } from '../../../ui/kit/diagram';
import { TextInput } from '../../../ui/kit/inputs';
import { StageFoot } from '../../../ui/kit/StageFoot';
import { useOpening } from '../../../ui/kit/use-opening';
import { cellIdOf, cellMention, isBlock, titleOf } from '../model/names';
import type { FpxFocus, FpxFrame, FpxScene } from '../model/readings/frame';
import { Board, BoardLegend } from './Board';
import { Composer } from './Composer';
import { FIRST_DRAFT, type Draft } from './draft';
import { floorPlan, SHEET, TALLEST } from './floor-plan';
import { FlowTable } from './FlowTable';
import { CellSheet } from './sheets/CellSheet';
import { MonitorSheet } from './sheets/MonitorSheet';
import type { SheetProps } from './sheets/pieces';
import { ReconfigurationSheet } from './sheets/ReconfigurationSheet';
import { SdramSheet } from './sheets/SdramSheet';
import { SramSheet } from './sheets/SramSheet';
import { CcpSheet, ModuleSheet } from './sheets/StageSheets';
import './fpx.css';

const ADDRESS = /^(0x)?[\da-f]{1,6}$/i;
/** The legend of a sheet that has no link. */
const REMARKS: Readonly<Partial<Record<string, string>>> = {
  sram: 'R reads and W writes the address beside it',
  sdram: 'A lit wire is asserted. Z: nothing drives the bus',
  reconfiguration: 'A lit wire is asserted. All but ID are active low',
};

/** The sheet that shows a thing's insides, if it has any. */
function sheetOf(thing: ThingId | undefined): Mention | undefined {
  const id = cellIdOf(thing);
  if (id !== undefined) return { ...cellMention(id), text: `cell #${id}` };
  if (thing === undefined || !isBlock(thing) || thing === 'lc' || thing === 'sw') return undefined;
  if (thing.startsWith('nid')) return { thing: 'nid', text: 'flow table' };
  return {
    thing,
    text:
      thing === 'monitor' || thing === 'reconfiguration' ? thing : titleOf(thing).text.replace(/^\w+ module/, 'module'),
  };
}

function blockSheet(thing: ThingId, props: SheetProps): ReactElement {
  if (thing === 'ingress' || thing === 'egress') return <ModuleSheet {...props} name={thing} />;
  if (thing === 'ccp') return <CcpSheet {...props} />;
  if (thing === 'reconfiguration') return <ReconfigurationSheet {...props} />;
  return thing === 'sdram' ? <SdramSheet {...props} /> : <SramSheet {...props} bank={Number(thing === 'sram/1')} />;
}

export default function FpxView(props: ViewProps<FpxScene, FpxFrame>): ReactElement | null {
  const { scene, feed, onFocus, onAct } = props;
  const instant = useInstant(feed);
  const { opened, closeAll, stage } = useOpening(props, sheetOf);
  const [isComposing, setComposing] = useState(false);
  const [draft, setDraft] = useState<Draft>(FIRST_DRAFT);
  const [word, setWord] = useState(0);
  const [address, setAddress] = useState('');
  const isAddress = ADDRESS.test(address.trim());
  useEffect(() => {
    onFocus({ opened, address: isAddress ? parseInt(address, 16) : undefined } satisfies FpxFocus);
  }, [opened, address, isAddress, onFocus, scene]);
  if (!instant) return null;
  const { frame, phase } = instant;

  if (opened === undefined || opened === 'nid') {
    const send = async (port: string, words: string): Promise<void> => {
      if (await onAct({ type: 'send', port, words })) setComposing(false);
    };
    const compose = (): void => {
      closeAll();
      setComposing(true);
    };
    return (
      <>
        <DiagramStage
          key="board"
          label="The FPX board"
          world={SHEET}
          tallest={TALLEST}
          legend={<BoardLegend />}
          selection={props.selection}
          onSelect={stage.onSelect}
          controls={
            <>
              {stage.controls}
              <Button icon={Send} label="Compose a cell" onClick={compose} />
            </>
          }
        >
          {(height) => <Board frame={frame} scene={scene} phase={phase} plan={floorPlan(height)} />}
        </DiagramStage>
        <div className="fpx-cards">
          {opened === 'nid' ? (
            <FlowTable
              routes={frame.routes}
              onChange={(value) => void onAct({ type: 'set', key: 'flows', value })}
              onClose={closeAll}
            />
          ) : (
            isComposing && (
              <Composer
                draft={draft}
                onChange={setDraft}
                onSend={(port, words) => void send(port, words)}
                onClose={() => setComposing(false)}
              />
            )
          )}
        </div>
      </>
    );
  }
  if (opened === 'monitor')
    return (
      <>
        <MonitorSheet monitor={frame.monitor} />
        <StageFoot>{stage.controls}</StageFoot>
      </>
    );

  const cell = cellIdOf(opened);
  if (cell !== undefined) {
    const pick = (part: ThingId | undefined): void => {
      const [kind, index] = part?.split('/') ?? [];
      if (kind === 'word') setWord(Number(index));
      if (kind === 'bit') void onAct({ type: 'flip', cell, word, bit: Number(index) });
    };
    return (
      <DiagramStage
        key="cell"
        label={`Cell ${cell}`}
        world={SHEET}
        tallest={TALLEST}
        selection={undefined}
        onSelect={pick}
        controls={stage.controls}
      >
        {(height) => <CellSheet frame={frame} scene={scene} phase={phase} height={height} word={word} />}
      </DiagramStage>
    );
  }
  const remark = REMARKS[opened.split('/')[0]];
  const finder = /^sd?ram/.test(opened) && (
    <TextInput
      className="fpx-finder"
      label="Look at address, in hex"
      placeholder="Address, hex"
      value={address}
      aria-invalid={address.trim() !== '' && !isAddress}
      onChange={setAddress}
    />
  );
  return (
    <DiagramStage
      key={opened}
      label={`Inside: ${opened}`}
      world={SHEET}
      tallest={TALLEST}
      {...stage}
      legend={remark ? <span>{remark}</span> : <BoardLegend />}
      controls={
        <>
          {finder}
          {stage.controls}
        </>
      }
    >
      {(height) => blockSheet(opened, { frame, scene, phase, height })}
    </DiagramStage>
  );
}
