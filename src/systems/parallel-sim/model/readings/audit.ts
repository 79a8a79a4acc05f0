import type { Machine } from '../machine';
import type { SimState } from '../state';

const ROUNDING = 1e-9;

export function audit({ wiring, partition, circuit, firstEvent }: Machine, state: SimState): string[] {
  const { totals, events, queued, netValue, evaluating, communicating } = state;
  const problems: string[] = [];
  const heard = state.pinValue.slice();
  queued.forEach((count, processor) => {
    for (const event of events.subarray(firstEvent[processor], firstEvent[processor] + count)) {
      heard[event >> 1] = event & 1;
      if (partition.owner[wiring.componentOfPin[event >> 1]] !== processor)
        problems.push(`P${processor} holds an event for another processor's pin.`);
    }
    if (evaluating[processor] + communicating[processor] > totals.runTime * (1 + ROUNDING))
      problems.push(`P${processor} has worked for longer than the run has lasted.`);
  });
  const stale = wiring.netOfPin.find((net, pin) => heard[pin] !== netValue[net]);
  if (stale !== undefined) problems.push(`A change of ${circuit.netNames[stale]} was lost on its way to a pin.`);
  const sent = totals.dataMessages + totals.clockMessages;
  if (sent !== totals.delivered) problems.push(`${sent} messages were sent, and ${totals.delivered} delivered.`);
  return problems;
}
