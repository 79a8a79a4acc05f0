// Runs what is still missing of a study, and prints all of it.
import { printJson, warn } from '../../../cli/output';
import { Progress } from '../../../cli/progress';
import { plural } from '../../../engine/sentence';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { findingsOf, notesOfRows } from '../findings';
import { headingOf, wholeResults } from '../formats/results-file';
import { inTableOrder, type Shard } from '../order';
import { endedWell, FAILED, jobOf, pointKey, statusInWords, type Row } from '../plan';
import { runStudy, expectedRuns, runPoints, type Runner } from '../run-study';
import { groupedBy, sortRows } from '../summary';
import { addToJournal, replaceJournal } from './journal';
import type { Planned } from './plan-target';
import { writePlot } from './plot';
import { TablePrinter } from './table-printer';
import { threadPool } from './threads';

const MOST_NOTES = 12;

export interface RunOptions {
  readonly jobs?: number;
  readonly shard?: Shard;
  /** The files to write. */
  readonly results?: string;
  readonly plot?: string;
  readonly json?: boolean;
}

interface Task extends Planned, RunOptions {
  /** Runs that need not be made again. */
  readonly finished: readonly Row[];
  /** Set if they are from another version of the model, so that no run may be added to them. */
  readonly isClosed?: boolean;
}

async function gatherRows(task: Task, order: number[], printer: TablePrinter | undefined): Promise<Row[]> {
  const { plan, shard, results } = task;
  const known = new Map(task.finished.map((row) => [pointKey(plan, row), row]));
  if (results !== undefined) replaceJournal(results, headingOf(plan, shard), [...known.values()]);
  if (task.isClosed) return sortRows(plan, known.values());
  const pool = threadPool(task.host, task.jobs);
  const progress = new Progress('runs');
  const runner: Runner = {
    width: pool.size,
    async run(point) {
      const key = pointKey(plan, point);
      const earlier = known.get(key);
      if (earlier) return earlier;
      const row = { ...point, ...(await pool.run(jobOf(plan.study, point))) };
      if (results !== undefined) addToJournal(results, row);
      known.set(key, row);
      printer?.catchUp(known);
      void progress.update(known.size, shard ? order.length : expectedRuns(plan));
      return row;
    },
  };
  try {
    await (shard ? runPoints(plan, order, runner) : runStudy(plan, runner));
    return sortRows(plan, known.values());
  } finally {
    pool.stop();
    progress.stop();
  }
}

function report({ plan, shard }: Task, rows: readonly Row[]): void {
  if (!shard && rows.every(({ status }) => status === FAILED))
    throw new InputError(`Every run failed. ${rows[0].detail}`);
  const notes = notesOfRows(plan, rows);
  for (const note of notes.slice(0, MOST_NOTES)) warn(`Note: ${note}`);
  if (notes.length > MOST_NOTES) warn(`Note: the rows have ${plural(notes.length - MOST_NOTES, 'other note')}.`);
  const troubles = groupedBy(
    rows.filter((row) => !endedWell(row)),
    ({ status }) => status,
  );
  const counts = troubles.map((group) => `${formatCount(group.length)} ${statusInWords(group[0].status)}`);
  if (counts.length > 0) warn(`Of ${plural(rows.length, 'run')}: ${counts.join(', ')}. Each says why under "detail".`);
  if (!shard) for (const { text } of findingsOf(plan, rows)) warn(text);
}

export async function runAndReport(task: Task): Promise<void> {
  const { plan, shard, json } = task;
  const order = plan.goal ? [] : inTableOrder(plan, shard);
  // On a terminal the rows would break up the progress bar, so there they wait for the end.
  const printer = json ? undefined : new TablePrinter(plan, process.stdout.isTTY ? [] : order);
  const rows = await gatherRows(task, order, printer);
  if (printer) printer.finish(rows);
  else printJson(wholeResults(plan, rows, shard));
  report(task, rows);
  if (task.plot !== undefined) await writePlot(task.plot, plan, rows);
}
