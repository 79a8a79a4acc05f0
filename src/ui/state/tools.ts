// What the time tools show. None of it changes the run.
import { create } from 'zustand';
import type { Preset } from '../../engine/contract';
import type { Condition } from '../../engine/signals/search';
import { formatCount } from '../../lib/numbers';
import { MOST_WAVES, type Bookmark, type ViewState, type Wave } from '../../session/formats/view-state';
import { useWorkbench } from './store';

const FIRST_SPAN_TICKS = 40;
const FIRST_WAVES = 5;
/** How far across the waveforms the cursor gets before they scroll. */
const CURSOR_PLACE = 0.7;

export const DOCKS = ['waves', 'plot', 'group'] as const;

export interface ToolState {
  readonly dock?: (typeof DOCKS)[number];
  /** The open editor, or the deadlock check. */
  readonly drawer?: string;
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
  readonly eventWords: string;
  readonly eventsOfSelection: boolean;
}

const FRESH: ToolState = {
  waves: [],
  from: 0,
  span: FIRST_SPAN_TICKS,
  bookmarks: [],
  eventWords: '',
  eventsOfSelection: false,
};

export const useTools = create<ToolState>(() => FRESH);
const { getState, setState } = useTools;

/** For a scenario that has just been opened: as its link or file says, or else its preset. */
export function setUpTools(viewState: ViewState, tickTime: number, preset: Preset | undefined): void {
  const { waves = preset?.waves?.map((name) => ({ name })) ?? [], bookmarks = [], marker, drawer } = viewState;
  const span = viewState.span ?? (preset?.waveTicks ?? FIRST_SPAN_TICKS) * tickTime;
  const dock = DOCKS.find((known) => known === (viewState.dock ?? usualDock(waves)));
  const { plot: plotted, filter: eventWords = '' } = viewState;
  setState({ ...FRESH, dock, drawer, waves, span, marker, plotted, bookmarks, eventWords }, true);
}

function usualDock(waves: readonly Wave[]): string {
  return waves.length > 0 ? 'waves' : 'closed';
}

/** What `setUpTools` needs to bring them back. */
export function viewStateOfTools(preset: Preset | undefined): ViewState {
  const { dock = 'closed', drawer, waves, span, marker, plotted, bookmarks, eventWords } = getState();
  return {
    ...((waves.length > 0 || preset?.waves) && { waves, span }),
    ...(dock !== usualDock(waves) && { dock }),
    ...(bookmarks.length > 0 && { bookmarks }),
    marker,
    drawer,
    plot: plotted,
    filter: eventWords || undefined,
  };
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
