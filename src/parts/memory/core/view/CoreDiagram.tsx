import type { ReactElement } from 'react';
import { percent } from '../../../../engine/readouts';
import { capitalized } from '../../../../engine/sentence';
import { formatCount } from '../../../../lib/numbers';
import * as Kit from '../../../../ui/kit/diagram';
import { cacheSize } from '../../cache/readings';
import { hexAddress } from '../../dram/address-map';
import { missMention, type CoreFrame } from '../readings';
import { HELD, NO_MISS, RUNNING, STALLS, WRITE_BACK_ROOM, type CoreSpec } from '../state';

interface Props {
  readonly spec: CoreSpec;
  readonly frame: CoreFrame;
  /** At least 600 by 320. */
  readonly box: Kit.Rect;
}

/** In the order of `STALLS`. */
const STALL_COLOURS = ['--accent', '--id-3', '--id-4', '--id-8', '--warning', '--wire', '--text'];
const WINDOW_HEIGHT = 28;

/** Instructions enter at the left and retire at the right. A load that lacks its data is a mark. */
function Window({ spec, frame, box }: Props): ReactElement {
  const pitch = box.width / spec.window;
  const held = frame.inserted - frame.retired;
  const right = box.x + box.width;
  const loads = frame.misses.filter(({ serial, firstLoad }) => serial !== NO_MISS && firstLoad < frame.inserted);
  return (
    <g {...Kit.inked('queue', { identity: spec.identity })}>
      <Kit.Part thing={spec.path} label={`Window: ${held} of ${spec.window}`} box={box}>
        <Kit.Label x={box.x} y={box.y - 9} text={`Instruction window: ${held} of ${spec.window}`} />
        <Kit.Label x={right} y={box.y - 9} anchor="end" text={`oldest; ${formatCount(frame.retired)} retired`} />
        <rect className="queue-case" {...box} rx={3} />
        <rect className="filled" {...box} x={right - held * pitch} width={held * pitch} opacity={0.25} />
      </Kit.Part>
      {loads.map((miss) => {
        const { thing, text } = missMention(spec, miss);
        const mark = { ...box, x: right - (miss.firstLoad - frame.retired + 1) * pitch, width: Math.max(2, pitch) };
        return (
          <Kit.Part key={miss.serial} thing={thing} label={`${text} in the window`} box={mark}>
            <rect className="filled" {...mark} />
          </Kit.Part>
        );
      })}
    </g>
  );
}

function Mshrs({ spec, frame, box }: Props): ReactElement {
  const columns = Math.ceil(spec.mshrs / 8);
  const rows = Math.ceil(spec.mshrs / columns);
  const [across, down] = [box.width / columns, box.height / Math.max(6, rows)];
  const top = box.y + (box.height - rows * down) / 2;
  return (
    <>
      <text className="quiet" x={box.x} y={top - 9}>
        MSHRs: the misses in flight{frame.quota < spec.mshrs && `, throttled to ${frame.quota}`}
      </text>
      {frame.misses.map((miss, mshr) => {
        const [column, row] = [mshr % columns, Math.floor(mshr / columns)];
        const slot = Kit.rect(box.x + column * across, top + row * down, across - 3, down - 3);
        if (miss.serial === NO_MISS) return <rect key={mshr} className="well" {...slot} rx={4} />;
        const { thing, text, identity } = missMention(spec, miss);
        const isHeld = mshr === frame.offered;
        const tone = isHeld ? 'waiting' : undefined;
        const age = `${isHeld ? 'held' : 'out'} ${frame.now - miss.missedAt}`;
        const words = columns === 1 ? `${text} · ${hexAddress(miss.address)} · ${age} cycles` : `${text} · ${age}`;
        return (
          <Kit.Part key={mshr} thing={thing} label={words} box={slot}>
            <Kit.TextBox className="token" box={slot} rx={4} text={words} margin={6} identity={identity} tone={tone} />
          </Kit.Part>
        );
      })}
    </>
  );
}

export function CoreDiagram({ spec, frame, box }: Props): ReactElement {
  const { x, y, width, height } = box;
  const { identity } = spec;
  const shareY = y + height - Kit.SHARE_BAR_HEIGHT;
  const mshrs = Kit.rect(x + 230, y + 106, width - 300, shareY - y - 116);
  const l1 = Kit.rect(x, mshrs.y, 180, mshrs.height - 60);
  const wireY = mshrs.y + mshrs.height / 2;
  const shares = STALLS.map((label, stall) => ({
    label,
    value: frame.cycles[stall],
    colour: `var(${STALL_COLOURS[stall]})`,
  })).filter(({ value }, stall) => stall <= HELD || value > 0);
  return (
    <>
      <g {...Kit.inked('region', { identity })}>
        <text className="region-title" x={x} y={y + 8}>
          {capitalized(spec.name)}: {frame.now === 0 ? 'idle' : STALLS[frame.stall]}
        </text>
      </g>
      <Window spec={spec} frame={frame} box={Kit.rect(x, y + 42, width, WINDOW_HEIGHT)} />
      <Kit.Wire
        points={Kit.lineThrough(x + 90, y + 42 + WINDOW_HEIGHT, x + 90, l1.y)}
        label="loads and stores"
        tone={frame.stall === RUNNING ? 'active' : undefined}
      />
      <Kit.Block
        {...l1}
        title={`L1, ${cacheSize(spec.l1Bytes)}`}
        detail={`${percent(frame.l1Hits, frame.l1Hits + frame.l1Misses)} hits`}
        thing={spec.l1.path}
      />
      <Kit.Wire points={Kit.lineThrough(x + 180, wireY, mshrs.x, wireY)} label="miss" />
      <Mshrs spec={spec} frame={frame} box={mshrs} />
      <Kit.Wire
        points={Kit.lineThrough(mshrs.x + mshrs.width, wireY, x + width, wireY)}
        label={frame.stall === HELD ? 'held' : 'to memory'}
        tone={frame.stall === HELD ? 'waiting' : undefined}
      />
      <Kit.Queue
        {...Kit.rect(x, shareY - 37, 180, 24)}
        label="Write-backs"
        capacity={WRITE_BACK_ROOM + spec.mshrs}
        items={[]}
        count={frame.writeBacks}
        identity={identity}
      />
      <Kit.ShareBar x={x} width={width} shares={shares} y={shareY} label="Every cycle so far" thing={spec.path} />
    </>
  );
}
