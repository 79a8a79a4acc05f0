// The forms by which a user acts on the chip.
import { useState, type ReactElement } from 'react';
import type { ActionRequest } from '../../../engine/scenario/scenario';
import { InputError } from '../../../lib/errors';
import { readWhole } from '../../../lib/numbers';
import { hex } from '../../../lib/tables/hex-lines';
import { PACKET_WORDS, PARITY_BIT } from '../../../parts/btc/packet';
import { busOf, TAPS, type Tap, type TapMode } from '../../../parts/btc/taps';
import { PATH_STAGES } from '../../../parts/btc/timing';
import { BitButtons } from '../../../parts/btc/view/BitButtons';
import { Button } from '../../../ui/kit/Button';
import { attempt, CardBox, problemOf, StageCard } from '../../../ui/kit/diagram';
import { Segments } from '../../../ui/kit/Segments';
import { placeOf } from '../model/bench';
import type { BtcFrame } from '../model/system';

interface CardProps {
  readonly frame: BtcFrame;
  readonly onAct: (request: ActionRequest) => void;
  readonly onClose: () => void;
}

function wordState(
  { now, chip, packets }: BtcFrame,
  id: number,
  index: number,
): { word: number; bits: number; remark: string } {
  const packet = packets.find((each) => each.id === id);
  const place = packet ? placeOf(packet, index, now) : PATH_STAGES;
  if (!packet || place >= PATH_STAGES)
    return { word: 0, bits: 0, remark: 'This word is not in the chip. Pick another, or go to another cycle.' };
  if (place <= 0)
    return { word: packet.sent[index], bits: PARITY_BIT + 1, remark: 'It has yet to pass the parity check.' };
  return { word: chip.path[place].value, bits: PARITY_BIT, remark: 'It is past the check, and has no parity bit now.' };
}

export function PacketBits({ frame, id, onAct, onClose }: CardProps & { id: number }): ReactElement {
  const [typed, setTyped] = useState(() => `${frame.chip.path.find(({ of }) => of?.packet === id)?.of?.index ?? 0}`);
  const index = attempt(() => readWhole(typed, 'The word', 0, PACKET_WORDS - 1));
  const state = index instanceof InputError ? undefined : { index, ...wordState(frame, id, index) };
  return (
    <StageCard title={`Flip a bit of #${id}`} problem={problemOf(index)} onClose={onClose}>
      <div className="card-row">
        <CardBox label="Word, 0 to 79" value={typed} isInvalid={!state} onChange={setTyped} />
        {state && (
          <BitButtons
            {...state}
            label={`Word ${state.index}`}
            onFlip={(bit) => onAct({ type: 'flip', packet: id, word: state.index, bit })}
          />
        )}
      </div>
      {state && <span className="muted">{state.remark}</span>}
    </StageCard>
  );
}

const MODES = [
  { value: 'watch', label: 'Watch' },
  { value: 'invert', label: 'Drive the complement' },
  { value: 'drive', label: 'Drive a value' },
] as const;

export function TapCard({ frame, tap, onAct, onClose }: CardProps & { tap: Tap }): ReactElement {
  const [mode, setMode] = useState<TapMode>(frame.chip.taps[tap].mode ?? 'watch');
  const [typed, setTyped] = useState(`0x${hex(frame.chip.taps[tap].value, 3)}`);
  const value = mode === 'drive' ? attempt(() => readWhole(typed, 'The value', 0, TAPS[tap].wires)) : undefined;
  const apply = (): void => {
    onAct({ type: 'tap', tap, mode, ...(typeof value === 'number' && { value }) });
    onClose();
  };
  return (
    <StageCard
      title={`Put test bus ${busOf(tap)} on tap ${tap}`}
      problem={problemOf(value)}
      onSubmit={apply}
      onClose={onClose}
    >
      <div className="card-row">
        <Segments label="Mode" options={MODES} value={mode} onChange={setMode} />
        {mode === 'drive' ? (
          <CardBox label="Value" value={typed} isInvalid={value instanceof InputError} onChange={setTyped} />
        ) : (
          <span className="spacer" />
        )}
        <Button type="submit" kind="primary" label="Apply" disabled={value instanceof InputError} />
      </div>
    </StageCard>
  );
}
