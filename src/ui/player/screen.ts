import { prefersReducedMotion } from '../kit/theme';

/** A page that was hidden does not make up for more time than this. */
export const LONGEST_LAPSE_MS = 250;

/** The next screen refresh or, in a hidden page, which has none, a little later. */
export function nextRefresh(): Promise<unknown> {
  return new Promise((resolve) =>
    document.hidden ? setTimeout(resolve, LONGEST_LAPSE_MS) : requestAnimationFrame(resolve),
  );
}

/** All that playing needs of the browser. */
export const SCREEN = { now: (): number => performance.now(), nextRefresh, prefersReducedMotion };

export type Screen = typeof SCREEN;
