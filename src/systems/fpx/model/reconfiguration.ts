// The handshake by which the NID stops one module, writes a new design into it, and starts it again.
// Its wires are active low. Here each is true when asserted.
import { opening, say, type Sentence } from '../../../engine/sentence';
import { noteBlock } from './ledger';
import { erase, type Control } from './module';
import { block } from './names';
import { DESIGNS } from './params';
import { PHASES, type Board, type Phase, type Reconfiguration } from './state';
import { MODULES, type ModuleName } from './wiring';

export const ID_BITS = 3;

export function createReconfiguration(): Reconfiguration {
  return {
    jobs: [],
    request: false,
    idWire: 0,
    idBitsToSend: 0,
    cyclesWritten: 0,
    phase: 'IDLE',
    moduleId: 0,
    completed: 0,
  };
}

export function isAcknowledged({ phase }: Reconfiguration): boolean {
  return phase === 'LOAD' || phase === 'RESET';
}

export function controlOf({ phase, moduleId }: Reconfiguration, name: ModuleName): Control {
  const isChosen = MODULES[moduleId] === name;
  return { enable: !(isChosen && (phase === 'DRAIN' || phase === 'LOAD')), reset: isChosen && phase === 'RESET' };
}

function nextPhase({ phase, request }: Reconfiguration, ready: boolean): Phase {
  const moves = phase === 'IDLE' ? request : phase === 'DRAIN' ? ready : phase === 'LOAD' ? !request : true;
  return moves ? PHASES[(PHASES.indexOf(phase) + 1) % PHASES.length] : phase;
}

function clockNidSide({ state, design }: Board, acknowledged: boolean): void {
  const wires = state.reconfiguration;
  const job = wires.jobs.at(0);
  wires.idWire = 0;
  if (!job) return;
  if (!wires.request) {
    if (acknowledged) return;
    wires.request = true;
    wires.idBitsToSend = ID_BITS;
    wires.cyclesWritten = 0;
  } else if (wires.idBitsToSend > 0) wires.idWire = (MODULES.indexOf(job.module) >> --wires.idBitsToSend) & 1;
  else if (acknowledged && ++wires.cyclesWritten === design.params.loadCycles) {
    state[job.module].design = job.design;
    wires.request = false;
    wires.jobs.shift();
  }
}

function notePhase(board: Board, phase: Phase, name: ModuleName): void {
  const module = block(name);
  const design = DESIGNS[board.state[name].design].toLowerCase();
  const note = (text: () => Sentence): void => noteBlock(board, 'reconfiguration', 'reconfigure', text);
  if (phase === 'DRAIN') note(() => say`ENABLE rises: ${module} must flush.`);
  if (phase === 'LOAD') note(() => say`ACK falls: ${block('nid')} starts to overwrite ${module}.`);
  if (phase === 'RESET') note(() => say`${opening(module)} is reset, and is now a ${design}.`);
}

/** `ready` is each module's READY in the cycle that ends. */
export function clockReconfiguration(board: Board, ready: readonly boolean[]): void {
  const { state } = board;
  const control = state.reconfiguration;
  const { phase: before, idWire } = control;
  const after = nextPhase(control, ready[control.moduleId]);
  clockNidSide(board, isAcknowledged(control));
  if (before.startsWith('ID') && before !== 'IDLE')
    control.moduleId = (before === 'ID2' ? 0 : control.moduleId << 1) | idWire;
  control.phase = after;
  if (after !== before || after === 'LOAD') state.activeAt = state.now;
  if (after === before) return;
  const name = MODULES[control.moduleId];
  if (after === 'LOAD') erase(board, name);
  if (after === 'IDLE') control.completed++;
  notePhase(board, after, name);
}
