import type { ReactElement } from 'react';
import { percent } from '../../../../engine/readouts';
import { capitalized } from '../../../../engine/sentence';
import { formatCount } from '../../../../lib/numbers';
import { inked, Label, lineThrough, Part, rect, SHARE_BAR_HEIGHT, ShareBar, Wire } from '../../../../ui/kit/diagram';
import type { Item, Rect } from '../../../../ui/kit/diagram';
import { identityColour } from '../../../../ui/kit/theme';
import type { CacheSpec, Probe } from '../cache';
import { cacheSize, type CacheFrame } from '../readings';

interface Props {
  readonly spec: CacheSpec;
  readonly frame: CacheFrame;
  /** The first sets: the owners of each one's lines, the most recently used first. */
  readonly sets: readonly (readonly number[])[];
  readonly phase: number;
  /** At least 500 by 320. */
  readonly box: Rect;
  /** By owner. */
  readonly owners: readonly { readonly name: string; readonly identity: number }[];
  /** The thing that a look-up is for. */
  readonly thingOf?: (probe: Probe) => string | undefined;
}

const LABEL_WIDTH = 60;

/** A column for each set. A new line enters at the top, and pushes the lowest out. */
function Sets({ spec, sets, owners, box }: Props): ReactElement {
  const grid = rect(box.x + LABEL_WIDTH, box.y + 16, box.width - LABEL_WIDTH, box.height - 16);
  const [across, down] = [grid.width / sets.length, grid.height / spec.ways];
  const cellsOf = (owner: number): string =>
    sets
      .flatMap((lines, set) =>
        lines.map((held, age) =>
          held === owner
            ? `M${grid.x + set * across} ${grid.y + age * down}h${across - 1.5}v${down - 1.5}h${1.5 - across}z`
            : '',
        ),
      )
      .join('');
  return (
    <Part thing={spec.path} label="The lines of the first sets" box={box}>
      <text className="quiet" x={box.x} y={box.y + 6}>
        The lines of {sets.length} of its {formatCount(spec.sets)} sets, a column for each
      </text>
      <Label x={box.x} y={grid.y + down / 2} text="just used" />
      <Label x={box.x} y={grid.y + grid.height - down / 2} text="next out" />
      <rect className="well" {...grid} width={grid.width - 1.5} height={grid.height - 1.5} opacity={0.6} />
      {owners.map(({ name, identity }, owner) => (
        <path key={name} {...inked('filled', { identity })} d={cellsOf(owner)} />
      ))}
    </Part>
  );
}

/** Look-ups under way, whose lines it holds, and how often each core hits. */
export function CacheDiagram(props: Props): ReactElement {
  const { spec, frame, phase, box, owners, thingOf } = props;
  const { x, y, width, height } = box;
  const riders = frame.pipeline.map((probe): Item & { at: number } => ({
    text: String(probe.source),
    identity: owners[probe.source].identity,
    thing: thingOf?.(probe),
    at: Math.min(1, 1 - (probe.dueAt - frame.now - phase) / spec.latency),
  }));
  const free = spec.sets * spec.ways - frame.held.reduce((sum, lines) => sum + lines, 0);
  const shares = [
    ...owners.map(({ name, identity }, owner) => ({
      label: name,
      value: frame.held[owner],
      colour: identityColour(identity),
    })),
    { label: 'empty', value: free, colour: 'var(--well)' },
  ];
  const pitch = Math.min(24, (0.28 * height) / owners.length);
  const top = y + height - pitch * owners.length;
  const sharesY = top - 28 - SHARE_BAR_HEIGHT;
  const [barX, barWidth] = [x + LABEL_WIDTH, width - 220];
  const most = Math.max(1, ...frame.hits.map((hits, owner) => hits + frame.misses[owner]));
  return (
    <>
      <text className="heading" x={x} y={y + 8}>
        {capitalized(spec.name)}: {cacheSize(spec.bytes)} in {spec.ways} ways
      </text>
      <Wire
        points={lineThrough(x + 10, y + 42, x + width - 10, y + 42)}
        kind="bus"
        label={`Look-ups, ${spec.latency} cycles each`}
        riders={riders}
      />
      <Sets {...props} box={rect(x, y + 62, width, sharesY - y - 72)} />
      <ShareBar x={x} width={width} shares={shares} y={sharesY} label="Whose lines it holds" thing={spec.path} />
      <Label x={x} y={top - 9} text="Look-ups so far: hits solid, misses pale" />
      {owners.map(({ name, identity }, owner) => {
        const [hits, lookUps] = [frame.hits[owner], frame.hits[owner] + frame.misses[owner]];
        const row = { x: barX, y: top + owner * pitch + 2, height: pitch - 4 };
        const middle = row.y + row.height / 2;
        return (
          <Part key={name} thing={spec.path} label={`Look-ups of ${name}`} box={{ ...row, x, width }}>
            <g {...inked('', { identity })}>
              <rect className="filled" {...row} width={(barWidth * lookUps) / most} opacity={0.25} />
              <rect className="filled" {...row} width={(barWidth * hits) / most} />
            </g>
            <Label kind="plain" x={x} y={middle} text={capitalized(name)} />
            <text className="quiet" x={x + width} y={middle} textAnchor="end">
              {percent(hits, lookUps)} of {formatCount(lookUps)} hit
            </text>
          </Part>
        );
      })}
    </>
  );
}
