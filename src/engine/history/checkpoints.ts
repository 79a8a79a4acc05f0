import { sumOf } from '../../lib/numbers';
import { bytesOf } from '../../lib/plain-data';
import { LIMITS } from '../limits';
import type { Checkpoint, Run } from './run';

const FIRST_SPACING = 64;
const MOST_NEAR = 32;
const NEAR_SHARE = 0.25;

export interface HistoryBudget {
  readonly bytes: number;
  /** The most checkpoints to spread over the run. Each costs a copy of the state. */
  readonly evenCheckpoints: number;
}

/** For a run that is scrubbed back and forth. */
export const FULL_HISTORY: HistoryBudget = { bytes: LIMITS.historyBytes, evenCheckpoints: 1024 };
/** For a run that goes back only to find the first tick of a deadlock. */
export const LEAN_HISTORY: HistoryBudget = { bytes: LIMITS.historyBytes / 4, evenCheckpoints: 4 };

interface Kept extends Checkpoint {
  readonly bytes: number;
}

export interface SavedCheckpoints {
  readonly spacing: number;
  readonly even: readonly Kept[];
}

function weight(checkpoints: readonly Kept[]): number {
  return sumOf(checkpoints, ({ bytes }) => bytes);
}

/** Checkpoints inside a memory budget: some spread evenly over the run, and a few just behind the cursor. */
export class Checkpoints {
  /** Ticks between the even checkpoints. It doubles whenever they outgrow their share of the budget. */
  spacing = FIRST_SPACING;
  private even: Kept[] = [];
  private near: Kept[] = [];

  constructor(private readonly budget: HistoryBudget) {}

  get bytes(): number {
    return weight(this.even) + weight(this.near);
  }

  /** Keeps the run's state if its tick is on the even spread. */
  offerEven(run: Run): void {
    if (run.tick % this.spacing !== 0 || run.tick <= (this.even.at(-1)?.tick ?? 0)) return;
    const bytes = bytesOf(run.state);
    const room = this.budget.bytes * (1 - NEAR_SHARE) - bytes;
    if (room < 0) return;
    while (this.even.length >= this.budget.evenCheckpoints || weight(this.even) > room) {
      this.spacing *= 2;
      this.even = this.even.filter(({ tick }) => tick % this.spacing === 0);
    }
    if (run.tick % this.spacing === 0) this.even.push({ ...run.save(), bytes });
  }

  /** Keeps the run's state in place of those farthest from it. */
  offerNear(run: Run): void {
    const bytes = bytesOf(run.state);
    const room = this.budget.bytes * NEAR_SHARE - bytes;
    if (room < 0 || this.near.some(({ tick }) => tick === run.tick)) return;
    this.near.sort((a, b) => Math.abs(a.tick - run.tick) - Math.abs(b.tick - run.tick));
    while (this.near.length >= MOST_NEAR || weight(this.near) > room) this.near.pop();
    this.near.push({ ...run.save(), bytes });
  }

  /** The latest checkpoint that passes the test. */
  latest(test: (checkpoint: Checkpoint) => boolean): Checkpoint | undefined {
    let latest = this.even.findLast(test);
    for (const near of this.near) if (near.tick > (latest?.tick ?? -1) && test(near)) latest = near;
    return latest;
  }

  /** The even ones, thinned to fit a smaller budget. */
  save({ bytes, evenCheckpoints }: HistoryBudget): SavedCheckpoints {
    let { even } = this;
    for (let apart = 2 * this.spacing; even.length > evenCheckpoints || weight(even) > bytes; apart *= 2)
      even = even.filter(({ tick }) => tick % apart === 0);
    return { spacing: this.spacing, even };
  }

  restore({ spacing, even }: SavedCheckpoints): void {
    [this.spacing, this.even, this.near] = [spacing, [...even], []];
  }

  keepOnly(test: (checkpoint: Checkpoint) => boolean): void {
    this.even = this.even.filter(test);
    this.near = this.near.filter(test);
  }
}
