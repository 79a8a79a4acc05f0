// The table construction as the first part of a run, one attempt to a tick.
import type { Agenda } from '../../../parts/network/route-tables/agenda';
import {
  startConstruction,
  stepConstruction,
  type Attempt,
  type Construction,
} from '../../../parts/network/route-tables/construction';

const RECENT = 5;

export interface Building {
  /** The agenda in use. */
  key: number;
  work: Construction;
  /** The latest first. */
  recent: Attempt[];
  attempts: number;
  refusals: number;
}

export function startBuilding([first]: readonly Agenda[]): Building {
  return { key: 0, work: startConstruction(first), recent: [], attempts: 0, refusals: 0 };
}

export function hasEnded(agendas: readonly Agenda[], { key, work }: Building): boolean {
  return work.phase === 'built' || (work.phase === 'failed' && key === agendas.length - 1);
}

export function stepBuilding(agendas: readonly Agenda[], building: Building): Attempt | undefined {
  if (building.work.phase === 'failed')
    Object.assign(building, { work: startConstruction(agendas[++building.key]), recent: [] });
  const attempt = stepConstruction(agendas[building.key], building.work);
  if (!attempt) return undefined;
  building.recent = [attempt, ...building.recent].slice(0, RECENT);
  building.attempts++;
  if (attempt.outcome !== 'accepted') building.refusals++;
  return attempt;
}

export function ticksToBuild(agendas: readonly Agenda[]): number {
  if (agendas.length === 0) return 0;
  let ticks = 0;
  for (const building = startBuilding(agendas); !hasEnded(agendas, building); ticks++) stepBuilding(agendas, building);
  return ticks;
}
