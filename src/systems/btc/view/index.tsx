import { Binary, Pencil, Plug, Send } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { numberOf } from '../../../engine/readouts';
import type { ActionRequest } from '../../../engine/scenario/scenario';
import { entryAt } from '../../../parts/btc/rule';
import { TAP_NAMES } from '../../../parts/btc/taps';
import { WordsCard } from '../../../parts/btc/view/BitButtons';
import { ChipDiagram } from '../../../parts/btc/view/ChipDiagram';
import { Composer } from '../../../parts/btc/view/Composer';
import { FIRST_DRAFT, type Draft } from '../../../parts/btc/view/draft';
import { CHIP_WORLD, TALLEST_CHIP } from '../../../parts/btc/view/plan';
import { Button } from '../../../ui/kit/Button';
import { DiagramStage, useInstant, type ViewProps } from '../../../ui/kit/diagram';
import type { BtcFrame } from '../model/system';
import { PacketBits, TapCard } from './cards';

const COMPOSER = 'composer';

function Legend(): ReactElement {
  return (
    <>
      <span>
        <b>P?</b> checks parity, <b>+P</b> adds it
      </span>
      <span>
        <b>A0</b> to <b>C2</b> are test taps
      </span>
      <span>Click a packet, an entry or a tap to change it</span>
    </>
  );
}

export default function BtcView(props: ViewProps<unknown, BtcFrame>): ReactElement | null {
  const { feed, selection, onSelect, onAct } = props;
  const instant = useInstant(feed);
  /** The composer, or the thing whose form is open for as long as it stays selected. */
  const [opened, setOpened] = useState<string>();
  const [draft, setDraft] = useState<Draft>({ ...FIRST_DRAFT, kind: 'broadcast' });
  if (!instant) return null;
  const { frame, phase } = instant;

  const [packet, address] = [numberOf(selection, 'packet'), numberOf(selection, 'entry')];
  const tap = TAP_NAMES.find((name) => selection === `tap/${name}`);
  const onClose = (): void => setOpened(undefined);
  const open = (): void => setOpened(selection);
  const send = async (bytes: string): Promise<void> => {
    if (await onAct({ type: 'send', bytes })) onClose();
  };
  const write = (): void => {
    setDraft({ ...draft, kind: 'write', address: `${address}` });
    setOpened(COMPOSER);
  };
  const card = { frame, onClose, onAct: (request: ActionRequest) => void onAct(request) };
  const hasButtons = tap !== undefined || (packet ?? address) !== undefined;

  return (
    <>
      <DiagramStage
        label="The broadcast translation circuit"
        world={CHIP_WORLD}
        tallest={TALLEST_CHIP}
        selection={selection}
        onSelect={onSelect}
        legend={!hasButtons && <Legend />}
        controls={
          <>
            {(packet ?? address) !== undefined && <Button icon={Binary} label="Flip a bit" onClick={open} />}
            {address !== undefined && <Button icon={Pencil} label={`Write entry ${address}`} onClick={write} />}
            {tap && <Button icon={Plug} label={`Watch or drive ${tap}`} onClick={open} />}
            <Button icon={Send} label="Compose a packet" onClick={() => setOpened(COMPOSER)} />
          </>
        }
      >
        {(height) => (
          <ChipDiagram frame={frame.chip} height={height} phase={phase} shownEntry={address} thingOf={(part) => part} />
        )}
      </DiagramStage>
      {opened === COMPOSER && (
        <Composer draft={draft} onClose={onClose} onChange={setDraft} onSend={(bytes) => void send(bytes)} />
      )}
      {opened === selection && packet !== undefined && <PacketBits {...card} id={packet} />}
      {opened === selection && address !== undefined && (
        <WordsCard
          title={`Flip a bit of entry ${address}`}
          words={entryAt(frame.chip.table, address)}
          onFlip={(word, bit) => void onAct({ type: 'flip-entry', address, word, bit })}
          onClose={onClose}
        />
      )}
      {opened === selection && tap && <TapCard {...card} tap={tap} />}
    </>
  );
}
