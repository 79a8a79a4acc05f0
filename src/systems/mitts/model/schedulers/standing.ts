/** By the core's standing, then row hits. */
export function byStanding(standing: number, isHit: boolean): number {
  return 2 * standing + (isHit ? 1 : 0);
}
