// Opening and changing a comparison, and the search for where its sides diverge.
import type { ActionRequest, Edit, Scenario } from '../../../../engine/scenario/scenario';
import type { ThingId } from '../../../../engine/sentence';
import type { Opened, Outcome } from '../../../../session/protocol';
import { ignoreSecondClick } from '../../../../ui/kit/double-click';
import type { Simulation } from '../../../../ui/player/player';
import { callWithFiles, merged } from '../../../../ui/state/named-files';
import type { Pair } from '../../compare/comparison';
import { both, type Both } from '../../divergence';
import { writeComparisonFragment, type LinkedComparison } from '../../formats/comparison-link';
import type { Point } from '../../plan';
import { earlierFiles, retainFiles } from '../files';
import { keepWork } from '../kept-work';
import { complain, useExplore, writeExploreAddress } from '../store';
import { scenarioAt } from '../study/commands';
import { stopRuns } from '../study/runs';
import { SweepWorker, type Service } from '../sweep-worker';
import { clock, players, SIDE_STORES, useCompare } from './sides';

const ADDRESS_INTERVAL_MS = 400;
/** Two designs that never differ would be searched for ever, so the search asks before it goes on. */
const SEARCH_SLICES = 250;

interface Change {
  /** Has both designs checked. */
  readonly check: (service: Service) => Promise<Outcome<Pair>>;
  /** Gives a side its checked scenario. */
  readonly apply: (simulation: Simulation, scenario: Scenario) => Promise<Outcome<Opened>>;
  readonly adopt: (pair: Pair, opened: Both<Opened>) => void;
  /** A refusal stands beside it. */
  readonly field?: string;
}

const { getState, setState } = useCompare;
const worker = new SweepWorker();
/** Aborted when the comparison is closed, so that nothing asked of it reaches the next. */
let lifetime = new AbortController();
let addressTimer: number | undefined;
let isAddressStale = false;

export function comparisonFragment(): string | undefined {
  const { pair, selection, alone } = getState();
  const [a, b] = pair?.sides.map(({ scenario }) => scenario) ?? [];
  const isOnItsWay = players.some(({ state }) => state.stateHash === undefined) && clock.heading !== Infinity;
  const time = isOnItsWay ? clock.heading : clock.now;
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

// B is shown last.
SIDE_STORES[1].subscribe(({ position }, before) => getState().pair && position !== before.position && updateAddress());

export async function searchOn(): Promise<void> {
  const { pair } = getState();
  setState({ isSearching: true });
  for (let slice = 0; slice < SEARCH_SLICES; slice++) {
    const outcome = await worker.consult(async ({ comparison }) => ({ value: await comparison.seekDivergence() }));
    if (getState().pair !== pair) return;
    if ('problem' in outcome) complain({ message: `${outcome.problem.message} Reload the page to go on.` });
    else setState({ search: outcome.value });
    if ('problem' in outcome || outcome.value.isOver) break;
  }
  setState({ isSearching: false });
}

/** `documents` name the earlier files that it may read, besides the `given` ones. */
function change(wanted: Change, given: readonly File[] = [], documents?: readonly unknown[]): Promise<boolean> {
  const { signal } = lifetime;
  const { check, apply, adopt, field } = wanted;
  const scenariosOf = (pair: Pair | undefined): Scenario[] => pair?.sides.map(({ scenario }) => scenario) ?? [];
  const attempt = async (): Promise<boolean> => {
    const files = merged(await earlierFiles(documents ?? scenariosOf(getState().pair)), given);
    if (signal.aborted) return false;
    const outcome = await worker.consult(check, files);
    if ('value' in outcome) await retainFiles(scenariosOf(outcome.value), files);
    if (signal.aborted) return false;
    if ('problem' in outcome) {
      complain(outcome.problem, (more) => void change(wanted, merged(given, more), documents), field, given);
      return false;
    }
    const pair = outcome.value;
    const [{ outcome: a }, { outcome: b }] = await Promise.all(
      both(pair.sides, ({ scenario }, side) => callWithFiles(players[side], (own) => apply(own, scenario))),
    );
    if (signal.aborted) return false;
    if (!a || !b || 'problem' in a || 'problem' in b) {
      complain({ message: 'The simulator stopped. Reload the page to go on.' });
      return false;
    }
    const fieldNote = { field, message: pair.sideEffects };
    useExplore.setState({ isComparing: true, trouble: undefined, fieldProblem: undefined, fieldNote });
    adopt(pair, [a.value, b.value]);
    void searchOn();
    return true;
  };
  return players[0].enqueue(() => players[1].enqueue(attempt));
}

export function openComparison(linked: LinkedComparison, how?: 'pushState'): Promise<boolean> {
  const { a, b, time, selection, alone } = linked;
  closeComparison();
  for (const player of players) player.wake();
  const opening: Change = {
    check: ({ comparison }) => comparison.open(a, b),
    apply: (simulation, scenario) => simulation.open({ scenario }),
    adopt(pair, opened) {
      stopRuns();
      both(players, (player, side) => player.begin(opened[side]));
      clock.jumpTo(time);
      setState({ pair, search: undefined, selection, alone });
      showComparisonAddress(how);
    },
  };
  return change(opening, [], [a, b]);
}

export function closeComparison(): void {
  keepComparison();
  lifetime.abort();
  lifetime = new AbortController();
  setState({ pair: undefined, playing: false });
  for (const player of players) player.close();
  worker.stop();
}

/** Both sides have one seed. A point stands for its first seed unless another ended badly, and that is the one to see. */
export async function comparePoints(points: readonly Point[]): Promise<boolean> {
  const first = useExplore.getState().draft?.plan.seeds[0];
  const { seed } = points.find((point) => point.seed !== first) ?? points[0];
  const scenarios = await Promise.all(points.map((point) => scenarioAt({ ...point, seed })));
  return !scenarios.includes(undefined) && openComparison({ a: scenarios[0], b: scenarios[1], time: 0 }, 'pushState');
}

function adoptChanged(pair: Pair, opened: Both<Opened>, selection = pair.selection): void {
  setState({ pair, search: undefined, selection });
  both(players, (player, side) => player.adopt(opened[side]));
  showComparisonAddress();
}

/** `files` are those that the edits name. */
export function editSides(
  field: string | undefined,
  edits: Both<Edit | undefined>,
  files?: readonly File[],
): Promise<boolean> {
  const check: Change['check'] = ({ comparison }) => comparison.edit(edits, getState().selection);
  return change(
    { check, apply: (simulation, scenario) => simulation.switchTo(scenario), adopt: adoptChanged, field },
    files,
  );
}

/** Does the same to both machines, so that they go on being offered the same traffic. */
export function act(request: ActionRequest): Promise<boolean> {
  if (request.type !== 'set') ignoreSecondClick();
  const times = both(players, ({ state }) => state.position.time);
  const action = { time: Math.max(...times), ...request };
  return change({
    check: ({ comparison }) => comparison.act(action),
    apply: (simulation) => simulation.act(action),
    adopt(pair, opened) {
      // One selection serves both sides, so it must have one name on both.
      const [sent, ...others] = new Set(opened.filter((_, side) => times[side] === action.time).map((own) => own.sent));
      adoptChanged(pair, opened, (others.length === 0 ? sent : undefined) ?? getState().selection);
    },
  });
}

export function select(selection: ThingId | undefined): void {
  setState({ selection });
  clock.refresh();
}

export function showAlone(alone: 0 | 1 | undefined): void {
  setState({ alone });
  updateAddress();
}
