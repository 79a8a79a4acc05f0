import { expect, test } from 'vitest';
import { beatOf } from '../../../../src/parts/payne/memory-interface/wires';
import { requestWords, signedLine } from '../../../../src/parts/payne/packets/format';
import { createLedger, newPacket, wordAt } from '../../../../src/parts/payne/packets/ledger';
import * as Translator from '../../../../src/parts/payne/translator/translator';

const SOURCE = { chip: 0, x: 2, y: 3 };
const LINE = signedLine(9);
const LOAD = requestWords(SOURCE, 5, 0x20001240);
const STORE = requestWords(SOURCE, 5, 0x20001240, LINE);
const LETTERS = { INACTIVE: '.', FILLING: 'F', WAITING_WDF: 'W', WAITING_CMD: 'C', WAITING_DATA: 'D', READY: 'R' };

/** Before a controller whose first beat comes `latency` cycles after a read is taken. A character for each cycle. */
function waves(packets, cycles, { latency = 6, isReady = true } = {}) {
  const [spec, ledger] = [Translator.createTranslatorSpec(0, 16), createLedger()];
  const translator = Translator.createTranslator(spec);
  const flits = packets.flatMap((words) => {
    const head = newPacket(ledger, 0, words);
    return words.map((_, index) => head + index);
  });
  const seen = { flitIn: '', entry: '', writeBeat: '', command: '', flitOut: '', reply: [] };
  const beats = new Map();
  for (let cycle = 0; cycle < cycles; cycle++) {
    const asked = Translator.appRequestOf(translator);
    const flit = Translator.acceptsFlit(translator) ? (flits.shift() ?? 0) : 0;
    if (asked.isEnabled && isReady && !asked.isWrite) beats.set(cycle + latency, 0).set(cycle + latency + 1, 1);
    const beat = beats.get(cycle);
    seen.flitIn += flit ? '#' : '.';
    seen.entry += LETTERS[translator.entries[0].state];
    seen.writeBeat += asked.writeBeat ? '#' : '.';
    seen.command += asked.isEnabled ? '#' : '.';
    seen.flitOut += translator.replyFlit ? '#' : '.';
    if (translator.replyFlit) seen.reply.push(wordAt(ledger, translator.replyFlit));
    const app = {
      isReady,
      isWriteReady: true,
      readBeat: beat === undefined ? undefined : beatOf(LINE, beat),
      isReadEnd: beat === 1,
    };
    Translator.clockTranslator(
      spec,
      translator,
      { flit, isReplyFlitTaken: translator.replyFlit !== 0, app },
      { ledger },
    );
  }
  return { ...seen, translator };
}

test('a load: flits in 0 to 2, its command taken in 4, ready in 6 + L, and its reply in 7 + L to 15 + L', () => {
  // prettier-ignore
  expect(waves([LOAD], 24)).toMatchObject({
    flitIn:  '###.....................',
    entry:   '.FFCCDDDDDDDRRRRRRRRRR..',
    command: '....#...................',
    flitOut: '.............#########..',
    reply: ['0000080C02060140', ...LINE],
  });
});

test('a store: flits in 0 to 10, beats in 11 and 12, its command taken in 14, and its reply in 16', () => {
  // prettier-ignore
  expect(waves([STORE], 19)).toMatchObject({
    flitIn:    '###########........',
    entry:     '.FFFFFFFFFFWWCCRR..',
    writeBeat: '...........##......',
    command:   '..............#....',
    flitOut:   '................#..',
    reply: ['0000080C00064140'],
  });
});

test('commands are two cycles apart at the least, and a store is not answered before an earlier load', () => {
  const { command, reply } = waves([LOAD, STORE, LOAD], 70, { latency: 30 });
  expect(command.slice(0, 22)).toBe('....#............#.#..');
  expect(reply).toEqual(['0000080C02060140', ...LINE, '0000080C00064140', '0000080C02060140', ...LINE]);
});

test('with app_rdy low, the parser stalls at 15 requests', () => {
  const { flitIn, translator } = waves(Array(20).fill(LOAD), 80, { isReady: false });
  expect([flitIn, translator.parser]).toEqual(['#'.repeat(45).padEnd(80, '.'), 'STALLED']);
});
