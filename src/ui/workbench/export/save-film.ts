// A span of ticks as a GIF: the stage itself is taken through them, and pictured at each.
import { InputError } from '../../../engine/errors';
import { formatCount } from '../../../engine/limits';
import { pictureOf, pixelsOf } from '../../kit/picture/picture';
import { feedOf } from '../../state/feed';
import { jumpTo } from '../../state/player';
import { nextRefresh } from '../../state/refresh';
import { useWorkbench } from '../../state/store';
import { Film } from './film';
import type { Job } from './job';
import { saveFile } from './save-picture';

const FRAMES_A_SECOND = 20;
const MOST_FRAMES = 600;
const FASTEST = 2000;
const WIDEST = 1280;

async function arriveAt(tick: number, signal: AbortSignal): Promise<void> {
  jumpTo(tick);
  while (useWorkbench.getState().stateHash === undefined && !signal.aborted) await nextRefresh();
}

/** It plays at the transport's speed. */
export async function saveFilm(stage: HTMLElement, { firstTick, lastTick, signal, onProgress }: Job): Promise<void> {
  const { opened, position, speed: chosen } = useWorkbench.getState();
  if (!opened) return;
  const speed = Math.min(chosen, FASTEST);
  const framesToATick = Math.max(1, Math.round(FRAMES_A_SECOND / speed));
  const ticksToAFrame = Math.max(1, Math.round(speed / FRAMES_A_SECOND));
  const mostTicks = Math.floor(MOST_FRAMES / framesToATick) * ticksToAFrame;
  if (Math.min(lastTick, position.end ?? Infinity) - firstTick >= mostTicks) {
    const room = `${formatCount(mostTicks)} ticks at this speed`;
    throw new InputError(`The limit on a GIF is ${MOST_FRAMES} frames: ${room}. Choose fewer ticks or a higher speed.`);
  }
  const delay = (1000 * ticksToAFrame) / speed / framesToATick;
  const shrink = Math.min(1, WIDEST / stage.clientWidth);
  const [width, height] = [stage.clientWidth, stage.clientHeight].map((side) => Math.floor(side * shrink));
  const [film, feed] = [new Film(delay), feedOf(opened)];
  let filmed: number | undefined;
  try {
    for (let tick = firstTick; tick <= lastTick && !signal.aborted; tick += ticksToAFrame) {
      await arriveAt(tick, signal);
      if (useWorkbench.getState().position.tick !== tick) break;
      for (let frame = 0; frame < framesToATick && !signal.aborted; frame++) {
        feed.hold((frame + 0.5) / framesToATick);
        // One refresh for the feed to tell the view, and one for a view that draws through React.
        await nextRefresh().then(nextRefresh);
        film.add((await pixelsOf(pictureOf(stage, false), width, height)).getImageData(0, 0, width, height));
      }
      onProgress((filmed = tick));
    }
  } finally {
    feed.hold(undefined);
    jumpTo(position.tick);
  }
  if (signal.aborted) return;
  if (filmed === undefined) throw new InputError(`The run ends before tick ${formatCount(firstTick)}.`);
  saveFile(`ticks ${firstTick} to ${filmed}`, 'gif', film.finish());
}
