// Three free-running clocks. Each rises at every multiple of its period, so time alone says where they are.

export const CLOCKS = ['chip', 'link', 'fpga'] as const;
export type ClockName = (typeof CLOCKS)[number];
/** In picoseconds. */
export type Periods = Readonly<Record<ClockName, number>>;

export const MICROSECOND = 1_000_000;

function nextEdge(period: number, now: number): number {
  return (Math.floor(now / period) + 1) * period;
}

export function nextInstant({ chip, link, fpga }: Periods, now: number): number {
  return Math.min(nextEdge(chip, now), nextEdge(link, now), nextEdge(fpga, now));
}

export function rises(period: number, now: number): boolean {
  return now > 0 && Math.floor(now / period) * period === now;
}

/** About how many instants there are up to this time. */
export function instantsUntil(periods: Periods, time: number): number {
  const sampled = 1000;
  let now = 0;
  for (let instant = 0; instant < sampled; instant++) now = nextInstant(periods, now);
  return Math.ceil((time * sampled) / now);
}
