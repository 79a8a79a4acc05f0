import { useContext, type ReactElement } from 'react';
import { capitalized, type Mention } from '../../../../engine/sentence';
import { inked, Key, Label, middleOf, Part, rect, type Rect, type Tone } from '../../../../ui/kit/diagram';
import { SelectingContext } from '../../../../ui/kit/diagram/Part';
import { identityColour } from '../../../../ui/kit/theme';
import { networkIdentity } from '../names';
import type { QueuePicture } from '../readings';
import './packets.css';

interface Props {
  readonly box: Rect;
  readonly name: Mention;
  readonly network: number;
  readonly depth: number;
  readonly queue: QueuePicture;
  readonly exit: 'left' | 'right';
  readonly tone?: Tone;
}

const PADDING = 2;
const NARROWEST_SLOT = 7.5;
const NARROWEST_NAME = 20;
const COUNT_WIDTH = 25;

/** One network's FIFO. Of a deep one it shows the front, and the count. */
export function FlitQueue({ box, name, network, depth, queue, exit, tone }: Props): ReactElement {
  const { selection } = useContext(SelectingContext);
  const isDeep = depth > Math.min(16, (box.width - 2 * PADDING) / NARROWEST_SLOT);
  const room = box.width - 2 * PADDING - (isDeep ? COUNT_WIDTH : 0);
  const slots = isDeep ? Math.max(4, Math.floor(room / (NARROWEST_NAME + 2))) : depth;
  const pitch = room / slots;
  const slotAt = (place: number): Rect => {
    const x = exit === 'left' ? box.x + PADDING + place * pitch : box.x + box.width - PADDING - (place + 1) * pitch;
    return rect(x + 0.6, box.y + PADDING + 0.5, pitch - 1.2, box.height - 2 * PADDING - 1);
  };
  const countX = exit === 'left' ? box.x + box.width - COUNT_WIDTH / 2 - 1 : box.x + COUNT_WIDTH / 2 + 1;
  return (
    <Part thing={name.thing} label={`${capitalized(name.text)}: ${queue.count} of ${depth}`} box={box}>
      <g {...inked('queue', { tone })}>
        <rect className="queue-case" {...box} rx={4} />
      </g>
      <g {...inked('flits', { identity: networkIdentity(network) })}>
        {Array.from({ length: slots }, (_, place) => {
          const [flit, slot] = [queue.flits.at(place), slotAt(place)];
          if (!flit) return <rect key={place} className="well" {...slot} rx={2} />;
          const { text, thing } = flit.request;
          const marks = `${flit.index === 0 ? ' is-head' : ''}${thing === selection ? ' is-followed' : ''}`;
          return (
            <g key={place}>
              <rect className={`flit-cell${marks}`} {...slot} rx={2} />
              {flit.index === 0 && slot.width >= NARROWEST_NAME && (
                <Label kind="bits" {...middleOf(slot)} fit={[slot.width - 2, 6]} text={text} />
              )}
            </g>
          );
        })}
      </g>
      {isDeep && <Label kind="flit-count" x={countX} y={box.y + box.height / 2} anchor="middle" text={queue.count} />}
    </Part>
  );
}

export function NetworkKey({ networks, requestNetwork }: { networks: number; requestNetwork: number }): ReactElement[] {
  const use = (network: number): string => {
    if (networks === 1) return 'one network';
    return network === requestNetwork ? 'requests' : network === networks - 1 ? 'replies' : 'messages';
  };
  return Array.from({ length: networks }, (_, network) => (
    <Key key={network} colour={identityColour(networkIdentity(network))} label={`${network + 1}: ${use(network)}`} />
  ));
}
