// How the copy network shares out a fanout, and which copy each of its outputs would get.
import { STAGES } from './wiring';

/** The outputs that lie behind one port of an element. */
export function reachOfPort(stage: number): number {
  return 1 << (stage - 1);
}

/** Copies are made as late as possible: only when one port cannot reach enough outputs. */
export function mustSplit(fanout: number, stage: number): boolean {
  return fanout > reachOfPort(stage);
}

/** The odd copy goes to port 0 on an even channel and to port 1 on an odd one, which spreads the load. */
export function shareOf(fanout: number, channel: number, port: number): number {
  return port === (channel & 1) ? Math.ceil(fanout / 2) : Math.floor(fanout / 2);
}

/** Which of the copies reaches this BTC, if any does. It depends neither on the source nor on any free choice. */
export function copyNumberAt(btc: number, fanout: number, channel: number): number {
  let [number, left] = [0, fanout];
  for (let stage = STAGES; stage >= 1; stage--) {
    if (!mustSplit(left, stage)) continue;
    const port = (btc >> (stage - 1)) & 1;
    if (port === 1) number += shareOf(left, channel, 0);
    left = shareOf(left, channel, port);
  }
  return number;
}
