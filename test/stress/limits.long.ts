// Each stated limit, just past its edge, with too little memory to get there by allocating.
import { spawnSync } from 'node:child_process';
import { truncateSync, writeFileSync } from 'node:fs';
import { deflateRawSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/engine/limits';
import { checksum } from '../../src/session/formats/link';
import { PROGRAM, scratch } from '../support/cli';

const HEAP_MB = 128;
/** Node reserves about a gigabyte of addresses before it does anything. */
const ADDRESS_SPACE_KB = 2 * 2 ** 20;

function capped(...words: string[]) {
  const node = [process.execPath, `--max-old-space-size=${HEAP_MB}`, PROGRAM, ...words];
  return spawnSync('sh', ['-c', `ulimit -d ${ADDRESS_SPACE_KB}; exec "$@"`, 'capped', ...node], { encoding: 'utf8' });
}

function file(name: string, content: string | Uint8Array, bytes?: number) {
  const place = scratch()(name);
  writeFileSync(place, content);
  if (bytes) truncateSync(place, bytes);
  return place;
}

function linkOf(bytes: number) {
  const packed = deflateRawSync('{"flitscope":1,"system":"fifo"}'.padEnd(bytes)).toString('base64url');
  return `#s=${packed}.${checksum(packed)}`;
}

const nested = (levels: number) =>
  file('deep.json', `{"flitscope":1,"system":"noc","title":${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}}`);
const swelling = () =>
  Buffer.concat([...Array(LIMITS.inputBytes / 2 ** 20).fill(gzipSync(Buffer.alloc(2 ** 20, 10))), gzipSync('\n')]);

test.each<[string, () => string[], RegExp]>([
  ['routers', () => ['run', 'noc', 'topology=ring', `size=${LIMITS.routers + 1}`], /65,536/],
  ['tiles', () => ['run', 'tiles', 'size=257x256'], /65,536/],
  ['model state', () => ['run', 'noc', 'size=256x256', 'vcs=32', 'vcArbiter=matrix'], /2 GiB/],
  ['an input file', () => ['run', 'noc', `trace=${file('big.csv', '', LIMITS.inputBytes + 1)}`], /512 MB/],
  ['an input file, unpacked', () => ['run', 'noc', `trace=${file('big.csv.gz', swelling())}`], /512 MB/],
  [
    'the same, in one piece',
    () => ['run', 'noc', `trace=${file('big.csv.gz', gzipSync(Buffer.alloc(LIMITS.inputBytes + 1, 10)))}`],
    /gz, as far as it was unpacked, .*512 MB/,
  ],
  ['a link', () => ['run', linkOf(LIMITS.linkBytes + 1)], /16 MB/],
  ['nesting', () => ['run', nested(LIMITS.nesting + 1)], /64 levels/],
  [
    'points in a sweep',
    () => ['sweep', 'noc', '--vary', 'samplePeriod=1000:10900', '--vary', 'bufferDepth=1:101'],
    /1,000,000/,
  ],
  ['ticks', () => ['run', 'noc', '--cycles', String(LIMITS.ticks + 1)], /2,000,000,000/],
])('%s: refused just past the limit, by name', (_, words, limit) => {
  const { status, stderr } = capped(...words());
  expect([status, stderr]).toEqual([2, expect.stringMatching(limit)]);
});

test.each<[string, () => string[]]>([
  ['routers', () => ['run', 'noc', 'size=256x256', 'load=0.001', '--cycles', '20']],
  ['tiles', () => ['run', 'tiles', 'size=256x256', '--cycles', '20']],
  ['a link', () => ['run', linkOf(LIMITS.linkBytes), '--cycles', '1']],
])('%s: it works at the limit', (_, words) => {
  const { status, stderr } = capped(...words());
  expect(status, stderr).toBe(0);
});
