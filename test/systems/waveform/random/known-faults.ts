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
  176: ['verdict'],
  // The dump is cut off before the first transfer.
  61: ['refused'],
  // All their flits look alike.
  237: ['latency'],
  313: ['latency'],
  // After a gap, too little is seen to learn where packets end.
  243: ['cause'],
  343: ['verdict'],
};

export function isKnown(design: number, isMapped: boolean, fault: string) {
  return SEED === 1 && (isMapped ? WITH_MAP : WITH_NO_MAP)[design]?.includes(fault.split(':')[0]);
}
