// What the time tools show. None of it changes the run.
import { create } from 'zustand';
import type { Preset } from '../../engine/contract';
import type { EventFilter } from '../../engine/event-filter';
import { formatCount } from '../../engine/limits';
import type { Series } from '../../engine/overview';
import type { Metrics } from '../../engine/readings';
import type { Scenario } from '../../engine/scenario';
import type { Condition } from '../../engine/search';
import type { ThingId } from '../../engine/sentence';
import type { Futures } from '../../formats/link';
import { MOST_WAVES, type Bookmark, type Outlook, type Wave } from '../../formats/outlook';
import type { Opened } from '../../session/protocol';
import { useWorkbench, type WorkbenchState } from './store';

export const MOST_FUTURES = 6;
const FIRST_SPAN_TICKS = 40;
const FIRST_WAVES = 5;
/** How far across the waveforms the cursor gets before they scroll. */
const CURSOR_PLACE = 0.7;

/** All but `forkTick` is as it was when the future was last left. */
export interface Future {
  readonly forkTick: number;
  /** One from a link is checked when it is taken up. */
  readonly scenario?: unknown;
  readonly undo?: readonly Scenario[];
  readonly redo?: readonly Scenario[];
  readonly series?: readonly Series[];
  readonly seen?: { readonly tick: number; readonly headline: string; readonly metrics: Metrics };
}

export interface ToolState {
  readonly dock?: 'waves' | 'plot' | 'group';
  readonly waves: readonly Wave[];
  /** The waveforms' window, in the model's time unit. */
  readonly from: number;
  readonly span: number;
  /** The second cursor. */
  readonly marker?: { readonly tick: number; readonly time: number };
  readonly plotted?: string;
  /** What the last search was for. */
  readonly condition?: Condition;
  readonly bookmarks: readonly Bookmark[];
  /** None until the first "What if". */
  readonly futures: readonly Future[];
  readonly future: number;
  readonly eventWords: string;
  readonly eventsOfSelection: boolean;
}

const FRESH: ToolState = {
  waves: [],
  from: 0,
  span: FIRST_SPAN_TICKS,
  bookmarks: [],
  futures: [],
  future: 0,
  eventWords: '',
  eventsOfSelection: false,
};

export const useTools = create<ToolState>(() => FRESH);
const { getState, setState } = useTools;

/** For a scenario that has just been opened: as its link says, or else its preset. */
export function setUpTools({ moment = {}, tickTime }: Opened, preset: Preset | undefined): void {
  const { waves = preset?.waves?.map((name) => ({ name })) ?? [], bookmarks = [], futures = [] } = moment;
  const future = futures.findIndex(({ scenario }) => scenario === undefined);
  const span = moment.span ?? (preset?.waveTicks ?? FIRST_SPAN_TICKS) * tickTime;
  const dock = waves.length > 0 ? 'waves' : undefined;
  const forks = futures.map(({ forkTick, scenario }) => ({ forkTick, scenario }));
  setState({ ...FRESH, dock, waves, span, bookmarks, futures: forks, future: Math.max(0, future) }, true);
}

export function outlookOf(): Outlook {
  const { dock, waves, span, bookmarks } = getState();
  if (dock) return { waves, span, bookmarks };
  return { bookmarks, waves: useWorkbench.getState().preset?.waves && [] };
}

export function futuresForLink(): Futures {
  const { futures, future } = getState();
  return futures.map(({ forkTick, scenario }, i) => (i === future ? { forkTick } : { forkTick, scenario }));
}

export function eventFilterOf({ eventWords, eventsOfSelection }: ToolState, selection?: ThingId): EventFilter {
  return { words: eventWords, thing: eventsOfSelection ? selection : undefined };
}

export function showWaves(names: readonly string[]): void {
  const { waves } = getState();
  const added = names.filter((name) => !waves.some((wave) => wave.name === name)).map((name) => ({ name }));
  setState({ dock: 'waves', waves: [...waves, ...added].slice(0, MOST_WAVES) });
}

export function hideWave(name: string): void {
  setState(({ waves }) => ({ waves: waves.filter((wave) => wave.name !== name) }));
}

/** An empty panel opens with the signals of the selection, or else with the system's usual ones. */
export function toggleDock(): void {
  const { dock, waves } = getState();
  if (dock) return setState({ dock: undefined });
  const { opened, readings } = useWorkbench.getState();
  const listed = opened?.signals ?? [];
  const choices = [readings?.signals ?? [], listed.filter(({ featured }) => featured), listed];
  const first = waves.length > 0 ? [] : (choices.find((signals) => signals.length > 0) ?? []);
  showWaves(first.slice(0, FIRST_WAVES).map(({ name }) => name));
}

export function showWindow(from: number, span: number): void {
  setState({ from: Math.max(0, from), span });
}

useWorkbench.subscribe(({ position: { time }, playing }, before) => {
  if (time === before.position.time) return;
  const { from, span } = getState();
  if (time < from || time > from + span * (playing ? CURSOR_PLACE : 0.97)) showWindow(time - CURSOR_PLACE * span, span);
});

// A change of design can take a featured signal away, as another circuit has other ports. Its own then take the place.
useWorkbench.subscribe(({ opened, visit }, before) => {
  if (!opened || opened === before.opened || visit !== before.visit) return;
  const isIn = (list: readonly { name: string }[], name: string): boolean => list.some((each) => each.name === name);
  const wasFeatured = before.opened?.signals.filter(({ featured }) => featured) ?? [];
  const { waves } = getState();
  const kept = waves.filter(({ name }) => !isIn(wasFeatured, name) || isIn(opened.signals, name));
  if (kept.length === waves.length) return;
  const fresh = opened.signals.filter(
    ({ name, featured }) => featured && !isIn(wasFeatured, name) && !isIn(kept, name),
  );
  setState({ waves: [...kept, ...fresh.slice(0, FIRST_WAVES).map(({ name }) => ({ name }))].slice(0, MOST_WAVES) });
});

/** Marks the cursor's tick, or renames the mark that is there. */
export function addBookmark(name: string): void {
  const { tick } = useWorkbench.getState().position;
  const { bookmarks } = getState();
  const mark = {
    tick,
    name: name.trim() || (bookmarks.find((old) => old.tick === tick)?.name ?? `Tick ${formatCount(tick)}`),
  };
  setState({ bookmarks: [...bookmarks.filter((old) => old.tick !== tick), mark].sort((a, b) => a.tick - b.tick) });
}

export function futureOf({ opened, undo, redo, readings, position }: WorkbenchState): Omit<Future, 'forkTick'> {
  const seen = readings && { tick: position.tick, headline: readings.status.headline, metrics: readings.metrics };
  return { scenario: opened?.scenario, undo, redo, series: readings?.series, seen };
}

/** Keeps the run as `kept` has it, and goes on in a new future. */
export function fork(kept: WorkbenchState): void {
  const { futures, future } = getState();
  const known = futures.length > 0 ? futures : [{ forkTick: 0 }];
  const all = [...known.with(future, { ...known[future], ...futureOf(kept) }), { forkTick: kept.position.tick }];
  setState({ futures: all, future: all.length - 1 });
}

/** Forgets a future other than the open one. */
export function dropFuture(index: number): void {
  const { futures, future } = getState();
  const rest = futures.toSpliced(index, 1);
  setState(rest.length > 1 ? { futures: rest, future: future - Number(index < future) } : { futures: [], future: 0 });
}
