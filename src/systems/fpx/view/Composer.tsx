import type { ReactElement } from 'react';
import { InputError } from '../../../lib/errors';
import { hex } from '../../../lib/tables/hex-lines';
import { Button } from '../../../ui/kit/Button';
import { attempt, CardBox, problemOf, StageCard } from '../../../ui/kit/diagram';
import { Segments } from '../../../ui/kit/Segments';
import { cellLine, hasGoodHec, hecOf } from '../model/cell';
import { wordsOfDraft, type Draft, type DraftKey } from './draft';

interface Props {
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
  readonly onSend: (port: string, words: string) => void;
  readonly onClose: () => void;
}

export function Composer({ draft, onChange, onSend, onClose }: Props): ReactElement {
  const cell = attempt(() => wordsOfDraft(draft));
  const problem = cell instanceof InputError ? cell : undefined;
  const words = cell instanceof InputError ? undefined : cell;

  const box = (key: DraftKey, label: string, isWide = false): ReactElement => (
    <CardBox
      label={label}
      isWide={isWide}
      value={draft[key]}
      isInvalid={problem?.key === key}
      onChange={(value) => onChange({ ...draft, [key]: value })}
    />
  );
  const pick = (key: DraftKey, label: string, options: Readonly<Record<string, string>>): ReactElement => (
    <Segments
      label={label}
      value={draft[key]}
      options={Object.entries(options).map(([value, text]) => ({ value, label: text }))}
      onChange={(value) => onChange({ ...draft, [key]: value })}
    />
  );
  const address = (vciKey: DraftKey): ReactElement => (
    <>
      {box('vpi', 'VPI, hex')}
      {box(vciKey, 'VCI, hex')}
      {box('hec', 'HEC, or blank')}
    </>
  );

  return (
    <StageCard
      title="Compose a cell"
      problem={problemOf(cell)}
      onSubmit={() => words && onSend(draft.port, cellLine(words))}
      onClose={onClose}
    >
      <div className="card-row">
        {pick('kind', 'Kind of cell', { control: 'Control cell', data: 'Data cell', hex: 'Paste hex' })}
        <span className="spacer" />
        {pick('port', 'Sender', { lc: 'From the line card', sw: 'From the switch' })}
        <Button type="submit" kind="primary" label="Send" disabled={!words} />
      </div>
      {draft.kind === 'control' && (
        <>
          <div className="card-row">
            {address('controlVci')}
            {box('opcode', 'Opcode, hex')}
            {box('moduleId', 'Module ID, hex')}
            {box('sequence', 'Sequence, hex')}
          </div>
          <div className="card-row">
            {pick('operation', 'Operation', { write: 'Write', read: 'Read' })}
            {pick('bank', 'Memory', { 0: 'SRAM 0', 1: 'SRAM 1' })}
            {pick('width', 'Word size', { 32: '32 bits', 36: '36 bits' })}
            {box('address', 'Address, hex')}
            {draft.operation === 'read' ? box('count', 'Words to read') : box('data', 'Data words, hex', true)}
          </div>
        </>
      )}
      {draft.kind === 'data' && (
        <>
          <div className="card-row">
            {address('dataVci')}
            {box('gfc', 'GFC, hex')}
            {box('payloadType', 'Payload type')}
            {box('clp', 'CLP')}
          </div>
          <div className="card-row">{box('payload', 'Payload, as text', true)}</div>
        </>
      )}
      {draft.kind === 'hex' && (
        <label className="card-box fpx-hex">
          <span>Up to 14 words in hex. Missing words are 0.</span>
          <textarea
            rows={3}
            spellCheck={false}
            value={draft.hex}
            aria-invalid={problem !== undefined}
            onChange={({ target }) => onChange({ ...draft, hex: target.value })}
          />
        </label>
      )}
      {words && !hasGoodHec(words) && (
        <p className="caution">
          The HEC of this header is {hex(hecOf(words[0]), 2)}. The cell will be sent as you wrote it.
        </p>
      )}
      {words && <code className="muted fpx-words">{cellLine(words)}</code>}
    </StageCard>
  );
}
