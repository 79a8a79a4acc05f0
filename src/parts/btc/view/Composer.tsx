import type { ReactElement } from 'react';
import { InputError } from '../../../lib/errors';
import { Button } from '../../../ui/kit/Button';
import { attempt, CardBox, problemOf, StageCard } from '../../../ui/kit/diagram';
import { Segments } from '../../../ui/kit/Segments';
import { HEAD_WORDS, padded } from '../packet';
import { hexBytes } from '../wording';
import { BOXES, bytesOfDraft, KINDS, type Box, type Draft, type Kind } from './draft';

interface ComposerProps {
  readonly draft: Draft;
  /** For a switch: there is a BTC to choose, and this refuses what its ports would not send. */
  readonly checkForSwitch?: (bytes: readonly number[]) => void;
  readonly onChange: (draft: Draft) => void;
  readonly onSend: (bytes: string) => void;
  readonly onClose: () => void;
}

export function Composer({ draft, checkForSwitch, onChange, onSend, onClose }: ComposerProps): ReactElement {
  const bytes = attempt(() => {
    const read = bytesOfDraft(draft);
    checkForSwitch?.(read);
    return read;
  });
  const boxes = (Object.entries(BOXES[draft.kind]) as [Box, string][]).filter(
    ([box]) => box !== 'btc' || checkForSwitch,
  );
  const isValid = !(bytes instanceof InputError);
  const send = (): void => {
    if (isValid) onSend(hexBytes(bytes).replace(/( 00)+$/, ''));
  };
  return (
    <StageCard title="Compose a packet" problem={problemOf(bytes)} onSubmit={send} onClose={onClose}>
      <div className="card-row">
        <Segments
          label="Kind of packet"
          value={draft.kind}
          options={Object.entries(KINDS).map(([value, label]) => ({ value: value as Kind, label }))}
          onChange={(kind) => onChange({ ...draft, kind })}
        />
      </div>
      <div className="card-row">
        {boxes.map(([box, label]) => (
          <CardBox
            key={box}
            label={label}
            value={draft[box]}
            isWide={box === 'information' || box === 'hex'}
            isInvalid={!isValid && bytes.key === box}
            onChange={(text) => onChange({ ...draft, [box]: text })}
          />
        ))}
        <Button type="submit" kind="primary" label="Send" disabled={!isValid} />
      </div>
      {isValid && <code className="muted">{hexBytes(padded(bytes, HEAD_WORDS))} …</code>}
    </StageCard>
  );
}
