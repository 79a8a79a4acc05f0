// The comparison's state, and the one request in flight that keeps both sides at the clock's time.
import { create } from 'zustand';
import type { Edit, ActionRequest } from '../../../../engine/scenario/scenario';
import type { ThingId } from '../../../../engine/sentence';
import type { Outcome } from '../../../../session/protocol';
import { ignoreSecondClick } from '../../../../ui/kit/double-click';
import { feedOf } from '../../../../ui/state/feed';
import { merged } from '../../../../ui/state/named-files';
import { LONGEST_LAPSE_MS, nextRefresh } from '../../../../ui/state/refresh';
import { USUAL_SPEED } from '../../../../ui/state/store';
import type { DivergenceSearch, Pair, PairSnapshot } from '../../compare/comparison';
import { both, type Both } from '../../divergence';
import { writeComparisonFragment, type LinkedComparison } from '../../formats/comparison-link';
import type { Point } from '../../plan';
import { earlierFiles, retainFiles } from '../files';
import { keepWork } from '../kept-work';
import { complain, useExplore, writeExploreAddress } from '../store';
import { scenarioAt } from '../study/commands';
import { stopRuns } from '../study/runs';
import { SweepWorker, type Service } from '../sweep-worker';

const STEP_GLIDE_MS = 260;
const ADDRESS_INTERVAL_MS = 400;
/** Two designs that never differ would be searched for ever, so the search asks before it goes on. */
const SEARCH_SLICES = 250;

type Question = (service: Service) => Promise<Outcome<Pair>>;

interface Comparing {
  readonly pair?: Pair;
  /** Those that the sides name and do not carry. */
  readonly files: readonly File[];
  readonly snapshot?: PairSnapshot;
  /** The time that the clock is heading for. */
  readonly goal: number;
  readonly playing: boolean;
  /** In ticks a second. */
  readonly speed: number;
  readonly selection?: ThingId;
  /** One side alone has the whole width, which a wide diagram needs. */
  readonly alone?: 0 | 1;
  readonly search?: DivergenceSearch;
  readonly isSearching: boolean;
}

export const useCompare = create<Comparing>(() => ({
  files: [],
  goal: 0,
  playing: false,
  speed: USUAL_SPEED,
  isSearching: false,
}));

const { getState, setState } = useCompare;
const worker = new SweepWorker();
let focuses: Both<unknown> = [undefined, undefined];
let isStale = false;
let isPulling = false;
let isAddressStale = false;
/** An answer from before the latest closing is for a comparison that has gone. */
let closings = 0;
let addressTimer: number | undefined;
let queue: Promise<unknown> = Promise.resolve();

export function comparisonFragment(): string | undefined {
  const { pair, snapshot, goal, playing, selection, alone } = getState();
  const [a, b] = pair?.sides.map(({ scenario }) => scenario) ?? [];
  const isOnItsWay = !playing && !snapshot?.arrived && goal !== Infinity;
  const time = isOnItsWay ? Math.floor(goal) : (snapshot?.time ?? 0);
  try {
    return pair && writeComparisonFragment({ a, b, time, selection, alone });
  } catch {
    // It is too large for a link.
    return undefined;
  }
}

/** Keeps the comparison on screen, and returns its address. */
function keepComparison(): string | undefined {
  const system = getState().pair?.sides[0].scenario.system;
  const address = useExplore.getState().isComparing ? comparisonFragment() : undefined;
  if (system !== undefined && address !== undefined) keepWork(system, 'compare', { address });
  return address;
}

export function showComparisonAddress(how?: 'pushState'): void {
  const address = keepComparison();
  if (address !== undefined) writeExploreAddress(address, how);
}

/** At once, and then at intervals for as long as the comparison changes. Browsers limit how often it may be written. */
function updateAddress(): void {
  isAddressStale = addressTimer !== undefined;
  if (isAddressStale) return;
  showComparisonAddress();
  addressTimer = window.setTimeout(() => {
    addressTimer = undefined;
    if (isAddressStale) updateAddress();
  }, ADDRESS_INTERVAL_MS);
}

function publish(snapshot: PairSnapshot, asked: number): void {
  const { pair, playing, speed, goal } = getState();
  if (pair?.build !== snapshot.build) return;
  both(snapshot.sides, ({ tick, frame }, side) =>
    feedOf(pair.sides[side]).show(tick, frame, playing ? 1000 / speed : STEP_GLIDE_MS),
  );
  const isOver = snapshot.arrived && snapshot.nextTime === Infinity && goal === asked;
  setState({ snapshot, ...(isOver && { playing: false, goal: snapshot.time }) });
  isStale ||= !snapshot.arrived || (isOver && playing);
  updateAddress();
}

async function pull(): Promise<void> {
  let pacedAt = performance.now();
  while (getState().pair && (isStale || getState().playing)) {
    const { pair, playing, speed, snapshot, selection } = getState();
    const lapse = Math.min(LONGEST_LAPSE_MS, performance.now() - pacedAt) / 1000;
    pacedAt = performance.now();
    if (playing && pair && snapshot?.arrived) setState(({ goal }) => ({ goal: goal + speed * lapse * pair.tickTime }));
    const time = getState().goal;
    if (isStale || time >= (snapshot?.nextTime ?? 0)) {
      isStale = false;
      publish(
        await worker.call(({ comparison }) => comparison.look({ time, focuses, selection, hash: !playing })),
        time,
      );
    }
    if (playing) await nextRefresh();
  }
}

/** Closing the comparison rejects the call in flight, and that is no failure. */
function fail({ message }: Error): void {
  if (!getState().pair) return;
  setState({ playing: false, isSearching: false });
  complain({ message: `The simulator stopped: ${message}. Reload the page to go on.` });
}

function refresh(changes: Partial<Comparing> = {}): void {
  setState(changes);
  isStale = true;
  if (isPulling) return;
  isPulling = true;
  void pull()
    .catch(fail)
    .finally(() => {
      isPulling = false;
      if (isStale && getState().pair && !useExplore.getState().trouble) refresh();
    });
}

export async function searchOn(): Promise<void> {
  const { pair } = getState();
  setState({ isSearching: true });
  for (let slice = 0; slice < SEARCH_SLICES; slice++) {
    const search = await worker.call(({ comparison }) => comparison.seekDivergence()).catch(fail);
    if (!search || getState().pair !== pair || search.build !== pair?.build) return;
    setState({ search });
    if (search.isOver) break;
  }
  setState({ isSearching: false });
}

/** Asks for a new pair, and gives it with the files that it still needs. */
async function consult(
  ask: Question,
  given: readonly File[],
): Promise<Outcome<Pick<Required<Comparing>, 'pair' | 'files'>>> {
  const outcome = await worker.consult(ask, given);
  if ('problem' in outcome) return outcome;
  const scenarios = outcome.value.sides.map(({ scenario }) => scenario);
  return { value: { pair: outcome.value, files: await retainFiles(scenarios, given) } };
}

function adopt(changes: Partial<Comparing>, field?: string): void {
  const fieldNote = { field, message: changes.pair?.sideEffects };
  refresh({ search: undefined, ...changes });
  useExplore.setState({ isComparing: true, trouble: undefined, fieldProblem: undefined, fieldNote });
  void searchOn();
}

function change(ask: Question, field?: string, given: readonly File[] = []): Promise<boolean> {
  const closed = closings;
  const done = queue.then(async () => {
    if (closed !== closings) return false;
    const files = merged(getState().files, given);
    const outcome = await consult(ask, files);
    if (closed !== closings) return false;
    if ('problem' in outcome) {
      complain(outcome.problem, (more) => void change(ask, field, merged(given, more)), field, given);
      return false;
    }
    adopt({ ...outcome.value, selection: outcome.value.pair.selection }, field);
    showComparisonAddress();
    return true;
  });
  queue = done;
  return done;
}

export async function openComparison(
  linked: LinkedComparison,
  how?: 'pushState',
  given: readonly File[] = [],
): Promise<boolean> {
  const { a, b, time, selection, alone } = linked;
  closeComparison();
  const closed = closings;
  const files = merged(await earlierFiles([a, b]), given);
  if (closed !== closings) return false;
  const outcome = await consult(({ comparison }) => comparison.open(a, b), files);
  if (closed !== closings) return false;
  if ('problem' in outcome) {
    complain(outcome.problem, (more) => void openComparison(linked, how, merged(given, more)), undefined, given);
    return false;
  }
  stopRuns();
  adopt({ ...outcome.value, goal: time, snapshot: undefined, selection, alone });
  showComparisonAddress(how);
  return true;
}

export function closeComparison(): void {
  keepComparison();
  closings++;
  setState({ pair: undefined, playing: false });
  focuses = [undefined, undefined];
  worker.stop();
}

/** Both sides have one seed. A point stands for its first seed unless another ended badly, and that is the one to see. */
export async function comparePoints(points: readonly Point[]): Promise<boolean> {
  const first = useExplore.getState().draft?.plan.seeds[0];
  const { seed } = points.find((point) => point.seed !== first) ?? points[0];
  const scenarios = await Promise.all(points.map((point) => scenarioAt({ ...point, seed })));
  return !scenarios.includes(undefined) && openComparison({ a: scenarios[0], b: scenarios[1], time: 0 }, 'pushState');
}

/** `files` are those that the edits name. */
export function editSides(
  field: string | undefined,
  edits: Both<Edit | undefined>,
  files?: readonly File[],
): Promise<boolean> {
  return change(({ comparison }) => comparison.edit(edits, getState().selection), field, files);
}

export function act(request: ActionRequest): Promise<boolean> {
  if (request.type !== 'set') ignoreSecondClick();
  return change(async ({ comparison }) => {
    const outcome = await comparison.act(request);
    return 'value' in outcome
      ? { value: { ...outcome.value, selection: outcome.value.selection ?? getState().selection } }
      : outcome;
  });
}

export function jumpTo(goal: number): void {
  refresh({ goal: Math.max(0, goal), playing: false });
}

/** Goes to the neighbouring instant of either side. With one clock, quick presses add up. */
export function step(by: 1 | -1): void {
  const { pair, snapshot, goal, playing } = getState();
  if (!snapshot) return;
  if (pair?.timeUnit !== 'ps') jumpTo((playing || goal === Infinity ? snapshot.time : Math.floor(goal)) + by);
  else jumpTo(by < 0 ? snapshot.time - 1 : snapshot.nextTime);
}

export function play(): void {
  const { snapshot, goal } = getState();
  refresh({ playing: true, goal: snapshot?.nextTime === Infinity ? 0 : goal });
}

export function pause(): void {
  jumpTo(getState().snapshot?.time ?? 0);
}

export function select(selection: ThingId | undefined): void {
  refresh({ selection });
}

export function showAlone(alone: 0 | 1 | undefined): void {
  refresh({ alone });
}

/** One for each side. They keep their identity, since views list them among their effects' dependencies. */
export const FOCUS_SETTERS = both([0, 1], (side) => (focus: unknown) => {
  focuses = both(focuses, (old, i) => (i === side ? focus : old));
  refresh();
});
