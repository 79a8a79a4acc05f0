import type { Model, System } from '../../../engine/contract';
import { auditCore } from '../../../parts/memory/core/readings';
import { auditShaper } from '../../../parts/memory/shaper/readings';
import { auditNetwork } from '../../../parts/network/readings/audit';
import { instantsUntil, MICROSECOND } from '../../../parts/payne/boards/clocks';
import { boardsModel } from '../../../parts/payne/boards/model';
import { auditBoards } from '../../../parts/payne/boards/readings/audit';
import { machineActions } from './actions';
import { designOf, type Design } from './design';
import { machineParams, tailor, type MachineParams } from './params';
import { frameOf, sceneOf, type MachineFocus } from './readings/frame';
import { inspect } from './readings/inspect';
import { meshNames } from './readings/meshes';
import { machineMetrics, metricsOf, trendsOf } from './readings/metrics';
import { machineSignals } from './readings/signals';
import { statusOf } from './readings/status';
import { machineWaits } from './readings/waits';
import { clockChips, initialState, isFinished, isIdle, type MachineState } from './state';

/** About what a few requests need. */
const SHORT_RUN = 0.7 * MICROSECOND;

function audit(design: Design, state: MachineState): string[] {
  const ofChips = design.chips.flatMap(({ node, tiles }) => [
    ...auditNetwork(design.network, state.chips[node].mesh, meshNames(design, node)),
    ...state.chips[node].tiles.flatMap(({ core, shaper }, index) => [
      ...auditCore(tiles[index].core, core),
      ...auditShaper(tiles[index].shaper, shaper),
    ]),
  ]);
  return [...auditBoards(design.spec, state), ...ofChips];
}

function build(_params: MachineParams, design: Design): Model<MachineState> {
  return {
    scene: sceneOf(design),
    initial: (seed) => initialState(design, seed),
    ...boardsModel<MachineState>(design, (state, tracker) => clockChips(design, state, tracker)),
    ...machineActions(design),
    finished: (state) => isFinished(design, state),
    isOutOfTime: ({ ledger }) => ledger.now >= design.duration,
    likelyEnd: ({ ledger }) =>
      instantsUntil(design.spec.periods, Math.max(ledger.now, isIdle(design) ? SHORT_RUN : design.duration)),
    status: (state) => statusOf(design, state),
    frame: (state, focus, selection, knot) =>
      frameOf(design, state, { ...(focus as MachineFocus | undefined), selection, knot }),
    inspect: (state, id) => inspect(design, state, id),
    ...machineSignals(design),
    trends: trendsOf(design),
    metrics: (state) => metricsOf(design, state),
    audit: (state) => audit(design, state),
    waits: machineWaits(design),
  };
}

export const machine: System<MachineParams, Design, MachineState> = {
  id: 'machine',
  version: 2,
  params: machineParams,
  inputs: {},
  metrics: machineMetrics,
  tailor,
  prepare: designOf,
  build,
};
