// One cell: its 14 words, its header and HEC, and the bits of one word. Its own parts are `word/3` and `bit/17`.
import type { ReactElement } from 'react';
import { hex } from '../../../../lib/tables/hex-lines';
import { BitFields, Label, middleOf, Part, rect, Register, TextBox, Unit, type Rect } from '../../../../ui/kit/diagram';
import { fieldOf, FIRST_PAYLOAD_WORD, hasGoodHec, HEC, hecOf, payloadOf, printable } from '../../model/cell';
import { FATES, type Cell } from '../../model/state';
import { LINK_NAMES } from '../../model/wiring';
import { layoutOf } from '../cell-fields';
import { SHEET } from '../floor-plan';
import { Ground, MARGIN, TOP, type SheetProps } from './pieces';

const WIDTH = SHEET.right - 2 * MARGIN;
const WORDS_IN_ROW = 7;
const BITS = Array.from({ length: 32 }, (_, i) => 31 - i);

interface WordProps {
  readonly cell: Cell;
  readonly index: number;
  readonly box: Rect;
  readonly isPicked: boolean;
  readonly isOnWire: boolean;
}

function Word({ cell: { id, words }, index, box, isPicked, isOnWire }: WordProps): ReactElement {
  const { role } = layoutOf(words, index);
  const first = 4 * (index - FIRST_PAYLOAD_WORD);
  const holds = `${index} · ${role === 'payload' ? `“${printable(payloadOf(words)).slice(first, first + 4)}”` : role}`;
  const { x, y } = middleOf(box);
  const label = `Word ${holds}: ${hex(words[index], 8)}`;
  return (
    <Unit thing={`word/${index}`} label={label} box={box} rx={6} identity={id} tone={isPicked ? 'active' : undefined}>
      <Label kind="unit-detail" x={x} y={y - 9} fit={[box.width - 6, 5.4]} text={holds} />
      <Label kind="unit-title figure" x={x} y={y + 7} text={hex(words[index], 8)} />
      {isOnWire && <path className="fpx-on-wire" d={`M${box.x + 8} ${box.y + box.height - 2}h${box.width - 16}`} />}
    </Unit>
  );
}

function Bits(props: { word: number; y: number; height: number; canFlip: boolean }): ReactElement[] {
  const { word, y, height, canFlip } = props;
  const pitch = WIDTH / BITS.length;
  return BITS.map((bit, i) => {
    const [box, value] = [rect(MARGIN + i * pitch + 3, y + 3, pitch - 6, height - 6), (word >>> bit) & 1];
    const cell = rect(box.x - 2, y, pitch - 2, height);
    return (
      <Part key={bit} thing={canFlip ? `bit/${bit}` : undefined} label={`Flip bit ${bit}, now ${value}`} box={box}>
        <Label kind="bit-range" x={box.x + box.width / 2} y={y - 7} text={bit} />
        <TextBox className={value ? 'cell is-lit' : 'cell'} box={cell} rx={3} text={value} />
      </Part>
    );
  });
}

export function CellSheet({ frame: { cell, links }, height, word }: SheetProps & { word: number }): ReactElement {
  if (!cell)
    return (
      <text className="heading" x={SHEET.right / 2} y={height / 2} textAnchor="middle">
        This cell is not on the board in this cycle.
      </text>
    );
  const { id, words, end } = cell;
  const onWires = LINK_NAMES.filter((name) => links[name].cell === id).map((name) => links[name].word);
  const spare = height - SHEET.bottom;
  const [across, down] = [(WIDTH + 5) / WORDS_IN_ROW, 44 + 0.16 * spare];
  const boxOf = (index: number): Rect =>
    rect(MARGIN + across * (index % WORDS_IN_ROW), TOP + down * Math.floor(index / WORDS_IN_ROW), across - 5, down - 5);
  const header = TOP + 2 * down + 8 + 0.14 * spare;
  const bits = header + 78 + 0.22 * spare;
  const bitHeight = 24 + 0.1 * spare;
  const isIntact = hasGoodHec(words);
  const hecs = { 'HEC received': fieldOf(words[1], HEC), 'HEC computed': hecOf(words[0]) };
  return (
    <>
      <Ground title={`Cell #${id}${end ? ` ${FATES[end.fate]}` : ''}`} identity={id} height={height} />
      {onWires.length > 0 && (
        <Label x={SHEET.right - MARGIN} y={17} anchor="end" text="An underlined word is on a link now." />
      )}
      {words.map((_, index) => (
        <Word
          key={index}
          cell={cell}
          index={index}
          box={boxOf(index)}
          isPicked={index === word}
          isOnWire={onWires.includes(index)}
        />
      ))}
      <Label kind="heading" x={MARGIN} y={header} text="Header, word 0" />
      <BitFields x={MARGIN} y={header + 10} width={450} fields={layoutOf(words, 0).fields} value={words[0]} />
      {Object.entries(hecs).map(([label, value], i) => (
        <Register
          key={label}
          {...rect(486 + 95 * i, header + 22, 87, 24)}
          label={label}
          value={value}
          bits={8}
          tone={isIntact ? undefined : 'fault'}
        />
      ))}
      <Label x={486} y={header + 55} text={isIntact ? 'They match.' : 'They differ: the CCP drops it.'} />
      <text className="heading" x={MARGIN} y={bits}>
        Word {word}.{' '}
        {end ? 'The cell has ended: step back to flip a bit.' : 'Click a bit to flip it, or pick another word.'}
      </text>
      <Bits word={words[word]} y={bits + 24} height={bitHeight} canFlip={!end} />
      <BitFields
        x={MARGIN}
        y={bits + bitHeight + 30 + 0.06 * spare}
        width={WIDTH}
        fields={layoutOf(words, word).fields}
        value={words[word]}
      />
    </>
  );
}
