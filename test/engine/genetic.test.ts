import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask, best, tell, type Genome, type SearchSpace, type Trial } from '../../src/engine/genetic';

function search(space: SearchSpace, score: (genome: Genome) => number[], trials: Trial[] = []) {
  for (let genomes; (genomes = ask(space, trials)).length > 0;) trials = tell(trials, genomes, genomes.map(score));
  return trials;
}

const sum = (terms: readonly number[]) => terms.reduce((total, term) => total + term, 0);
const TARGET = [3, 17, 8, 0, 19, 11, 5, 14];
const distance = (genome: Genome) => [sum(genome.map((value, i) => Math.abs(value - TARGET[i])))];
const bowl = { genes: TARGET.map(() => ({ size: 20, ordered: true })), seed: 1, population: 16, budget: 400 };

test('breeding gets far nearer than as many random draws', () => {
  const seeds = [1, 2, 3, 4, 5];
  const reached = (population: number) =>
    sum(seeds.map((seed) => best(search({ ...bowl, seed, population }, distance))!.score[0]));
  expect(reached(16)).toBeLessThan(reached(400) / 3);
});

test('a search that is stored and resumed goes on as if it had never stopped', () => {
  const whole = search(bowl, distance);
  const stored = JSON.stringify(whole.filter(({ generation }) => generation < 7));
  expect(search(bowl, distance, JSON.parse(stored))).toEqual(whole);
  expect(search({ ...bowl, seed: 2 }, distance)).not.toEqual(whole);
});

test('it keeps to its budget and its genes, repeats nothing, and uses up a small space', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 3 });
  const property = fc.property(sizes, fc.nat(), fc.integer({ min: 1, max: 150 }), (sizes, seed, budget) => {
    const genes = sizes.map((size, i) => ({ size, ordered: i % 2 === 0 }));
    const genomes = search({ genes, seed, population: 6, budget }, (genome) => [sum(genome)]).map((t) => t.genome);
    expect(new Set(genomes.map(String)).size).toBe(genomes.length);
    expect(genomes).toHaveLength(
      Math.min(
        budget,
        sizes.reduce((count, size) => count * size),
      ),
    );
    expect(genomes.every((genome) => genome.every((value, i) => value >= 0 && value < sizes[i]))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('starts come first, repair holds for every trial, and constraints outrank the objective', () => {
  const repair = (genome: Genome) => genome.map((value) => value & ~1);
  const start = TARGET.map(() => 2);
  const trials = search({ ...bowl, starts: [start], repair }, (genome) => [
    Number(genome[0] < 10),
    ...distance(genome),
  ]);
  expect(trials[0].genome).toEqual(start);
  expect(trials.every(({ genome }) => genome.every((value) => value % 2 === 0))).toBe(true);
  expect(best(trials)!.genome[0]).toBe(10);
});
