import type { DramScheduler } from '.';

export const records: DramScheduler[] = [
  { name: 'round-robin', label: 'Round robin', order: 10 },
  // First ready, then first come: row hits go before all else. Rixner and others, "Memory Access Scheduling".
  { name: 'fr-fcfs', label: 'FR-FCFS', order: 20, ranking: { rank: (_, isHit) => (isHit ? 1 : 0) } },
  // First come, first served: all rank alike, so each bank takes its oldest request.
  { name: 'fcfs', label: 'FCFS', order: 30, ranking: { rank: () => 0 } },
];
