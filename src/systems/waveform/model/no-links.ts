// A dump in which nothing was found. The page opens it all the same, so that its user can name the links there.
import type { Model } from '../../../engine/contract';
import { status } from '../../../engine/readouts';
import { InputError } from '../../../lib/errors';
import type { NotFoundError, Understanding } from '../finder/understanding';
import type { LinkMap } from '../map/link-map';

export function withoutLinks({ message }: NotFoundError, map: LinkMap = { links: [] }): Understanding {
  return { map, isGiven: false, links: [], names: [], leftOut: [], notes: [], problem: message };
}

/** It has no verdict to give, and nothing to model. */
export function unfinished(problem: string): Pick<Model, 'status' | 'diagnose' | 'simulation'> {
  const remedy = 'Drop a map here, or add links under “See and correct the links”.';
  const told = status('no-links', 'fault', 'No links were found', `${problem} ${remedy}`);
  const refuse = (): never => {
    throw new InputError(problem, 'dump');
  };
  return { status: () => told, diagnose: refuse, simulation: undefined };
}
