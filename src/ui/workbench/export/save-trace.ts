import { InputError } from '../../../lib/errors';
import { formatBytes } from '../../../lib/numbers';
import { player } from '../../state/player';
import { useWorkbench } from '../../state/store';
import { useTools } from '../../state/tools';
import { saveFile } from './save-picture';
import type { Job } from './use-export';

const EXTENSIONS = { vcd: 'vcd', csv: 'csv', perfetto: 'json' } as const;
const MOST_BYTES = 256 * 2 ** 20;

/** Of the signals in the waveforms or, if there are none, the system's usual ones. */
export async function saveTrace(format: keyof typeof EXTENSIONS, job: Job): Promise<void> {
  const { firstTick, lastTick } = job;
  const signals = useTools.getState().waves.map(({ name }) => name);
  const order = { id: performance.now(), format, signals, firstTick, lastTick };
  const { opened } = useWorkbench.getState();
  const pieces: string[] = [];
  for (let bytes = 0; !job.signal.aborted;) {
    const outcome = await player.call((simulation) => simulation.trace(order));
    if (!outcome) return;
    if ('problem' in outcome) throw new InputError(outcome.problem.message);
    if (useWorkbench.getState().opened !== opened) throw new InputError('The scenario changed during the export.');
    const { text, tick, isFirst, isLast } = outcome.value;
    if (isFirst) bytes = pieces.length = 0;
    pieces.push(text);
    if (isLast) return saveFile(`ticks ${firstTick} to ${tick}`, EXTENSIONS[format], new Blob(pieces));
    if ((bytes += text.length) > MOST_BYTES)
      throw new InputError(
        `The limit on a trace in the page is ${formatBytes(MOST_BYTES)}. "flitscope trace" has none.`,
      );
    job.onProgress(tick);
  }
}
