import { integer, type Param } from '../../engine/params';
import { FASTEST_WRITE_MHZ } from './rule';

export function clockParam(group?: string): Param<number> {
  return integer({
    label: 'Clock',
    help: `The chips that were made read their table at 25 MHz, but a write above ${FASTEST_WRITE_MHZ} MHz stores garbage.`,
    default: FASTEST_WRITE_MHZ,
    min: 1,
    max: 25,
    stops: [11, FASTEST_WRITE_MHZ, 25],
    unit: 'MHz',
    live: true,
    group,
  });
}
