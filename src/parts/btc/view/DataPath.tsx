// From ud to dd: every register, with the words gliding through.
import type { ReactElement } from 'react';
import { Block, inked, Label, lineThrough, rect, TextBox, useSelectable, Wire } from '../../../ui/kit/diagram';
import type { WordFrame } from '../frame';
import { BYTE, WORD } from '../packet';
import { PATH_STAGES } from '../timing';
import { hexBytes } from '../wording';
import { Parity, TapTag, type ChipProps } from './pieces';
import { PLACE_X, WORD_PITCH } from './plan';

const BLOCKS = [
  { part: 'inc', title: 'INC', first: 1, last: 4 },
  { part: 'delay', title: 'Delay line, 23 cycles', first: 5, last: 27 },
  { part: 'outc', title: 'OUTC', first: 28, last: 31 },
];
const TAP_X = [
  ['C2', 34],
  ['A1', 147],
  ['B1', 541],
  ['A0', 628],
] as const;
const MARGIN = 12;

function xAt(place: number): number {
  const from = Math.max(0, Math.min(PATH_STAGES - 1, Math.floor(place)));
  const share = Math.max(0, Math.min(1, place - from));
  return PLACE_X[from] + share * (PLACE_X[from + 1] - PLACE_X[from]);
}

function Word(props: Pick<ChipProps, 'plan' | 'phase'> & { word: WordFrame; place: number }): ReactElement {
  const { word, place, plan, phase } = props;
  const isOnPins = place === 0 || place === PATH_STAGES;
  const [x, width, height] = [xAt(place + phase - 0.5), isOnPins ? 25 : WORD_PITCH - 1, plan.pathHeight - 27];
  const isHeader = word.of !== undefined && word.of.index < WORD.address;
  const box = rect(x - width / 2, plan.pathY - height / 2, width, height);
  const text = `${isOnPins ? Number(word.value > BYTE) : ''}${hexBytes([word.value])}`;
  return <TextBox className={isHeader ? 'btc-word is-header' : 'btc-word'} box={box} rx={3} text={text} />;
}

/** The words of one packet or, without an id, what a tap has put between packets. */
function Train({ id, frame, thingOf, ...props }: ChipProps & { id: number | undefined }): ReactElement {
  const button = useSelectable(id === undefined ? undefined : thingOf(`packet/${id}`), `Packet #${id}`);
  return (
    <g {...inked(id === undefined ? 'btc-train is-stray' : 'btc-train', { identity: id })} {...button}>
      {frame.path.map(
        (word, place) =>
          word.of?.packet === id &&
          (id !== undefined || (word.value & BYTE) !== 0) && <Word key={place} word={word} place={place} {...props} />,
      )}
    </g>
  );
}

export function DataPath(props: ChipProps): ReactElement {
  const { frame, plan, thingOf } = props;
  const { pathY, pathHeight } = plan;
  const wellHeight = pathHeight - 27;
  return (
    <>
      <Wire points={lineThrough(0, pathY, 680, pathY)} kind="bus" />
      <Label kind="heading" x={PLACE_X[0]} y={12} anchor="middle" text="ud" />
      <Label kind="heading" x={PLACE_X[PATH_STAGES]} y={12} anchor="middle" text="dd" />
      {BLOCKS.map(({ part, title, first, last }) => (
        <Block
          key={part}
          {...rect(PLACE_X[first] - MARGIN, -2, PLACE_X[last] - PLACE_X[first] + 2 * MARGIN, pathHeight + 2)}
          title={title}
          thing={thingOf(part)}
        >
          <g className="inert">
            {PLACE_X.slice(first, last + 1).map((x) => (
              <rect
                key={x}
                className="well"
                {...rect(x - PLACE_X[first] + MARGIN - 7.5, pathY + 2 - wellHeight / 2, 15, wellHeight)}
                rx={3}
              />
            ))}
          </g>
        </Block>
      ))}
      {TAP_X.map(([tap, x]) => (
        <g key={tap}>
          <path className="wire" d={`M${x} ${pathY}V${pathHeight + 5}`} />
          <TapTag x={x} tap={tap} frame={frame} thingOf={thingOf} y={pathHeight + 13} />
        </g>
      ))}
      <Parity x={50} y={pathY} job="check" isFault={frame.fault === 'input'} />
      <Parity x={642} y={pathY} job="add" />
      {[...new Set(frame.path.map((word) => word.of?.packet))].map((id) => (
        <Train key={id ?? 0} id={id} {...props} />
      ))}
    </>
  );
}
