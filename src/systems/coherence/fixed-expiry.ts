// Equations 4.1 and 4.2: the cost of a gray zone of fixed width, beyond which packets expire. Times are in µs.
const MEMORY = 0.15;
const MESSAGE = 2;
const RECOVERY = 200;
const REMOTE_SHARE = 0.5;
const STEP = 0.005;
const LONGEST = 100;

export function slowDown(expiry: number, syncShare: number): number {
  const access = MEMORY + REMOTE_SHARE * MESSAGE;
  const waiting = 1 + (syncShare * expiry) / access;
  const recovering = 1 + (REMOTE_SHARE * Math.exp(-expiry / MESSAGE) * RECOVERY) / access;
  return waiting * recovering;
}

export function bestExpiry(syncShare: number): number {
  let best = STEP;
  for (let expiry = STEP; expiry < LONGEST; expiry += STEP)
    if (slowDown(expiry, syncShare) < slowDown(best, syncShare)) best = expiry;
  return best;
}
