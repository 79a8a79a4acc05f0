import { PACKET_WORDS } from '../parts/btc/packet';
import type { HexLayout } from './hex-lines';

/** The packets of the broadcast switch and its chip, as lines of hex bytes. */
export const PACKET_LINES: HexLayout = {
  line: 'packet',
  value: 'byte',
  digits: 2,
  length: PACKET_WORDS,
  mostLines: 10_000,
};
