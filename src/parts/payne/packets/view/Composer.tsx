import { useState, type ReactElement } from 'react';
import { Button } from '../../../../ui/kit/Button';
import { attempt, BitFieldEditor, problemOf, withField } from '../../../../ui/kit/diagram';
import { Form } from '../../../../ui/kit/inputs';
import { ErrorNote } from '../../../../ui/kit/Note';
import { Segments } from '../../../../ui/kit/Segments';
import { cautionOn, checkRequest, isStore } from '../composed';
import * as Format from '../format';
import { FLIT_TITLES } from './PacketDiagram';
import './packets.css';

const { ROUTE, TARGET, bitsOfWord, readField, wordOf } = Format;
type Header = readonly Format.Word[];

interface Props {
  readonly header: Header;
  readonly nodes: number;
  /** The number that the request will get. A store's data carries it. */
  readonly serial: number;
  readonly onChange: (header: Header) => void;
  readonly onSend: (words: string) => void;
}

export const FIRST_HEADER: Header = Format.requestWords({ chip: 0, x: 2, y: 3 }, 5, 0x1240);

const KINDS = [
  { value: 'load', label: 'Load' },
  { value: 'store', label: 'Store' },
] as const;

function withRoute(header: Header, field: Format.HeaderField, value: number): Header {
  return header.with(0, wordOf(withField(bitsOfWord(header[0]), field, BigInt(value))));
}

/** A request's three header flits, field by field. */
export function Composer({ header, nodes, serial, onChange, onSend }: Props): ReactElement {
  const words = [...header, ...(isStore(header) ? Format.signedLine(serial) : [])];
  const [validFlits, setValidFlits] = useState(() => header.map(() => true));
  const isAsTyped = validFlits.every(Boolean);
  const problem = isAsTyped ? problemOf(attempt(() => checkRequest(words, nodes))) : undefined;
  const canSend = isAsTyped && problem === undefined;
  const caution = isAsTyped ? cautionOn(words) : 'Correct the marked box to send.';

  const setKind = (kind: 'load' | 'store'): void => {
    const length = Format.HEADER_FLITS - 1 + (kind === 'store' ? Format.LINE_FLITS : 0);
    onChange(withRoute(withRoute(header, ROUTE.type, Format.Type[kind]), ROUTE.length, length));
  };
  const setFlit = (flit: number, bits: bigint): void => {
    const changed = header.with(flit, wordOf(bits));
    const node = readField(changed[1], TARGET.node);
    // Chip follows the address, as it would in a core.
    onChange(flit === 1 && node < nodes ? withRoute(changed, ROUTE.chip, node) : changed);
  };

  return (
    <Form
      className="sheet text-sheet composer"
      aria-label="Compose a packet"
      onSubmit={() => {
        if (canSend) onSend(words.join(' '));
      }}
    >
      <header>
        <Segments
          label="Kind of request"
          options={KINDS}
          value={isStore(header) ? 'store' : 'load'}
          onChange={setKind}
        />
        {problem === undefined ? (
          <p className={caution ? 'caution' : 'muted'}>
            {caution ?? `${words.length} flits, for the address ${Format.formatAddress(Format.addressIn(header[1]))}.`}
          </p>
        ) : (
          <ErrorNote text={problem} />
        )}
        <Button type="submit" kind="primary" label="Send" disabled={!canSend} />
      </header>
      {Format.HEADER.map((fields, flit) => (
        <BitFieldEditor
          key={flit}
          label={FLIT_TITLES[flit]}
          bits={Format.FLIT_BITS}
          fields={fields}
          value={bitsOfWord(header[flit])}
          onChange={(bits) => setFlit(flit, bits)}
          onValidity={(isValid) => setValidFlits((old) => (old[flit] === isValid ? old : old.with(flit, isValid)))}
        />
      ))}
    </Form>
  );
}
