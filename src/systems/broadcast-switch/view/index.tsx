import { Binary, GitFork, Hash, Pencil, Send } from 'lucide-react';
import { useCallback, useState, type ReactElement } from 'react';
import type { ActionRequest } from '../../../engine/scenario/scenario';
import type { ThingId } from '../../../engine/sentence';
import { entryAt } from '../../../parts/btc/rule';
import { WordsCard } from '../../../parts/btc/view/BitButtons';
import { Composer } from '../../../parts/btc/view/Composer';
import { FIRST_DRAFT, type Draft } from '../../../parts/btc/view/draft';
import { Button } from '../../../ui/kit/Button';
import { DiagramStage, useInstant, type ViewProps } from '../../../ui/kit/diagram';
import { BackButton } from '../../../ui/kit/StageFoot';
import { checkPacket } from '../model/actions';
import type { SwitchFrame, SwitchScene } from '../model/readings/frame';
import { channelMention, readThing } from '../model/readings/names';
import { freeEntries } from '../model/traffic';
import { ChannelCard, FanoutCard, withPortToggled, type ChannelDraft } from './cards';
import { ChipSheet } from './ChipSheet';
import { Fabric, FabricLegend } from './Fabric';
import { TALLEST, WORLD } from './plan';
import './switch.css';

/** The form that is open. One that is about the selection lasts only while that stays selected. */
type Form =
  | { readonly kind: 'channel'; readonly draft: ChannelDraft }
  | { readonly kind: 'packet' }
  | { readonly kind: 'selection'; readonly thing: ThingId | undefined };

export default function SwitchView(props: ViewProps<SwitchScene, SwitchFrame>): ReactElement | null {
  const { scene, feed, selection, onSelect, onAct } = props;
  const instant = useInstant(feed);
  const [form, setForm] = useState<Form>();
  const [packetDraft, setPacketDraft] = useState<Draft>({ ...FIRST_DRAFT, kind: 'point' });
  const draft = form?.kind === 'channel' ? form.draft : undefined;
  const pick = useCallback(
    (picked: ThingId | undefined) => {
      const thing = readThing(picked);
      if (draft && thing?.kind === 'in') setForm({ kind: 'channel', draft: { ...draft, source: thing.port } });
      else if (draft && thing?.kind === 'out') setForm({ kind: 'channel', draft: withPortToggled(draft, thing.port) });
      else onSelect(picked);
    },
    [draft, onSelect],
  );
  if (!instant) return null;

  const { frame, phase } = instant;
  const { channels, chip, header } = frame;
  const thing = readThing(selection);
  const channel = channels.find(({ id }) => thing?.kind === 'channel' && id === thing.id);
  const packet = thing?.kind === 'packet' ? thing.id : undefined;
  const { btc, address } = thing?.kind === 'btc' ? thing : { btc: undefined, address: undefined };

  const onClose = (): void => setForm(undefined);
  const openForSelection = (): void => setForm({ kind: 'selection', thing: selection });
  const actAndSelect = async (request: ActionRequest, next?: ThingId): Promise<void> => {
    if (!(await onAct(request))) return;
    onClose();
    if (next) props.onShow?.(next);
  };
  const editChannel = (): void => {
    const id = `${channel?.id ?? freeEntries(channels).find((entry) => entry > 0) ?? 0}`;
    const source = channel?.source ?? (thing?.kind === 'in' ? thing.port : 1);
    setForm({ kind: 'channel', draft: { id, source, destinations: channel?.destinations ?? [] } });
  };
  const writeEntry = (): void => {
    setPacketDraft({ ...packetDraft, kind: 'write', btc: `${btc}`, address: `${address}` });
    setForm({ kind: 'packet' });
  };

  const flipButton = <Button icon={Binary} label="Flip a bit" onClick={openForSelection} />;
  const chipControls = (
    <>
      {address !== undefined && flipButton}
      {address !== undefined && <Button icon={Pencil} label="Write" onClick={writeEntry} />}
      <BackButton onClick={() => onSelect(undefined)} />
    </>
  );
  const fabricControls = (
    <>
      {header && flipButton}
      {channel && <Button icon={Hash} label="Change FAN only" onClick={openForSelection} />}
      <Button icon={GitFork} label={channel ? 'Edit channel' : 'New channel'} onClick={editChannel} />
      <Button icon={Send} label="Compose" onClick={() => setForm({ kind: 'packet' })} />
    </>
  );
  const isAboutSelection = form?.kind === 'selection' && form.thing === selection;

  return (
    <>
      {chip && btc !== undefined ? (
        <ChipSheet
          key={btc}
          btc={btc}
          address={address}
          chip={chip}
          phase={phase}
          selection={selection}
          onSelect={onSelect}
          now={frame.present.now}
          controls={chipControls}
        />
      ) : (
        <DiagramStage
          label="The broadcast switch"
          world={WORLD}
          tallest={TALLEST}
          selection={selection}
          onSelect={pick}
          legend={!header && !channel && <FabricLegend hotPort={frame.hotPort} />}
          controls={fabricControls}
        >
          {(height) => (
            <Fabric
              scene={scene}
              frame={frame}
              phase={phase}
              height={height}
              draft={draft}
              selectedPacket={header && packet}
            />
          )}
        </DiagramStage>
      )}
      {draft && (
        <ChannelCard
          draft={draft}
          channels={channels}
          onClose={onClose}
          onChange={(next) => setForm({ kind: 'channel', draft: next })}
          onConnect={(id, request) => void actAndSelect(request, channelMention(id).thing)}
        />
      )}
      {form?.kind === 'packet' && (
        <Composer
          draft={packetDraft}
          checkForSwitch={checkPacket}
          onChange={setPacketDraft}
          onSend={(bytes) => void actAndSelect({ type: 'send', bytes })}
          onClose={onClose}
        />
      )}
      {isAboutSelection && channel && <FanoutCard channel={channel} onAct={onAct} onClose={onClose} />}
      {isAboutSelection && header && packet !== undefined && (
        <WordsCard
          title={`Flip a bit in the header of #${packet}`}
          words={header}
          onFlip={(word, bit) => void onAct({ type: 'flip', packet, word, bit })}
          onClose={onClose}
        />
      )}
      {isAboutSelection && chip && btc !== undefined && address !== undefined && (
        <WordsCard
          title={`Flip a bit of entry ${address}`}
          words={entryAt(chip.cycles[0].table, address)}
          onFlip={(word, bit) => void onAct({ type: 'flip-entry', btc, address, word, bit })}
          onClose={onClose}
        />
      )}
    </>
  );
}
