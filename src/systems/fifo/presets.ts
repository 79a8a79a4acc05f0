import type { Preset } from '../../engine/contract';

/** Long enough for many laps, and short enough for the scrubber to reach each tick. */
const maxTicks = 600;
const ticksPerSecond = 4;
const expectMishaps = true;

export const fifoPresets: readonly Preset[] = [
  {
    id: 'why-gray-code',
    title: 'Why Gray code?',
    summary:
      'The wires of each pointer have different delays, so the other clock often samples a change half-way. In Gray ' +
      'code only one bit is changing, and the sample is the old count or the new. Switch to binary and compare the ' +
      'false samples.',
    params: { skew: 6, writePattern: '1111011', readPattern: '11011', maxTicks },
    waves: ['wclk', 'wptrGray', 'rclk', 'wsync2', 'empty'],
    ticksPerSecond,
    pictureTick: 22,
  },
  {
    id: 'binary-pointers',
    title: 'What goes wrong with binary pointers?',
    summary:
      'A binary count changes several bits at once, and the reader catches mixes of old and new: counts that never ' +
      'were. Yet no word is lost. A pointer that is changing has just made one more move safe, and a false sample ' +
      'allows only one.',
    params: { design: 'binary', depth: 8, skew: 8, readPeriod: 13, maxTicks },
    waves: ['wclk', 'wptr', 'rclk', 'wsync1', 'wsync2'],
    ticksPerSecond,
    pictureTick: 26,
  },
  {
    id: 'no-synchronizer',
    title: 'Why synchronize at all?',
    summary:
      'Here each flag comes straight from the other clock’s pointer. When it changes just before an edge, the ' +
      'pointer and its client can read it differently, and a word is lost or repeated. The window is about a ' +
      'hundred times a real one, so that you need not wait.',
    params: {
      design: 'naive',
      depth: 8,
      writePeriod: 13,
      readPeriod: 10,
      metastableWindow: 3,
      expectMishaps,
      maxTicks,
    },
    waves: ['wclk', 'wptr', 'rclk', 'empty', 'rdata'],
    ticksPerSecond,
    pictureTick: 34,
  },
  {
    id: 'how-many-stages',
    title: 'How many flip-flops are enough?',
    summary:
      'These flip-flops are made very slow to settle, so a metastable bit, shown as “?”, sometimes outlasts a ' +
      'period. Select a flip-flop for the mean time between failures, then change the stages under More.',
    params: {
      depth: 8,
      writePeriod: 13,
      readPeriod: 10,
      metastableWindow: 4,
      settlingTime: 4,
      expectMishaps,
      maxTicks: 2000,
    },
    waves: ['wptrGray', 'rclk', 'wsync1', 'wsync2', 'empty'],
    ticksPerSecond,
    pictureTick: 25,
  },
  {
    id: 'wrong-full-test',
    title: 'Why does full test two bits?',
    summary:
      'This FIFO tests its Gray pointers as if they were binary: top bit different, the rest equal. That finds the ' +
      'read pointer’s mirror image, not the count one lap on. Full rises at the wrong times, and unread words are ' +
      'overwritten.',
    params: { fault: 'full-test', depth: 4, readPeriod: 36, expectMishaps, maxTicks },
    waves: ['wclk', 'wptrGray', 'rsync2', 'full', 'held'],
    ticksPerSecond,
    pictureTick: 9,
  },
  {
    id: 'gray-mirror',
    title: 'How is the Gray code built?',
    summary:
      'Each half of the code is the mirror image of the other, and so is each half of each half. Watch the write ' +
      'pointer run until it is one lap ahead of the read pointer that it sees: their top two bits then differ.',
    params: { depth: 8, readPeriod: 36, maxTicks },
    waves: ['wclk', 'wptr', 'wptrGray', 'rsync2', 'full'],
    closeUp: 'code',
    ticksPerSecond,
    pictureTick: 22,
  },
  {
    id: 'glitching-encoder',
    title: 'Why must the Gray code come from a register?',
    summary:
      'The wires come straight from the XOR gates that encode a binary counter. While its bits ripple, the gates ' +
      'glitch, and the reader catches false counts just as it does with binary pointers.',
    params: { fault: 'encoder', encoderSkew: 8, depth: 8, readPeriod: 13, maxTicks },
    waves: ['wclk', 'wptrGray', 'rclk', 'wsync1', 'wsync2'],
    ticksPerSecond,
    pictureTick: 26,
  },
  {
    id: 'one-side-reset',
    title: 'What if only one side is reset?',
    summary:
      'At 90 ns the read pointer goes back to 0 and the write pointer does not. The reader takes the old words for new ones and delivers them again.',
    params: { fault: 'reset-reader', resetAt: 90, expectMishaps, depth: 8, writePeriod: 16, readPeriod: 10, maxTicks },
    waves: ['wptr', 'rclk', 'rptr', 'empty', 'rdata'],
    ticksPerSecond: 6,
    pictureTick: 21,
  },
  {
    id: 'by-hand',
    title: 'How long does one word take?',
    summary:
      'One word is pushed for you. Count the read edges until empty falls. Then press Push and Pop yourself: each enables the next edge of its clock.',
    params: { depth: 4, writePattern: '0', readPattern: '0', maxTicks: 2000 },
    actions: [{ time: 0, type: 'push' }],
    waves: ['wclk', 'wptrGray', 'rclk', 'wsync2', 'empty'],
    ticksPerSecond: 2,
    pictureTick: 3,
  },
];
