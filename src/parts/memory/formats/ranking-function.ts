// A scheduler that a user wrote. It cannot be tabulated, so the run asks the sandbox about each request.
import type { Host, InputInfo } from '../../../engine/contract';
import type { Status } from '../../../engine/readout-types';
import { status } from '../../../engine/readouts';
import type { SandboxJob } from '../../../engine/sandbox/job';
import { loaderOf, STATE_CHECK } from '../../../engine/sandbox/user-code';
import { InputError } from '../../../lib/errors';
import type { InputFile } from '../../../lib/input-file';
import { rerank } from '../dram/choice';
import type { Ranking } from '../dram/schedulers/ranking';
import type { Dram, Request } from '../dram/state';

export const RANKING_KEY = 'rankingFile';

export const rankingInput: InputInfo = {
  label: 'Ranking function',
  help: 'JavaScript that defines rank(request). The request with the highest number goes first, and the oldest of equals.',
  after: 'scheduler',
  alias: 'scheduler',
  isPolicy: true,
  marks: { text: /^function rank\b/m },
};

export const STARTER_RANKING: InputFile = {
  name: 'rank.js',
  text: `// The highest rank goes first, and the oldest of equals.
function rank(request) {
  if (request.age > 400) return 2; // nobody starves
  return request.isHit ? 1 : 0;
}
`,
};

/** What `rank` is told. */
export const REQUEST_FIELDS = {
  isHit: 'Whether its row is open, and still under the cap on hits.',
  isWrite: 'Whether it is a write.',
  age: 'DRAM cycles since the controller accepted it.',
  bank: 'Its bank.',
  row: 'Its row.',
  core: 'Who sent it, from 0.',
  waiting: "How many of that core's requests are in the bank queues.",
  served: 'How many READs and WRITEs that core has had.',
};

type Question = Record<keyof typeof REQUEST_FIELDS, number | boolean>;

/** Throws `InputError` if the function fails. */
export type RankingFunction = (question: Question) => number;

export interface CustomState {
  readonly served: Float64Array;
  /** Why the function failed, or nothing. The run ends there. */
  failure: string;
}

/**
 * The run cannot rewind a function's state, so the globals are frozen and the user's code runs afresh in each call. A
 * second copy is kept from call to call, and shows if that made a difference.
 */
const ASK = `(() => {
  const { freeze, getPrototypeOf, getOwnPropertyDescriptor } = Object;
  const seal = (value) => {
    if (Object(value) !== value || sealed.has(value)) return;
    sealed.add(freeze(value));
    seal(getPrototypeOf(value));
    for (const key of Reflect.ownKeys(value)) seal(getOwnPropertyDescriptor(value, key).value);
  };
  const sealed = new Set();
  let kept;
  return (question) => {
    if (sealed.size === 0) seal(globalThis);
    const rank = $load().main;
    if (typeof rank !== 'function') throw new Error('it must define a function rank(request)');
    const answer = rank(JSON.parse(question));
    if (typeof answer !== 'boolean' && !Number.isFinite(answer))
      throw new Error('rank must return a finite number, not ' + String(answer) + ', for ' + question);
    kept ??= $load().main;
    if (kept(JSON.parse(question)) !== answer) $state.refuse('rank', 'gave two answers to one question');
    return Number(answer);
  };
})()`;

/** Any run could ask these, so the function must answer them. */
const TRIAL_QUESTIONS = [0, 1, 2, 3].map((n): Question => {
  const count = n * n * 100;
  return { isHit: n % 2 === 1, isWrite: n > 1, age: count, bank: 0, row: n, core: 0, waiting: n + 1, served: count };
});

/** These only bring out state. They may name a core or bank that the run lacks, so an error counts as an answer. */
const PROBING_QUESTIONS = Array.from({ length: 200 }, (_, n): Question => {
  const [bank, row, core, waiting] = [n % 8, n % 5, Math.floor(n / 3) % 8, 1 + (n % 31)];
  return { isHit: n % 3 === 0, isWrite: n % 7 === 0, age: (n * n) % 5003, bank, row, core, waiting, served: 10 * n };
});

const TRIAL = `((ask) => (emit, renewBudget) => {
  for (const question of ${JSON.stringify(TRIAL_QUESTIONS)}) emit(String(ask(JSON.stringify(question))));
  const probe = (rank, question) => {
    renewBudget();
    try { return String(rank({ ...question })); } catch { return 'error'; }
  };
  const { main } = $load();
  const asked = ${JSON.stringify(PROBING_QUESTIONS)}.map((question) => [question, probe(main, question)]);
  $state.check('rank', asked, probe, renewBudget);
})(${ASK})`;

function jobOf({ name, text }: InputFile, driver: string): SandboxJob {
  const code = `'use strict'; ${loaderOf(text, 'rank')}`;
  return { name, key: RANKING_KEY, code, driver: STATE_CHECK + driver, results: TRIAL_QUESTIONS.length };
}

/** A sweep builds the same function again and again. */
let last: { readonly file: InputFile; readonly ask: RankingFunction } | undefined;

/** Tries the function on a few requests first, under the host's watchdog. */
export async function loadRankingFunction(given: InputFile | undefined, host: Host): Promise<RankingFunction> {
  const file = given ?? STARTER_RANKING;
  if (last?.file.text === file.text && last.file.name === file.name) return last.ask;
  const trial = jobOf(file, TRIAL);
  const { openSandbox, prepareSandbox } = await import('../../../engine/sandbox/sandbox');
  await (host.sandbox ? host.sandbox(trial) : (await prepareSandbox(trial))());
  const answer = await openSandbox(jobOf(file, ASK));
  last = { file, ask: (question) => answer(JSON.stringify(question)) };
  return last.ask;
}

export function createCustomState(cores: number): CustomState {
  return { served: new Float64Array(cores), failure: '' };
}

function waitingOf({ banks }: Dram, core: number): number {
  return banks.reduce((sum, { queue }) => sum + queue.filter(({ source }) => source === core).length, 0);
}

/** Every request is ranked again after each command, so that ages stay fresh. */
export function customRanking(ask: RankingFunction, state: CustomState): Ranking {
  return {
    rank({ isWrite, acceptedAt, bank, row, source: core }: Request, isHit, dram) {
      if (state.failure !== '') return 0;
      const [waiting, served] = [waitingOf(dram, core), state.served[core]];
      try {
        return ask({ isHit, isWrite, age: dram.now - acceptedAt, bank, row, core, waiting, served });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        state.failure = error.message;
        return 0;
      }
    },
    onCommand({ source, bank, row }, _, dram) {
      if (dram.banks[bank].openRow === row) state.served[source]++;
      rerank(dram);
    },
  };
}

export function failureStatus({ failure }: CustomState): Status {
  return status('failed', 'fault', 'The ranking function failed', failure);
}
