// A span of ticks as a GIF: the stage itself is taken through them, and pictured at each.
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { pictureOf, pixelsOf } from '../../kit/picture/picture';
import { FULL_SPEED } from '../../player/clock';
import { nextRefresh } from '../../player/screen';
import { jumpTo, player } from '../../state/player';
import { useWorkbench } from '../../state/store';
import { Film } from './film';
import { saveFile } from './save-picture';
import type { Job } from './use-export';

const FRAMES_A_SECOND = 20;
const MOST_FRAMES = 600;
const FASTEST = 2000;
const SECONDS_AT_FULL_SPEED = 3;
const WIDEST = 1280;

/** Gives the tick that was reached, which is an earlier one if the run ends first. */
async function arriveAt(tick: number, signal: AbortSignal): Promise<number> {
  jumpTo(tick);
  while (useWorkbench.getState().stateHash === undefined && !signal.aborted) await nextRefresh();
  return useWorkbench.getState().position.tick;
}

interface Pace {
  readonly framesToATick: number;
  readonly ticksToAFrame: number;
  readonly frameMs: number;
}

/** Full speed is no rate, so it becomes one at which the span can be seen. */
function paceOf(chosen: number, span: number): Pace {
  const wanted = chosen === FULL_SPEED ? Math.max(FRAMES_A_SECOND, span / SECONDS_AT_FULL_SPEED) : chosen;
  const speed = Math.min(wanted, FASTEST);
  const framesToATick = Math.max(1, Math.round(FRAMES_A_SECOND / speed));
  const ticksToAFrame = Math.max(1, Math.round(speed / FRAMES_A_SECOND));
  return { framesToATick, ticksToAFrame, frameMs: (1000 * ticksToAFrame) / speed / framesToATick };
}

function checkLength(speed: number, span: number): void {
  const { framesToATick, ticksToAFrame } = paceOf(speed, span);
  const longest = (Math.floor(MOST_FRAMES / framesToATick) - 1) * ticksToAFrame;
  if (span <= longest) return;
  const room = `${formatCount(longest)} ticks at this speed`;
  throw new InputError(`The limit on a GIF is ${MOST_FRAMES} frames: ${room}. Choose fewer ticks or a higher speed.`);
}

/** It plays at the transport's speed. It may pass over any tick but the first and the last. */
export async function saveFilm(stage: HTMLElement, { firstTick, lastTick, signal, onProgress }: Job): Promise<void> {
  const { opened, position, speed } = useWorkbench.getState();
  if (!opened) return;
  checkLength(speed, Math.min(lastTick, position.end ?? Infinity) - firstTick);
  const shrink = Math.min(1, WIDEST / stage.clientWidth);
  const [width, height] = [stage.clientWidth, stage.clientHeight].map((side) => Math.floor(side * shrink));
  const { feed } = player;
  try {
    const end = await arriveAt(lastTick, signal);
    if (signal.aborted) return;
    if (end < firstTick) throw new InputError(`The run ends before tick ${formatCount(firstTick)}.`);
    const { framesToATick, ticksToAFrame, frameMs } = paceOf(speed, end - firstTick);
    const film = new Film(frameMs);
    for (let due = firstTick; due < end + ticksToAFrame && !signal.aborted; due += ticksToAFrame) {
      const tick = await arriveAt(Math.min(due, end), signal);
      for (let frame = 0; frame < framesToATick && !signal.aborted; frame++) {
        feed.hold((frame + 0.5) / framesToATick);
        // One refresh for the feed to tell the view, and one for a view that draws through React.
        await nextRefresh().then(nextRefresh);
        film.add((await pixelsOf(pictureOf(stage, false), width, height)).getImageData(0, 0, width, height));
      }
      onProgress(tick);
    }
    if (!signal.aborted) saveFile(`ticks ${firstTick} to ${end}`, 'gif', film.finish());
  } finally {
    feed.hold(undefined);
    jumpTo(position.tick);
  }
}
