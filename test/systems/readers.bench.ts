// Each reader at a usual size and at ten times that: time and memory must grow in step.
import { test } from 'vitest';
import { PROGRAM, scratch } from '../support/cli';
import { report, usageOf } from '../support/measure';

const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');
const edge = (count: number) => (i: number) => `${1 + (i >> 3)} ${1 + ((i * 7919) % (count >> 3))} ${1 + (i % 9)}`;
const injection = (i: number) => ({ time: i, type: 'inject', source: i % 64, destination: (i * 7) % 64 });

/** The usual count of rows, the command with FILE in it, and the file. */
const READERS: Record<string, [number, string, (count: number) => string]> = {
  'A JSON scenario': [
    5000,
    'run FILE',
    (n) => JSON.stringify({ flitscope: 1, system: 'noc', actions: Array.from({ length: n }, (_, i) => injection(i)) }),
  ],
  'A YAML scenario': [
    2000,
    'run FILE',
    (n) => `flitscope: 1\nsystem: noc\nactions:\n${lines(n, (i) => `- ${JSON.stringify(injection(i))}`)}`,
  ],
  'A BookSim file': [
    10_000,
    'run FILE',
    (n) => `topology = mesh; routing_function = dor;\n${lines(n, (i) => `num_vcs = ${1 + (i % 4)};`)}`,
  ],
  'An anynet listing': [
    400,
    'run noc network=FILE',
    (n) => lines(n, (i) => `router ${i} node ${i} router ${(i + 1) % n}`),
  ],
  'A packet trace': [100_000, 'run noc trace=FILE', (n) => lines(n, (i) => `${i},${i % 64},${(i * 7) % 64},4`)],
  'An edge list': [200_000, 'run tiles size=64x64 graph=FILE', (n) => lines(n, edge(n))],
  'An edge list with names': [
    100_000,
    'run tiles size=64x64 graph=FILE',
    (n) => lines(n, (i) => `v${edge(n)(i).replace(' ', ' v')}`),
  ],
  'A DIMACS graph': [
    200_000,
    'run tiles size=64x64 graph=FILE',
    (n) => `p sp ${n >> 3} ${n}\n${lines(n, (i) => `a ${edge(n)(i)}`)}`,
  ],
  'A Matrix Market file': [
    200_000,
    'run tiles size=64x64 graph=FILE',
    (n) => `%%MatrixMarket matrix coordinate integer general\n${n >> 3} ${n >> 3} ${n}\n${lines(n, edge(n))}`,
  ],
  'A memory trace': [100_000, 'run dram trace=FILE', (n) => lines(n, (i) => `0x${(i * 4160).toString(16)} READ ${i}`)],
  'Cells in hex': [
    10_000,
    'run fpx cells=FILE',
    (n) => lines(n, (i) => `00000230 ef140000 ${i.toString(16).padStart(8, '0')}`),
  ],
  'A circuit': [
    10_000,
    'run parallel-sim circuit=FILE',
    (n) => `INPUT(n0)\nOUTPUT(n${n})\n${lines(n, (i) => `n${i + 1} = NAND(n${i}, n${i >> 1})`)}`,
  ],
  'A lesson': [
    20,
    'lesson FILE',
    (n) =>
      `---\nflitscope-lesson: 1\ntitle: Long\n---\n${lines(n, (i) => `## Step ${i}\n\`\`\`scenario\npreset: noc/credit-loop\n\`\`\`\n${'Words. '.repeat(500)}{{packetLatency}}`)}`,
  ],
};

function costOf(command: string, text: string) {
  const words = [
    ...command.replace('FILE', scratch({ input: text })('input')).split(' '),
    ...(command.startsWith('run') ? ['--cycles', '1'] : []),
  ];
  return usageOf(PROGRAM, ...words);
}

test.each(Object.keys(READERS))('%s', (name) => {
  const [rows, command, write] = READERS[name];
  const [usual, large] = [rows, 10 * rows].map((count) => costOf(command, write(count)));
  for (const cost of ['time', 'memory'] as const)
    report(`${name}, ten times as long`, large[cost] / usual[cost], `times the ${cost}`, { most: 12 });
});
