import type { ReactElement } from 'react';
import { capitalized } from '../../../../engine/sentence';
import { inked, Label, middleOf, Part, rect, Token, type Rect } from '../../../../ui/kit/diagram';
import { cyclePhase, toneOf, type Moment } from '../../boards/view/moment';
import { megahertz } from '../../fifo/readings/names';
import { NETWORKS } from '../../packets/format';
import { networkIdentity } from '../../packets/names';
import { FlitQueue } from '../../packets/view/FlitQueue';
import type { WayPicture } from '../readings';
import type { WaySpec } from '../spec';
import { wayLayout, type WayLayout } from './layout';
import './bridge.css';

interface Props {
  readonly spec: WaySpec;
  readonly picture: WayPicture;
  readonly layout: WayLayout;
  /** Of the link's cycle. */
  readonly progress: number;
}

const HALVES = ['low', 'high'];
const TOKEN_ROOM = 30;
/** A heading over queues this wide can also give their depth. */
const DEPTH_ROOM = 140;

/** A line for each pin, the highest at the top, lit where its bit is 1. */
function Pins({ spec, picture: { pins }, layout, progress }: Props): ReactElement {
  const { dataPins, pieces, name } = spec;
  const box = layout.pins;
  const pitch = box.height / dataPins;
  const bits = pins ? BigInt(`0x${pins.digits}`).toString(2).padStart(dataPins, '0') : '';
  const linesOf = (isHigh: boolean): string =>
    Array.from({ length: dataPins }, (_, pin) =>
      (bits[pin] === '1') === isHigh ? `M${box.x} ${box.y + (pin + 0.5) * pitch}h${box.width}` : '',
    ).join('');
  const identity = pins && networkIdentity(pins.network);
  const middle = box.x + box.width / 2;
  const share = layout.isLeftward ? 1 - progress : progress;
  const piece = pins && pieces > 1 ? (pieces === 2 ? HALVES[pins.piece] : `${pins.piece + 1}/${pieces}`) : '';
  const caption = pins ? `${pins.digits} ${piece}`.trim() : 'idle';
  return (
    <>
      <Part thing={name.thing} label={capitalized(name.text)} box={box}>
        <g {...inked('bridge-pins', { identity, tone: pins && 'active' })} strokeWidth={Math.min(1.6, 0.6 * pitch)}>
          <path className="bridge-pin" d={linesOf(false)} />
          <path className="bridge-pin is-high" d={linesOf(true)} />
          <Label x={middle} y={box.y - 9} anchor="middle" text={`${dataPins} pins, ${megahertz(spec.linkPeriod)}`} />
          <Label
            kind={pins ? 'bridge-digits' : 'quiet'}
            x={middle}
            y={box.y + box.height + 10}
            anchor="middle"
            fit={[box.width, 6.7]}
            text={caption}
          />
        </g>
      </Part>
      {pins && (
        <Token
          x={box.x + TOKEN_ROOM + share * (box.width - 2 * TOKEN_ROOM)}
          y={box.y + box.height / 2}
          item={{ text: `${pins.request.text}·${pins.index + 1}`, identity, thing: pins.request.thing }}
        />
      )}
    </>
  );
}

/** The chooser and the serializer or, at the far end, the assembler and its switch. */
function End({ spec, picture: { pins, assembled }, layout, end }: Props & { end: 'send' | 'receive' }): ReactElement {
  const { mux, register, queues, outerX, innerX } = layout[end];
  const isSending = end === 'send';
  const isWhole = !isSending && assembled !== undefined;
  const network = isWhole ? assembled : pins?.network;
  const holds = (piece: number): boolean =>
    isWhole || (pins !== undefined && (isSending ? piece >= pins.piece : piece < pins.piece));
  const [top, bottom, middle] = [mux.y, mux.y + mux.height, mux.y + mux.height / 2];
  const taper = (mux.height - register.height) / 2;
  const pitch = register.height / spec.pieces;
  const picked = network !== undefined && (isSending || isWhole) ? queues[network] : undefined;
  const edge = (queue: Rect): number => (queue.x < mux.x ? queue.x + queue.width : queue.x);
  return (
    <Part thing={isSending ? spec.chooser.thing : undefined} label={capitalized(spec.chooser.text)} box={mux}>
      <g {...inked('bridge-end', { identity: network === undefined ? undefined : networkIdentity(network) })}>
        {queues.map((queue, lane) => (
          <path key={lane} className="wire" d={`M${edge(queue)} ${queue.y + queue.height / 2}H${outerX}`} />
        ))}
        <path
          className="queue-case"
          d={`M${outerX} ${top}L${innerX} ${top + taper}V${bottom - taper}L${outerX} ${bottom}z`}
        />
        {picked && (
          <path
            className="bridge-pick"
            d={`M${edge(picked)} ${picked.y + picked.height / 2}H${outerX}L${innerX} ${middle}`}
          />
        )}
        {Array.from({ length: spec.pieces }, (_, piece) => (
          <rect
            key={piece}
            className={holds(piece) ? 'filled' : 'queue-case'}
            {...rect(register.x, register.y + register.height - (piece + 1) * pitch + 0.8, register.width, pitch - 1.6)}
            rx={2}
          />
        ))}
      </g>
    </Part>
  );
}

/** A gauge of the credits that each network has left, and the pin on which they come back. */
function Credits({ spec, picture, layout, progress }: Props): ReactElement {
  const { gauges, creditsFrom, creditsTo } = layout;
  const { limit } = spec;
  const pitch = gauges.height / NETWORKS.length;
  const left = picture.lanes.map(({ inFlight }) => limit - inFlight);
  const bar = gauges.width - 42;
  const creditFifo = layout.creditFifo;
  return (
    <>
      <Part
        thing={spec.chooser.thing}
        label={`Credits toward ${spec.to.title}: ${left.join(', ')} of ${limit}`}
        box={gauges}
      >
        {picture.lanes.map(({ lost }, network) => {
          const y = gauges.y + (network + 0.5) * pitch;
          const span = (from: number, count: number): Rect =>
            rect(gauges.x + 12 + (bar * from) / limit, y - 3.5, (bar * count) / limit, 7);
          return (
            <g key={network} {...inked('bridge-gauge', { identity: networkIdentity(network) })}>
              <Label kind="bridge-number" x={gauges.x + 4} y={y} text={network + 1} />
              <rect className="queue-case" {...span(0, limit)} rx={2} />
              <rect className="filled" {...span(0, left[network])} rx={2} />
              <rect className="bridge-lost" {...span(limit - lost, lost)} rx={2} />
              <Label kind="flit-count" x={gauges.x + bar + 16} y={y} text={left[network]} />
              <path className="bridge-credit-pin" d={`M${creditsFrom} ${y}H${creditsTo}`} />
              {((picture.creditPins >> network) & 1) === 1 && (
                <circle className="filled" cx={creditsFrom + progress * (creditsTo - creditsFrom)} cy={y} r={4} />
              )}
            </g>
          );
        })}
      </Part>
      <Part thing={spec.credits.name.thing} label={capitalized(spec.credits.name.text)} box={creditFifo}>
        <rect className="queue-case" {...creditFifo} rx={4} />
        {['credits,', `limit ${limit}`].map((line, row) => (
          <Label key={row} {...middleOf(creditFifo)} dy={13 * row - 6.5} anchor="middle" text={line} />
        ))}
      </Part>
    </>
  );
}

/** One direction of a bridge. Its box is at least 340 by 135. */
export function WayDiagram(props: { moment: Moment; way: number; box: Rect; isLeftward: boolean }): ReactElement {
  const { moment, way, box, isLeftward } = props;
  const [spec, picture] = [moment.spec.ways[way], moment.frame.ways[way]];
  const layout = wayLayout(box, isLeftward);
  const shared = { spec, picture, layout, progress: cyclePhase(moment, spec.linkPeriod) };
  return (
    <>
      {(['send', 'receive'] as const).map((end) => {
        const [first] = layout[end].queues;
        return (
          <g key={end}>
            <text className="quiet" x={first.x + first.width / 2} y={box.y + 6} textAnchor="middle">
              {end} FIFOs{first.width >= DEPTH_ROOM && `, ${spec[end][0].spec.depth} deep`}
            </text>
            {picture.lanes.map((lane, network) => {
              const { name, spec: fifo } = spec[end][network];
              const tone = end === 'receive' && lane.dropped > 0 ? 'fault' : toneOf(moment.frame, name.thing);
              return (
                <FlitQueue
                  key={network}
                  box={layout[end].queues[network]}
                  name={name}
                  network={network}
                  tone={tone}
                  depth={fifo.depth}
                  queue={lane[end]}
                  exit={isLeftward ? 'left' : 'right'}
                />
              );
            })}
            <End {...shared} end={end} />
          </g>
        );
      })}
      <Pins {...shared} />
      <Credits {...shared} />
    </>
  );
}
