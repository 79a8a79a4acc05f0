// Equations 3.9 to 3.13: scheme A at full load, if a packet is as likely to meet any set of free outputs as any other.
import { range, sumOf } from '../../lib/numbers';
import { choose } from '../../parts/nowatzyk/formulas';

const ROUNDS = 2000;

export function randomSchemeAHops(dimensions: number): number {
  const distances = range(dimensions + 1);
  const fresh = distances.map((distance) => choose(dimensions, distance) / 2 ** dimensions);
  const advances = distances.map(
    (distance) =>
      sumOf(range(dimensions), (taken) => 1 - choose(taken, distance) / choose(dimensions, distance)) / dimensions,
  );
  // The hops that a packet makes from each distance.
  let visits = distances.map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    const last = visits;
    const fromAbove = (at: number): number => (at < dimensions ? advances[at + 1] * last[at + 1] : 0);
    visits = distances.map((at) => (at === 0 ? 0 : fresh[at] + fromAbove(at) + (1 - advances[at - 1]) * last[at - 1]));
  }
  return sumOf(visits);
}
