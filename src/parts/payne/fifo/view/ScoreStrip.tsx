import type { ReactElement } from 'react';
import { Label, Part, Token, type Rect } from '../../../../ui/kit/diagram';
import type { FifoFrame } from '../readings/frame';
import { IDENTITY, namesOf, wordText } from '../readings/names';
import type { Fate, Mark } from '../scoreboard';
import type { FifoSpec } from '../spec';

const REMARKS: Readonly<Record<Fate, string>> = {
  delivered: '',
  lost: ' lost',
  repeated: ' again',
  reordered: ' late',
  corrupted: ' corrupt',
};
const TITLE_WIDTH = 92;
const GAP = 5;

function textOf({ word, fate }: Mark): string {
  return wordText(word) + REMARKS[fate];
}

function roomFor(marks: readonly Mark[]): number {
  return marks.reduce((sum, mark) => sum + 18 + 6.7 * textOf(mark).length + GAP, 0);
}

/** What became of the latest words, the newest on the right. */
export function ScoreStrip({ spec, frame, box }: { spec: FifoSpec; frame: FifoFrame; box: Rect }): ReactElement {
  const names = namesOf(spec);
  const marks = frame.marks.filter((_, i) => roomFor(frame.marks.slice(i)) < box.width - TITLE_WIDTH);
  const y = box.y + box.height / 2;
  return (
    <>
      <Part thing={names.scoreboard().thing} label="Scoreboard" box={box}>
        <rect className="ground" {...box} rx={10} />
        <Label kind="heading" x={box.x + 12} y={y} text="Scoreboard" />
        {marks.length === 0 && <Label x={box.x + TITLE_WIDTH} y={y} text="No word has come out yet." />}
      </Part>
      {marks.map((mark, i) => {
        const width = roomFor([mark]) - GAP;
        const item = {
          text: textOf(mark),
          identity: IDENTITY.word,
          tone: mark.fate === 'delivered' ? undefined : ('fault' as const),
          thing: (mark.serial < 0 ? names.slot(mark.slot) : names.word(mark.serial, mark.word)).thing,
        };
        const left = box.x + TITLE_WIDTH + roomFor(marks.slice(0, i));
        return <Token key={i} x={left + width / 2} y={y} width={width} item={item} />;
      })}
    </>
  );
}
