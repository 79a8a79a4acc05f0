import { useContext, type ReactElement } from 'react';
import { inked, rect, Token, Wire } from '../../../ui/kit/diagram';
import { SelectingContext } from '../../../ui/kit/diagram/Part';
import { pathThrough, poseAlong } from '../../../ui/kit/geometry';
import { CELL_WORDS, FIRST_PAYLOAD_WORD } from '../model/cell';
import { IDLE } from '../model/link';
import { cellMention, linkMention } from '../model/names';
import type { FpxFrame } from '../model/readings/frame';
import type { LinkName } from '../model/wiring';
import type { LinkPlan } from './floor-plan';

const WORD_PITCH = 6.5;
const WORDS = Array.from({ length: CELL_WORDS }, (_, word) => word);

interface Props extends LinkPlan {
  readonly name: LinkName;
  readonly frame: FpxFrame;
  readonly phase: number;
}

/** A cell takes 14 cycles to cross, so its train glides from wholly inside the sender to wholly inside the receiver. */
export function CellLink({ name, frame, phase, points, lamp, tag }: Props): ReactElement {
  const { onSelect } = useContext(SelectingContext);
  const link = frame.links[name];
  const isReply = frame.replies.includes(link.cell);
  const { thing, text } = linkMention(name);
  const path = pathThrough(points);
  const head = ((link.word + phase) / CELL_WORDS) * (path.length + CELL_WORDS * WORD_PITCH);
  const item = cellMention(link.cell);
  return (
    <>
      <Wire points={points} kind="bus" thing={thing} name={text} tone={link.tca ? undefined : 'waiting'} />
      <circle className={link.tca ? 'fpx-lamp' : 'fpx-lamp is-low'} cx={lamp.x} cy={lamp.y} r={4.5}>
        <title>{link.tca ? 'TCA is high' : 'TCA is low'}</title>
      </circle>
      {link.word !== IDLE && (
        <>
          <g
            {...inked('fpx-train', item)}
            onClick={(event) => (event.stopPropagation(), onSelect(item.thing ?? thing))}
          >
            {WORDS.map((word) => {
              const along = head - (word + 0.5) * WORD_PITCH;
              if (along < 2 || along > path.length - 2) return null;
              const { x, y, dx, dy } = poseAlong(path, along);
              const height = word === link.word ? 17 : 11;
              const transform = `matrix(${dx} ${dy} ${-dy} ${dx} ${x} ${y})`;
              const className = word < FIRST_PAYLOAD_WORD ? 'is-header' : undefined;
              return (
                <rect
                  key={word}
                  {...rect(-2.5, -height / 2, 5, height)}
                  rx={1.5}
                  transform={transform}
                  className={className}
                />
              );
            })}
          </g>
          <Token {...tag} item={{ ...item, text: isReply ? `${item.text} ↩` : item.text }} />
        </>
      )}
    </>
  );
}
