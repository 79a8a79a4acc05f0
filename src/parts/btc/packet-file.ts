import type { HexLayout } from '../../lib/tables/hex-lines';
import { PACKET_WORDS } from './packet';

/** The packets of the broadcast switch and its chip, as lines of hex bytes. */
export const PACKET_LINES: HexLayout = {
  line: 'packet',
  value: 'byte',
  digits: 2,
  length: PACKET_WORDS,
  mostLines: 10_000,
};
