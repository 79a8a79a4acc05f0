import { arc } from 'd3';
import type { ReactElement } from 'react';
import { inked, Label, Part, rect, useSelectable, type Instant, type Look } from '../../../../ui/kit/diagram';
import { onCircle, ORIGIN, type Point } from '../../../../ui/kit/geometry';
import type { FifoFrame } from '../readings/frame';
import { IDENTITY, namesOf, symbolOf, wordText } from '../readings/names';
import { lead, OTHER, SIDES, type FifoSpec } from '../spec';
import { RING, sinceEdge } from './layout';

interface Props extends Instant<FifoFrame> {
  readonly spec: FifoSpec;
  readonly centre: Point;
}

const MOST_WORDS_WRITTEN = 32;
const MOST_NUMBERS = 16;
const sector = arc().cornerRadius(3);

/** From the start of one slot, over so many. */
function sectorOf(depth: number, first: number, slots: number, padAngle = 0): string {
  const [startAngle, endAngle] = [first - 0.5, first + slots - 0.5].map((slot) => (2 * Math.PI * slot) / depth);
  return sector({ innerRadius: RING.inner, outerRadius: RING.outer, startAngle, endAngle, padAngle }) ?? '';
}

function Slot({ spec, frame, slot }: Pick<Props, 'spec' | 'frame'> & { slot: number }): ReactElement {
  const { word, state, hasMishap } = frame.slots[slot];
  const { depth } = spec;
  const text = state === 'free' && !hasMishap ? '' : wordText(word);
  const button = useSelectable(namesOf(spec).slot(slot).thing, `Slot ${slot}: ${text || 'free'}`);
  return (
    <g
      {...inked(`fifo-slot is-${state}`, { identity: IDENTITY.word, tone: hasMishap ? 'fault' : undefined })}
      {...button}
    >
      <path d={sectorOf(depth, slot, 1, depth > 16 ? 0.014 : 0.028)} />
      {depth <= MOST_WORDS_WRITTEN && (
        <text {...onCircle(ORIGIN, (RING.inner + RING.outer) / 2, slot / depth)} fontSize={depth > 16 ? 10 : 13}>
          {text}
        </text>
      )}
    </g>
  );
}

/** A ring too deep to draw slot by slot. */
function Arcs({ spec, frame: { read, held } }: Pick<Props, 'spec' | 'frame'>): ReactElement[] {
  const spans = { free: spec.depth, unseen: held, ready: Math.min(held, read.believes) };
  return Object.entries(spans).map(([state, slots]) => (
    <g key={state} {...inked(`fifo-slot is-${state}`, { identity: IDENTITY.word })}>
      {slots > 0 && <path d={sectorOf(spec.depth, read.count, slots)} />}
    </g>
  ));
}

interface MarkerProps extends Look {
  readonly depth: number;
  readonly slot: number;
  readonly symbol: string;
  readonly isCopy: boolean;
  /** Markers that point at one slot stand side by side, so many places from the middle. */
  readonly aside: number;
}

function Marker({ depth, slot, symbol, isCopy, aside, ...look }: MarkerProps): ReactElement {
  const place = slot + (aside * depth) / 40;
  // A symbol is wider than it is high, so it stands further off at the sides of the ring.
  const clearance = 17 + 1.5 * symbol.length * Math.abs(onCircle(ORIGIN, 1, place / depth).x);
  return (
    <g {...inked(isCopy ? 'fifo-marker is-copy' : 'fifo-marker', look)}>
      <path d={`M0 ${-RING.markers}l-5 -9h10z`} transform={`rotate(${(360 * place) / depth})`} />
      <Label kind="plain" {...onCircle(ORIGIN, RING.markers + clearance, place / depth)} text={symbol} />
    </g>
  );
}

function Markers({ spec, frame, phase }: Omit<Props, 'centre'>): ReactElement[] {
  const { depth, stages } = spec;
  const glide = (from: number, to: number): number => {
    const steps = lead(spec, to, from);
    return steps > depth / 2 ? to : to - steps * (1 - sinceEdge(phase));
  };
  const markers = SIDES.flatMap((side) => {
    const [own, other] = [frame[side], frame[OTHER[side]]];
    const identity = IDENTITY[side];
    const pointer = { identity, symbol: symbolOf(side), isCopy: false, count: own.count, from: own.countBefore };
    const copy = {
      identity,
      symbol: symbolOf(side, stages),
      isCopy: true,
      count: other.seenCount,
      from: other.seenCountBefore,
      tone: other.stages.at(-1)?.isFalse ? ('fault' as const) : undefined,
    };
    return stages > 0 ? [copy, pointer] : [pointer];
  });
  const isNear = (a: number, b: number): boolean => Math.min((a - b) & (depth - 1), (b - a) & (depth - 1)) < depth / 33;
  return markers.map((marker) => {
    const crowd = markers.filter(({ count }) => isNear(count, marker.count));
    const aside = crowd.indexOf(marker) - (crowd.length - 1) / 2;
    return (
      <Marker key={marker.symbol} {...marker} depth={depth} aside={aside} slot={glide(marker.from, marker.count)} />
    );
  });
}

/** The memory, with each pointer where it is (solid) and where the other side believes it to be (hollow). */
export function Ring({ spec, frame, phase, centre }: Props): ReactElement {
  const { depth } = spec;
  const numbers = depth <= MOST_NUMBERS ? depth : depth <= 64 ? 8 : 4;
  return (
    <g transform={`translate(${centre.x} ${centre.y})`}>
      <Part thing={namesOf(spec).ring().thing} label={`Ring: ${frame.held} of ${depth}`} box={rect(-36, -22, 72, 46)}>
        <Label kind="fifo-held" y={-12} fontSize={depth > 64 ? 11 : 19} text={`${frame.held} of ${depth}`} />
        <Label kind="fifo-belief" y={5} text={`writer sees ${frame.write.believes}`} />
        <Label kind="fifo-belief" y={18} text={`reader sees ${frame.read.believes}`} />
      </Part>
      {frame.slots.length === 0 && <Arcs spec={spec} frame={frame} />}
      {frame.slots.map((_, slot) => (
        <Slot key={slot} spec={spec} frame={frame} slot={slot} />
      ))}
      {depth <= 512 &&
        Array.from({ length: numbers }, (_, i) => (i * depth) / numbers).map((slot) => (
          <Label key={slot} kind="bit-range" {...onCircle(ORIGIN, RING.inner - 8, slot / depth)} text={slot} />
        ))}
      <Markers spec={spec} frame={frame} phase={phase} />
    </g>
  );
}
