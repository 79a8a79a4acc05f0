// The shaper's rivals. Each file of this folder may export `records`.
import { Registry } from '../../../../lib/registry';
import type { Throttle } from '../policy';

export const THROTTLES = new Registry<Throttle>('throttle', import.meta.glob('./*.ts', { eager: true }));

/** Undefined for the shaper itself, and for no throttle. */
export function throttleNamed(name: string): Throttle | undefined {
  return THROTTLES.all().find((throttle) => throttle.name === name);
}
