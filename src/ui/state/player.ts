// The workbench's player, and the commands that move it or change what it shows.
import { LIMITS } from '../../engine/limits';
import type { ThingId } from '../../engine/sentence';
import type { Shown, Until } from '../../session/protocol';
import { Clock, FULL_SPEED } from '../player/clock';
import { Player } from '../player/player';
import { SCREEN } from '../player/screen';
import { callWithFiles } from './named-files';
import { useWorkbench, type WorkbenchState } from './store';
import { useTools, type ToolState } from './tools';
import { WorkerLink } from './worker-link';

const { getState, setState } = useWorkbench;

function shown(): Shown {
  const [{ selection, panel, playing, speed }, { eventWords, eventsOfSelection }] = [getState(), useTools.getState()];
  const eventFilter = { words: eventWords, thing: eventsOfSelection ? selection : undefined };
  return { selection, events: panel === 'events' && !(playing && speed === FULL_SPEED), eventFilter };
}

function onDeath(reason: string | undefined): void {
  const { opened, page } = getState();
  const message = `The simulator stopped: ${reason?.replace(/\.$/, '')}. ${opened ? 'It has been restarted, and your scenario is as it was.' : 'Try again.'}`;
  const notice = reason === undefined ? undefined : ({ tone: 'fault', message } as const);
  setState({ notice, fileRequest: undefined, fieldProblem: undefined, page: page === 'loading' ? 'gallery' : page });
}

const clock = new Clock(useWorkbench, SCREEN);

export const player = new Player({
  store: useWorkbench,
  clock,
  connect: () => new WorkerLink('simulation'),
  callWithFiles,
  shown,
  onDeath,
});

export const { jumpTo, pause, play, playTo, refresh, rewind, setSpeed, step } = clock;

/** With several clocks a time is not a tick, and only the model knows which tick it falls on. */
export async function jumpToTime(time: number): Promise<void> {
  const tick = getState().opened?.timeUnit === 'ps' ? await player.call((simulation) => simulation.tickAt(time)) : time;
  if (tick !== undefined) jumpTo(tick);
}

/** For a file that the user has just given: goes to where its model says that it is best watched from, and plays. */
export function showOpening(): void {
  const tick = getState().opened?.openingTick;
  if (tick === undefined) return;
  jumpTo(tick);
  if (!SCREEN.prefersReducedMotion()) play();
}

export function runUntil(until: Until): void {
  useTools.setState({ condition: until.condition });
  clock.runUntil(until);
}

/** The tick that the run is at or, after a jump, on its way to. */
export function cursorTick(): number {
  return Math.min(clock.heading, LIMITS.ticks);
}

function selector(selectedBy: WorkbenchState['selectedBy']): (selection: ThingId | undefined) => void {
  return (selection) => {
    setState({ selection, selectedBy });
    refresh();
  };
}

export const select = selector('sentence');
export const selectOnStage = selector('stage');
export const selectForUser = selector('page');

export function filterEvents(filter: Partial<Pick<ToolState, 'eventWords' | 'eventsOfSelection'>>): void {
  useTools.setState(filter);
  refresh();
}

export function showPanel(panel: WorkbenchState['panel']): void {
  setState({ panel });
  refresh();
}
