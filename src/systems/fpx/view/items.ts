// What the board and its close-ups draw alike.
import { hex } from '../../../lib/tables/hex-lines';
import type { Item, Tone } from '../../../ui/kit/diagram';
import { cellMention } from '../model/names';
import type { FpxFrame, ModuleFrame } from '../model/readings/frame';
import type { Slot } from '../model/state';

/** Without its "#", for a narrow slot. */
export function slotItem(id: number): Item {
  return { ...cellMention(id), text: String(id) };
}

/** Undefined for an empty slot, and for the harmless read that an idle owner leaves on the bus. */
export function accessItem(slot: Slot | null): Item | undefined {
  if (!slot || !(slot.meant || slot.write)) return undefined;
  const text = `${slot.write ? 'W' : 'R'} ${hex(slot.address, 1)}`;
  return { text, identity: slot.cell || undefined, tone: slot.meant ? undefined : 'fault' };
}

export const MODULE_STATES = ['RUNNING', 'FLUSHING', 'READY', 'BLANK', 'RESET'] as const;

export function moduleState({ enable, reset, ready, isBlank }: ModuleFrame): (typeof MODULE_STATES)[number] {
  if (reset) return 'RESET';
  if (isBlank) return 'BLANK';
  if (enable) return 'RUNNING';
  return ready ? 'READY' : 'FLUSHING';
}

export function moduleTone(module: ModuleFrame): Tone | undefined {
  const state = moduleState(module);
  return state === 'RUNNING' ? undefined : state === 'BLANK' ? 'active' : 'waiting';
}

export function ccpState({ ccp, links }: FpxFrame): 'IDLE' | 'RECEIVE' | 'COMMAND' | 'BLOCKED' {
  if (ccp.running) return 'COMMAND';
  if (ccp.inbox.length === 0) return 'IDLE';
  return links.ccpIn.cell === ccp.inbox[0] ? 'RECEIVE' : 'BLOCKED';
}
