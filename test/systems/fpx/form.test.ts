import { expect, test } from 'vitest';
import { attempt } from '../../../src/lib/errors';
import { FIRST_DRAFT, wordsOfDraft } from '../../../src/systems/fpx/view/draft';
import { control, dataCell, line } from './bench';

test.each([
  [{}, control(0x80004020, 0xdeadbeef, 0x12345678)],
  [{ operation: 'read' }, control(0xa0004020)],
  [{ bank: '1', width: '36', address: '0', data: '500000001, 0xA00000002' }, control(0xd00001a5, 1, 2)],
  [{ kind: 'data', payload: 'Hi' }, dataCell(0x40, 0x48690000)],
  [{ kind: 'data', payload: '', vpi: '12', dataVci: '3456', payloadType: '1' }, [0x01234562, 0x8e000000]],
  [{ hec: '00', opcode: '16', operation: 'read' }, [0x230, 0x00160000, 0xa0004020]],
  [{ kind: 'hex', hex: '230\n0xEF140000' }, control()],
])('the form %o makes its cell', (typed, words) => {
  expect(line(wordsOfDraft({ ...FIRST_DRAFT, ...typed }))).toBe(line(words));
});

test.each([
  [{ address: '40000' }, 'address', /18 bits.*3FFFF/],
  [{ controlVci: 'xyz' }, 'controlVci', /VCI must be a hex number/],
  [{ data: '1 123456789' }, 'data', /Data word 2 has 32 bits/],
  [{ width: '36', data: '1 2 3' }, 'data', /1 to 2 words/],
  [{ operation: 'read', count: '9' }, 'count', /1 to 8 words/],
  [{ kind: 'data', payload: 'é'.repeat(25) }, 'payload', /48 bytes.*takes 50/],
  [{ kind: 'hex', hex: '0 '.repeat(15) }, undefined, /at most 14 words/],
])('the form %o is explained', (typed, key, cause) => {
  const problem: any = attempt(() => wordsOfDraft({ ...FIRST_DRAFT, ...typed }));
  expect([problem.key, problem.message]).toEqual([key, expect.stringMatching(cause)]);
});
