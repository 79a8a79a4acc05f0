import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { asRefusal, InputError } from '../../../../src/lib/errors';
import { openDump } from '../../../../src/systems/waveform/dump/open-dump';
import { changesOf, dumpOf } from '../../../support/dumps';
import { readVcd } from '../../../support/vcd';

const SEED = { seed: 21 };
const encode = (text: string) => new TextEncoder().encode(text);
const letters = (alphabet: string, minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength, maxLength, size: 'max' });

/** Signals with their values at each time, and a text that spells them. */
function dumps(codeLetters: string, mostBits: number, spaces: string[]) {
  const signal = fc.tuple(letters(codeLetters, 1, 9), fc.oneof(fc.constant(1), fc.integer({ min: 2, max: mostBits })));
  return fc.uniqueArray(signal, { minLength: 1, maxLength: 8, selector: ([code]) => code }).chain((signals) => {
    const value = (width: number) => fc.oneof(letters('01', width, width), letters('0001xz', width, width));
    const step = fc.tuple(...signals.map(([, width]) => fc.option(value(width), { freq: 3 })));
    return fc
      .tuple(fc.array(step, { minLength: 1, maxLength: 6 }), fc.constantFrom(...spaces))
      .map(([steps, space]) => {
        const lines = signals.map(([code, width], at) => `$var wire ${width} ${code} s${at} $end`);
        lines.unshift('$timescale 1ns $end', '$scope module tb $end');
        lines.push('$upscope $end', '$enddefinitions $end');
        const changes = signals.map((): [number, string][] => []);
        steps.forEach((values, index) => {
          lines.push(`#${45 * index}`);
          values.forEach((bits, at) => {
            if (bits === null) return;
            const short = bits.replace(/^0+(?=[01])|^x+(?=x)|^z+(?=z)/, '');
            lines.push((bits.length === 1 ? bits : `b${short} `) + signals[at][0]);
            changes[at].push([45 * index, bits]);
          });
        });
        return { text: `${lines.join(space)}\n`, changes };
      });
  });
}

const anyDumps = dumps('!#$01bx~', 100, ['\n', '\r\n', ' ', '\n\n\t', '\n$comment #1 0! $end\n']);
const samples = fc
  .sample(anyDumps, { ...SEED, numRuns: 30 })
  .filter(({ text }) => text.includes('#135') && text.length < 900);

async function readInPieces(bytes: Uint8Array, step: number) {
  const read = async (offset: number, length: number) => bytes.subarray(offset, offset + Math.min(length, step));
  return changesOf(await openDump('test.vcd', { size: bytes.length, read }));
}

test('a dump reads as it was written, wherever its pieces end', async () => {
  const property = fc.asyncProperty(
    anyDumps,
    fc.constantFrom(1, 2, 7, 64, Infinity),
    async ({ text, changes }, step) => {
      expect((await readInPieces(encode(text), step)).changes).toEqual(changes);
    },
  );
  await fc.assert(property, { ...SEED, numRuns: 60 });
});

test('vcd-stream reads the same values', async () => {
  for (const { text } of fc.sample(dumps('abc', 50, ['\n']), { ...SEED, numRuns: 5 })) {
    const peer = await readVcd(text);
    const { changes } = await changesOf(await dumpOf(text));
    const numbers = changes.map((list) => list.map(([time, bits]) => [time, Number(`0b${bits}`)]));
    expect(numbers).toEqual(peer.names.map((name) => peer.changesOf(name) ?? []));
  }
});

test.each([
  ['plain', encode],
  ['gzipped', (text: string) => gzipSync(text)],
  [
    'gzipped in two members',
    (text: string) => Buffer.concat([gzipSync(text.slice(0, -90)), gzipSync(text.slice(-90))]),
  ],
])('%s and cut at any byte, it gives all the steps before the cut and none after', async (_, pack) => {
  for (const { text, changes } of [samples[0], samples[1]]) {
    const bytes = pack(text);
    let lastEnd = 0;
    for (let length = 0; length < bytes.length; length++) {
      const read = await readInPieces(bytes.subarray(0, length), Infinity).catch(asRefusal);
      if (read instanceof InputError) {
        expect(read.message).toMatch(/cut off|empty|not a VCD/);
        expect(lastEnd).toBe(0);
        continue;
      }
      // A cut between two changes cannot be seen, so then the last step may lack some.
      const whole = read.extent.end - (read.extent.notes.length > 0 ? 0 : 1);
      const upTo = (lists: typeof changes, end: number) => lists.map((list) => list.filter(([time]) => time <= end));
      expect(upTo(read.changes, whole)).toEqual(upTo(changes, whole));
      expect(upTo(changes, read.extent.end)).toEqual(read.changes.map((list) => expect.arrayContaining(list)));
      expect(read.extent.end).toBeGreaterThanOrEqual(lastEnd - 45);
      lastEnd = read.extent.end;
    }
    expect(lastEnd).toBeGreaterThan(0);
    expect((await readInPieces(bytes, 5)).changes).toEqual(changes);
  }
});

test('a damaged dump gives values or a refusal', async () => {
  const words = fc.constantFrom(' $end ', ' $var ', ' $upscope $end ', ' $dumpoff ', ' #', ' b', ' r', '9999', '\0');
  const edit = fc.tuple(fc.nat(), fc.nat(9), fc.oneof(words.map(encode), fc.uint8Array({ maxLength: 3 })));
  const damage = fc.tuple(fc.constantFrom(...samples), fc.boolean(), fc.array(edit, { minLength: 1, maxLength: 4 }));
  const refusals = new Set();
  for (const [{ text }, isPacked, edits] of fc.sample(damage, { ...SEED, numRuns: 1500 })) {
    const bytes = Array.from(isPacked ? gzipSync(text) : encode(text));
    for (const [at, cut, inserted] of edits) bytes.splice(at % bytes.length, cut, ...inserted);
    refusals.add((await readInPieces(Uint8Array.from(bytes), 200).catch(asRefusal)) instanceof InputError);
  }
  expect(refusals).toEqual(new Set([true, false]));
});
