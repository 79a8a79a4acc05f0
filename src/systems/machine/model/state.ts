// A line of boards, with a chip on each.
import { pick } from '../../../lib/records';
import { readCredits, setAllowance } from '../../../parts/memory/shaper/shaper';
import { createBoards, type Boards } from '../../../parts/payne/boards/boards';
import { createUsage, readUsage, type Reading, type Usage } from '../../../parts/payne/boards/usage';
import type { Tracker } from '../../../parts/payne/packets/ledger';
import { clockChip, createChip } from './chip';
import type { Chip } from './chip-state';
import { BINS, type Design } from './design';

export interface MachineState extends Boards {
  readonly chips: Chip[];
  /** The live parameters. */
  readonly shaping: { shaped: string; credits: string };
  readonly usage: Usage;
}

export function applyShaping({ chips, shaping }: MachineState): void {
  const allowance = readCredits(shaping.credits, BINS);
  for (const [node, { tiles }] of chips.entries()) {
    for (const [index, { shaper }] of tiles.entries()) {
      const isOn = shaping.shaped === 'all' || (shaping.shaped === 'neighbour' && node === 0 && index === 0);
      setAllowance(shaper, isOn ? allowance : undefined);
    }
  }
}

export function initialState(design: Design, seed: number): MachineState {
  const state = {
    ...createBoards(design.spec, seed),
    chips: design.chips.map((chip) => createChip(design, chip, seed)),
    shaping: pick(design.params, ['shaped', 'credits']),
    usage: createUsage(design.gauges.length),
  };
  applyShaping(state);
  return state;
}

export function clockChips(design: Design, state: MachineState, tracker: Tracker): void {
  for (const chip of design.chips) clockChip(design, state, chip, state.chips[chip.node], tracker);
}

export function isIdle({ params }: Design): boolean {
  return params.program === 'idle' && params.neighbour === 'same';
}

/** Programs never end, so the duration does. */
export function isFinished(design: Design, { ledger }: MachineState): boolean {
  return ledger.now >= design.duration || (isIdle(design) && ledger.travelling === 0);
}

/** Lately or, once the run has ended, over all of it. */
export function readingsOf(design: Design, state: MachineState): Reading[] {
  return readUsage(design.gauges, state, state.ledger.now, isFinished(design, state) ? undefined : state.usage);
}
