import type { ReactElement } from 'react';
import { capitalized, plural } from '../../../../engine/sentence';
import { inked, Label, middleOf, rect, Unit, type Rect } from '../../../../ui/kit/diagram';
import type { ShaperFrame } from '../readings';
import type { ShaperSpec } from '../shaper';
import './shaper.css';

export function headline({ isOn, holding, untilRefill }: ShaperFrame): string {
  if (!isOn) return 'off: it only counts intervals';
  return `${holding ? `stalled, ${holding}; ` : ''}refill in ${plural(untilRefill, 'cycle')}`;
}

/** The bins alone, small enough to stand on a wire. */
export function ShaperGlyph({ spec, frame, box }: { spec: ShaperSpec; frame: ShaperFrame; box: Rect }): ReactElement {
  const pitch = (box.width - 8) / spec.bins;
  const bottom = box.y + box.height - 3;
  const heightOf = (count: number): number => ((box.height - 6) * count) / Math.max(1, ...frame.allowance);
  const label = `${capitalized(spec.name)}: ${headline(frame)}`;
  return (
    <Unit thing={spec.path} label={label} box={box} rx={5} tone={frame.holding ? 'waiting' : undefined}>
      <g {...inked('shaper', { identity: spec.identity })}>
        {frame.allowance.map((allowance, bin) =>
          [allowance, frame.credits[bin]].map((count, layer) => (
            <rect
              key={`${bin} ${layer}`}
              className={layer === 0 ? 'shaper-allowance' : 'filled'}
              {...rect(box.x + 4 + bin * pitch, bottom - heightOf(count), pitch - 1, heightOf(count))}
            />
          )),
        )}
      </g>
      {!frame.isOn && <Label {...middleOf(box)} anchor="middle" text="off" />}
    </Unit>
  );
}
