// Runs the open study on a pool of workers, and streams its rows into the store.
import { baseName } from '../../../../engine/scenario/inputs';
import { MissingFileError } from '../../../../lib/errors';
import { merged } from '../../../../ui/state/named-files';
import { coarseFirst } from '../../order';
import { FAILED, jobOf, pointKey, type Plan, type Row } from '../../plan';
import { Pool, Stopped, wasInterrupted } from '../../pool';
import { runStudy, type Runner } from '../../run-study';
import { sortRows } from '../../summary';
import { complain, useExplore } from '../store';
import { planningWorker } from '../sweep-worker';
import { FIRST_THREADS, startThread, THREADS, wakeSpares } from '../threads';
import { keepRun, recallRun } from './cache';

/** `recall` makes no run, and `afresh` trusts no earlier one. */
export type RunMode = 'run' | 'recall' | 'afresh';

/** Recalling gives up after this many points that were never run. The coarse ones come first, so few more would be found. */
const MOST_MISSES = 64;
/** The last core waits no longer than this for a first point. */
const HEAD_START_MS = 600;
/** Each drawing takes time from the runs. */
const LEAST_PUBLISH_MS = 330;
/** Drawing takes longer as rows add up. */
const PUBLISH_MS_PER_ROW = 1;
const MOST_PUBLISH_MS = 5000;

const { getState, setState } = useExplore;
let pool: Pool | undefined;
let abandon: (() => void) | undefined;

/** Lets the first threads and the cache start while the study is being read. */
export function wakeUp(): void {
  void recallRun('');
  if (!pool) wakeSpares();
}

/** Ends the runs under way and their workers. The rows so far stay. */
export function stopRuns(): void {
  abandon?.();
  pool?.stop();
  pool = undefined;
}

/** `given` are rows that need not be looked up, as those of a result file. */
export async function startRuns(plan: Plan, mode: RunMode, given: readonly Row[] = []): Promise<void> {
  if (abandon) stopRuns();
  const known = new Map(given.map((row) => [pointKey(plan, row), row]));
  const startedAt = performance.now();
  const model = { modelVersion: plan.modelVersion };
  let [begun, made, misses, isOver] = [0, 0, 0, false];
  let timer: number | undefined;

  let endHeadStart: () => void;
  const headStart = new Promise<void>((resolve) =>
    window.setTimeout((endHeadStart = resolve), pool ? 0 : HEAD_START_MS),
  );

  const publish = (): void => {
    clearTimeout(timer);
    timer = undefined;
    setState({ rows: sortRows(plan, known.values()), recalled: known.size - made });
  };
  const end = (phase: 'waiting' | 'finished'): void => {
    if (isOver) return;
    [isOver, abandon] = [true, undefined];
    publish();
    setState({ phase, seconds: (performance.now() - startedAt) / 1000 });
  };
  const take = (row: Row): Row => {
    if (isOver) throw new Stopped();
    known.set(pointKey(plan, row), row);
    endHeadStart();
    const delay = known.size === 1 ? 0 : Math.min(MOST_PUBLISH_MS, LEAST_PUBLISH_MS + PUBLISH_MS_PER_ROW * known.size);
    timer ??= window.setTimeout(publish, delay);
    return row;
  };
  const runner: Runner = {
    // Twice the threads, so that none waits while a point is looked up.
    width: 2 * THREADS,
    async run(point) {
      const earlier = known.get(pointKey(plan, point));
      if (earlier) return earlier;
      const job = jobOf(plan.study, point);
      const name = await planningWorker.call(({ sweeps }) => sweeps.runName(job, model));
      const cached = mode === 'afresh' ? undefined : await recallRun(name);
      if (cached) return take({ ...point, ...cached });
      if (mode !== 'recall' && ++begun > FIRST_THREADS) await headStart;
      // A search's next generation depends on every run before it.
      if (isOver || (mode === 'recall' && (++misses > MOST_MISSES || plan.goal))) throw new Stopped();
      if (mode === 'recall') return { ...point, status: FAILED, metrics: {} };
      const outcome = await (pool ??= new Pool(THREADS, () => startThread(() => getState().files))).run(job);
      if (!wasInterrupted(outcome)) void keepRun(name, outcome);
      made++;
      return take({ ...point, ...outcome });
    },
  };

  abandon = () => end('waiting');
  setState({ phase: 'running', seconds: undefined });
  publish();
  try {
    await runStudy(plan, runner, coarseFirst);
    end(misses > 0 ? 'waiting' : 'finished');
  } catch (error) {
    if (isOver) return;
    stopRuns();
    const missingFile = error instanceof MissingFileError ? baseName(error.file) : undefined;
    if (!(error instanceof Stopped))
      complain({ message: (error as Error).message, missingFile }, (files) => {
        setState({ files: merged(getState().files, files) });
        void startRuns(plan, 'run', getState().rows);
      });
  }
}
