// Signals that lie in a model's file. The worker searches their names, and reads those that the time tools show.
import type { SignalInfo } from '../../engine/signals';
import { player } from './player';

export async function searchSignals(query: string): Promise<readonly SignalInfo[]> {
  return (await player.call((simulation) => simulation.searchSignals(query))) ?? [];
}
