import { Share } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useEffect, useState, type ReactElement } from 'react';
import { InputError } from '../../engine/errors';
import { formatCount, LIMITS } from '../../engine/limits';
import { useWorkbench } from '../state/store';
import { useTools } from '../state/tools';
import type { Job } from './export/job';
import { PICTURE_FORMATS, savePicture } from './export/save-picture';
import { saveTrace } from './export/save-trace';
import { readTick } from './time/wording';
import { Popup } from '../kit/Popup';

const TRACES = [
  ['vcd', 'VCD'],
  ['csv', 'CSV'],
  ['perfetto', 'Perfetto'],
] as const;
/** The span on offer before anything has been run. */
const USUAL_TICKS = 40;

function partOfPage(selector: string): HTMLElement {
  return document.querySelector(selector) as HTMLElement;
}

function PictureRow({ name, selector }: { name: string; selector: string }): ReactElement {
  return (
    <div className="row">
      <span className="spacer">The {name}, as it is now</span>
      {PICTURE_FORMATS.map((format) => (
        <button
          key={format}
          type="button"
          className="button"
          aria-label={`The ${name} as ${format.toUpperCase()}`}
          onClick={() => void savePicture(partOfPage(selector), name, format)}
        >
          {format.toUpperCase()}
        </button>
      ))}
    </div>
  );
}

/** Between the two cursors, or else all that has been run. */
function usualSpan(): string[] {
  const { tick, horizon } = useWorkbench.getState().position;
  const { marker } = useTools.getState();
  const span = marker && marker.tick !== tick ? [marker.tick, tick] : [0, horizon || USUAL_TICKS];
  return span.sort((a, b) => a - b).map(String);
}

async function film(job: Job): Promise<void> {
  const { saveFilm } = await import('./export/save-film');
  await saveFilm(partOfPage('.stage'), job);
}

function SpanExports(): ReactElement {
  const hasWaves = useTools((state) => state.waves.length > 0);
  const [typed, setTyped] = useState(usualSpan);
  const [problem, setProblem] = useState<string>();
  const [stopper, setStopper] = useState<AbortController>();
  const [reached, setReached] = useState(0);
  useEffect(() => () => stopper?.abort(), [stopper]);

  const start = async (work: (job: Job) => Promise<void>): Promise<void> => {
    const [firstTick, lastTick] = typed.map(readTick);
    if (firstTick === undefined || lastTick === undefined || lastTick < firstTick || lastTick > LIMITS.ticks)
      return setProblem(`Give two whole numbers up to ${formatCount(LIMITS.ticks)}, the smaller first.`);
    const controller = new AbortController();
    setProblem(undefined);
    setReached(firstTick);
    setStopper(controller);
    try {
      await work({ firstTick, lastTick, signal: controller.signal, onProgress: setReached });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setProblem(error.message);
    } finally {
      setStopper(undefined);
    }
  };
  const field = (index: number, label: string): ReactElement => (
    <input
      type="text"
      inputMode="numeric"
      aria-label={label}
      value={typed[index]}
      onChange={({ target }) => setTyped(typed.with(index, target.value))}
    />
  );
  const button = (label: string, work: (job: Job) => Promise<void>): ReactElement => (
    <button
      key={label}
      type="button"
      className="button"
      disabled={stopper !== undefined}
      onClick={() => void start(work)}
    >
      {label}
    </button>
  );

  return (
    <>
      <div className="row">
        From tick {field(0, 'Export from')} to {field(1, 'Export to')}
      </div>
      <div className="row">
        <span className="spacer">{hasWaves ? "The waveforms' signals" : 'The usual signals'}</span>
        {TRACES.map(([format, label]) => button(label, (job) => saveTrace(format, job)))}
      </div>
      <div className="row">
        <span className="spacer">The stage, at the speed that is set</span>
        {button('GIF', film)}
      </div>
      {stopper && (
        <div className="row">
          <span className="spacer muted">Working on tick {formatCount(reached)}…</span>
          <button type="button" className="button" onClick={() => stopper.abort()}>
            Cancel
          </button>
        </div>
      )}
      {problem && (
        <p className="field-problem" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}

export function ExportMenu(): ReactElement {
  const showsWaves = useTools((state) => state.dock === 'waves');
  return (
    <Popover.Root>
      <Popover.Trigger className="button" title="Export pictures and traces">
        <Share /> Export
      </Popover.Trigger>
      <Popup label="What to export">
        <h2>A picture</h2>
        <PictureRow name="stage" selector=".stage" />
        {showsWaves && <PictureRow name="waveform" selector=".dock" />}
        <small>Each chart has its own button, beside its title.</small>
        <h2>A span of ticks</h2>
        <SpanExports />
      </Popup>
    </Popover.Root>
  );
}
