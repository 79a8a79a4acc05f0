import type { Throttle } from '../design';
import type { MittsParams } from '../params';
import { fst } from './fst';
import { memguard } from './memguard';
import { staticBandwidth } from './static';

export const THROTTLES: Readonly<Partial<Record<MittsParams['throttle'], Throttle>>> = {
  static: staticBandwidth,
  fst,
  memguard,
};
