import { clockEncoder, createEncoder } from '../../parts/nowatzyk/pulse-code';

/** The encoder's states that any inputs can reach. Without a threshold it needs no count. */
export function encoderStates(threshold: number): number {
  const states = [createEncoder()];
  const seen = new Set([JSON.stringify(states[0])]);
  for (const state of states) {
    for (let input = 0; input < 8; input++) {
      const next = { ...state };
      clockEncoder(next, threshold, input & 3, input >= 4);
      if (threshold === Infinity) next.balance = 0;
      const key = JSON.stringify(next);
      if (!seen.has(key)) states.push(next);
      seen.add(key);
    }
  }
  return states.length;
}
