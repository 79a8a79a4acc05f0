import type { Tutor } from '../../session/lessons/tutor';
import { Desk } from '../analysis/desk';

/** A worker of its own, so that a slow lesson never holds up the stage, and can be stopped. */
export function tutorDesk(): Desk<Tutor> {
  return new Desk<Tutor>('tutor');
}
