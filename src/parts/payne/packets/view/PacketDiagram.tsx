import type { ReactNode } from 'react';
import { BitFields, Label, type Rect } from '../../../../ui/kit/diagram';
import { bitsOfWord, HEADER, HEADER_FLITS, type HeaderField, type Word } from '../format';
import type { RequestPicture } from '../readings';
import './packets.css';

export const FLIT_TITLES = ['Flit 1: route', 'Flit 2: address', 'Flit 3: source'];

const LABEL_WIDTH = 132;
const WORDS_IN_ROW = 4;

interface Row {
  readonly title: string;
  readonly words: readonly Word[];
  /** Without them, it is a line of data. */
  readonly fields?: readonly HeaderField[];
}

function rowsOf({ name, words, replyWords }: RequestPicture): Row[] {
  const headers = name.text.startsWith('M') ? 1 : HEADER_FLITS;
  const rows: Row[] = [
    ...HEADER.slice(0, headers).map((fields, flit) => ({ title: FLIT_TITLES[flit], words: [words[flit]], fields })),
    { title: headers === 1 ? 'Payload' : 'Data to store', words: words.slice(headers) },
    { title: 'Reply', words: replyWords.slice(0, 1), fields: HEADER[0] },
    { title: 'Data loaded', words: replyWords.slice(1) },
  ];
  return rows.filter((row) => row.words.length > 0);
}

/** The bits of a request and, once it has been made, of its reply. */
export function PacketDiagram({ request, box }: { request: RequestPicture | undefined; box: Rect }): ReactNode {
  if (!request) {
    return (
      <text className="heading" x={box.width / 2} y={box.height / 2} textAnchor="middle">
        At this tick the request is not under way. Step to a time when it is.
      </text>
    );
  }
  const pitch = Math.min(90, box.height / 5);
  const width = box.width - LABEL_WIDTH;
  return rowsOf(request).map(({ title, words, fields }, row) => (
    <g key={title} transform={`translate(${box.x} ${box.y + row * pitch + 4})`}>
      <Label kind="strong" y={14} text={`${request.name.text} · ${title}`} />
      {fields ? (
        <>
          <Label kind="packet-word" y={31} text={words[0]} />
          <BitFields x={LABEL_WIDTH} y={0} width={width} fields={fields} value={bitsOfWord(words[0])} />
        </>
      ) : (
        words.map((word, flit) => (
          <Label
            key={flit}
            kind="packet-word"
            x={LABEL_WIDTH + 4 + ((flit % WORDS_IN_ROW) * width) / WORDS_IN_ROW}
            y={14 + 18 * Math.floor(flit / WORDS_IN_ROW)}
            text={word}
          />
        ))
      )}
    </g>
  ));
}
