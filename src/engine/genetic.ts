// A seeded genetic search that runs nothing itself. Its whole state is the list of trials, which is plain data.
import { createStreams, nextBelow, nextFraction, type Streams } from './random';

export interface Gene {
  /** It takes the whole numbers from 0 up to, but not including, this. */
  readonly size: number;
  /** Neighbouring values are alike, so most mutations are small steps. */
  readonly ordered?: boolean;
}

export type Genome = readonly number[];

/** Lower is better, and earlier entries count first: put broken constraints before the objective. Keep them finite. */
export type Score = readonly number[];

export interface Trial {
  readonly genome: Genome;
  readonly score: Score;
  readonly generation: number;
}

export interface SearchSpace {
  readonly genes: readonly Gene[];
  readonly seed: number;
  /** Genomes in a generation, and the number of best trials that may breed. */
  readonly population: number;
  /** The most trials in all. */
  readonly budget: number;
  /** Known designs, which join the first generation. */
  readonly starts?: readonly Genome[];
  /** Makes any genome a legal one, for a rule that spans genes. It must be pure. */
  readonly repair?: (genome: Genome) => Genome;
}

const CROSSOVER_CHANCE = 0.8;
const SMALL_STEP_CHANCE = 0.8;
const SMALL_STEP_SHARE = 0.15;
const TRIES_FOR_A_NEW_GENOME = 40;
const MOST_GENOMES_LISTED = 100_000;

export function compareScores(a: Score, b: Score): number {
  const place = a.findIndex((entry, i) => entry !== b[i]);
  return place < 0 ? 0 : a[place] - b[place];
}

/** Best first. Of equals, the earlier trial leads. */
export function ranked(trials: readonly Trial[]): Trial[] {
  return [...trials].sort((a, b) => compareScores(a.score, b.score));
}

export function best(trials: readonly Trial[]): Trial | undefined {
  return ranked(trials).at(0);
}

function nextGeneration(trials: readonly Trial[]): number {
  return (trials.at(-1)?.generation ?? -1) + 1;
}

function mutate({ size, ordered }: Gene, value: number, random: Streams): number {
  if (!ordered || nextFraction(random, 0) > SMALL_STEP_CHANCE) return nextBelow(random, 0, size);
  const step = 1 + nextBelow(random, 0, Math.ceil(size * SMALL_STEP_SHARE));
  return Math.max(0, Math.min(size - 1, nextBelow(random, 0, 2) === 0 ? value - step : value + step));
}

function breed(genes: readonly Gene[], parents: readonly Trial[], random: Streams): Genome {
  const winner = (): Genome =>
    parents[Math.min(nextBelow(random, 0, parents.length), nextBelow(random, 0, parents.length))].genome;
  const mother = winner();
  const father = nextFraction(random, 0) < CROSSOVER_CHANCE ? winner() : mother;
  return genes.map((gene, i) => {
    const inherited = nextBelow(random, 0, 2) === 0 ? mother[i] : father[i];
    return nextBelow(random, 0, genes.length) === 0 ? mutate(gene, inherited, random) : inherited;
  });
}

/** Where chance keeps finding old genomes, the space is nearly used up, and the rest is found by counting. */
function* everyGenome(genes: readonly Gene[]): Generator<Genome> {
  const count = genes.reduce((product, { size }) => product * size, 1);
  for (let index = 0; index < Math.min(count, MOST_GENOMES_LISTED); index++) {
    let rest = index;
    yield genes.map(({ size }) => {
      const value = rest % size;
      rest = (rest - value) / size;
      return value;
    });
  }
}

function* candidates(
  { genes, starts = [] }: SearchSpace,
  parents: readonly Trial[],
  random: Streams,
): Generator<Genome> {
  if (parents.length === 0) yield* starts;
  else for (let i = 0; i < TRIES_FOR_A_NEW_GENOME; i++) yield breed(genes, parents, random);
  for (let i = 0; i < TRIES_FOR_A_NEW_GENOME; i++) yield genes.map(({ size }) => nextBelow(random, 0, size));
  yield* everyGenome(genes);
}

/** The next generation: genomes not yet tried. It is empty once the budget or the space is used up. */
export function ask(space: SearchSpace, trials: readonly Trial[]): Genome[] {
  const random = createStreams(space.seed, `generation ${nextGeneration(trials)}`);
  const parents = ranked(trials).slice(0, space.population);
  const seen = new Set(trials.map(({ genome }) => genome.join()));
  const newGenome = (): Genome | undefined => {
    for (const candidate of candidates(space, parents, random)) {
      const genome = space.repair?.(candidate) ?? candidate;
      if (!seen.has(genome.join())) return genome;
    }
  };
  const genomes: Genome[] = [];
  while (genomes.length < Math.min(space.population, space.budget - trials.length)) {
    const genome = newGenome();
    if (!genome) break;
    seen.add(genome.join());
    genomes.push(genome);
  }
  return genomes;
}

/** The trials with one more generation: the genomes that `ask` gave, and a score for each. */
export function tell(trials: readonly Trial[], genomes: readonly Genome[], scores: readonly Score[]): Trial[] {
  const generation = nextGeneration(trials);
  return [...trials, ...genomes.map((genome, i) => ({ genome, score: scores[i], generation }))];
}

/** The whole search, for a caller that can wait. `score` is given each generation in turn. */
export async function evolve(space: SearchSpace, score: (genomes: Genome[]) => Promise<Score[]>): Promise<Trial[]> {
  let trials: Trial[] = [];
  for (let genomes; (genomes = ask(space, trials)).length > 0;) trials = tell(trials, genomes, await score(genomes));
  return trials;
}
