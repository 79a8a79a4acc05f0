// The designs that flitscope still gets wrong, by the first words of the judge's faults. Any other fault fails.
import { SEED } from '../../../stress/depth';

const COUNTS = ['packets', 'latency'];

const WITH_MAP: Record<number, string[]> = {
  // It had locked before the dump began, so every wait is a guess.
  176: ['cycle'],
  // A gap in the dump puts the count of a packet's flits out of step.
  275: COUNTS,
};

const WITH_NO_MAP: Record<number, string[]> = {
  ...WITH_MAP,
  // A source has lost its only credit, and looks idle.
  29: ['missed hang'],
  // These lock within a few packets.
  53: COUNTS,
  61: ['refused'],
  301: ['verdict'],
  // All their flits look alike.
  ...Object.fromEntries([81, 256, 288, 293].map((design) => [design, COUNTS])),
  237: ['latency'],
  313: ['latency'],
  // These dumps come on in mid-run.
  210: ['transfers', ...COUNTS],
  243: ['cause'],
  284: ['cause'],
  343: ['verdict'],
};

export function isKnown(design: number, isMapped: boolean, fault: string) {
  return SEED === 1 && (isMapped ? WITH_MAP : WITH_NO_MAP)[design]?.includes(fault.split(':')[0]);
}
