// The parameters of a channel, for any system that has one.
import { choice, flag, integer, type Param, type ValuesOf } from '../../../engine/params';
import { capitalized } from '../../../engine/sentence';
import { recordOf } from '../../../lib/records';
import { ADDRESS_MAPS } from './address-map';
import type { DramOptions } from './spec';
import { GRADES, TIMING_MEANINGS, TIMING_NAMES, timingOf, type TimingName } from './timing';

const USUAL_GRADE = 'ddr3-1333';

function timingParam(name: TimingName): Param<number> {
  return integer({
    label: name,
    help: `${capitalized(TIMING_MEANINGS[name])}. It follows the speed grade until you set it.`,
    unit: 'cycles',
    default: timingOf(USUAL_GRADE)[name],
    min: name === 'tRTRS' ? 0 : 1,
    max: name === 'tREFI' ? 1_000_000 : 1000,
    group: 'Timing',
  });
}

export const timingParams = recordOf(TIMING_NAMES, timingParam);

export const channelParams = {
  pagePolicy: choice({
    label: 'Page policy',
    help: 'Open: a row stays open for later hits. Closed: every access closes its row.',
    default: 'open',
    options: { open: 'Open', closed: 'Closed' },
  }),
  addressMap: choice({
    label: 'Address map',
    help: 'Which bits pick the row, the bank and the column, from the highest down.',
    default: 'row-bank-column',
    options: ADDRESS_MAPS,
  }),
  grade: choice({
    label: 'Speed grade',
    help: 'The clock and the timing table of a 1 Gb x8 DDR3 chip.',
    default: USUAL_GRADE,
    options: recordOf(GRADES, (grade) => grade.toUpperCase()),
    group: 'DRAM',
  }),
  refresh: flag({ label: 'Refresh', help: 'Whether all banks stop every tREFI.', default: true, group: 'DRAM' }),
};

export type ChannelParams = ValuesOf<typeof channelParams>;

export function channelOptions({ pagePolicy, addressMap, grade, refresh }: ChannelParams): Partial<DramOptions> {
  return { pagePolicy, addressMap, grade, hasRefresh: refresh };
}
