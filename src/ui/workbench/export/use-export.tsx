import { useEffect, useState, type ReactElement } from 'react';
import { InputError } from '../../../lib/errors';
import { formatCount } from '../../../lib/numbers';
import { Button } from '../../kit/Button';
import { ErrorNote } from '../../kit/Note';

export interface Watch {
  readonly signal: AbortSignal;
  readonly onProgress: (tick: number) => void;
}

/** An export of a span of ticks. It throws `InputError` if it cannot be made, and saves nothing if it is stopped. */
export type Job = Watch & { readonly firstTick: number; readonly lastTick: number };

interface Exporting {
  readonly isWorking: boolean;
  readonly start: (work: (watch: Watch) => Promise<void>) => void;
  /** The progress with its Cancel button, or the `InputError` that the work threw. */
  readonly report: ReactElement;
}

/** One export at a time, which is stopped when its menu closes. */
export function useExport(): Exporting {
  const [problem, setProblem] = useState<string>();
  const [stopper, setStopper] = useState<AbortController>();
  const [reached, setReached] = useState(0);
  useEffect(() => () => stopper?.abort(), [stopper]);

  const run = async (work: (watch: Watch) => Promise<void>): Promise<void> => {
    const controller = new AbortController();
    setProblem(undefined);
    setReached(0);
    setStopper(controller);
    try {
      await work({ signal: controller.signal, onProgress: setReached });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setProblem(error.message);
    } finally {
      setStopper(undefined);
    }
  };
  const report = (
    <>
      {stopper && (
        <div className="row">
          <span className="spacer muted">Working on tick {formatCount(reached)}…</span>
          <Button label="Cancel" onClick={() => stopper.abort()} />
        </div>
      )}
      <ErrorNote text={problem} />
    </>
  );
  return { isWorking: stopper !== undefined, start: (work) => void run(work), report };
}
