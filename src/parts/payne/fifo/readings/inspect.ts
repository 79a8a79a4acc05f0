import type { Inspection } from '../../../../engine/readout-types';
import { field, inspection, section } from '../../../../engine/readouts';
import { capitalized, plural, say, type Sentence, type ThingId } from '../../../../engine/sentence';
import { countBits } from '../../../../lib/bits';
import { slotOf, type Fifo } from '../fifo';
import { toGray } from '../gray';
import { Holds, MARKS_KEPT, mishapCount } from '../scoreboard';
import { encode, nanoseconds, type FifoSpec } from '../spec';
import { explainMark } from './events';
import { believedHeld, slotState } from './frame';
import { inspectClock, inspectFlag, inspectPointer, inspectStage, inspectWires, page } from './inspect-crossing';
import { binary, namesOf, wordText } from './names';

function inspectRing(spec: FifoSpec, fifo: Fifo): Inspection {
  const names = namesOf(spec);
  const ports = say`Words go in at ${names.pointer('write')} and out at ${names.pointer('read')}.`;
  const lag = say`Each side sees the other's pointer late, so the writer counts too many words and the reader too few.`;
  const explanation = say`A memory with two ports. ${ports} ${lag}`;
  const fields = [
    field('Slots', spec.depth),
    field('Words held', fifo.scoreboard.unread),
    field('The writer counts', believedHeld(spec, fifo, 'write')),
    field('The reader counts', believedHeld(spec, fifo, 'read')),
  ];
  return page('Between the domains', 'ring', explanation, section('Contents', fields));
}

function explainSlot(spec: FifoSpec, fifo: Fifo, slot: number): Sentence {
  const names = namesOf(spec);
  const word = names.word(fifo.scoreboard.serials[slot], fifo.memory[slot]);
  const ahead = slotOf(spec, slot - fifo.read.pointer.count);
  const last = Math.max(0, spec.stages - 1);
  switch (slotState(spec, fifo, slot)) {
    case 'unseen':
      return say`${word} is stored, but the reader does not know: it waits for ${names.pointer('write')} to reach ${names.stage('read', last)}.`;
    case 'ready':
      return ahead === 0
        ? say`${word} is at ${names.pointer('read')}, and leaves at the next enabled edge of ${names.clock('read')}.`
        : say`${word} waits behind ${plural(ahead, 'word')}, from ${names.slot(slotOf(spec, fifo.read.pointer.count))} on.`;
    case 'unfreed':
      return say`${word} has left, but the writer does not know: the slot waits for ${names.pointer('read')} to reach ${names.stage('write', last)}.`;
    case 'free':
      return fifo.scoreboard.holds[slot] === Holds.nothing
        ? say`Nothing has been written here yet.`
        : say`It is free. The bits of ${word} stay until it is written again.`;
  }
}

function inspectSlot(spec: FifoSpec, fifo: Fifo, slot: number): Inspection {
  const { holds, writtenAt } = fifo.scoreboard;
  const fields = [field('Word', wordText(fifo.memory[slot])), field('Written at', nanoseconds(writtenAt[slot]))];
  const sections = holds[slot] === Holds.nothing ? [] : [section('Contents', fields)];
  return page('Ring', `slot ${slot}`, explainSlot(spec, fifo, slot), ...sections);
}

function inspectWord(spec: FifoSpec, fifo: Fifo, serial: number): Inspection {
  const { serials, writtenAt, written, marks, mishaps } = fifo.scoreboard;
  const names = namesOf(spec);
  const slot = serials.indexOf(serial);
  const mark = [...marks, ...mishaps].findLast((each) => each.serial === serial);
  const fields = [field('Number', serial, 'Words are numbered from 0 as the writer hands them over.')];
  if (slot >= 0) fields.push(field('Slot', names.slot(slot)), field('Written at', nanoseconds(writtenAt[slot])));
  if (mark) fields.push(field(`${capitalized(mark.fate)} at`, nanoseconds(mark.time)));
  const word = mark?.word ?? (slot >= 0 ? fifo.memory[slot] : undefined);
  const away =
    serial >= written ? 'It has not been written yet.' : 'It has left the ring. Go back in time to follow it.';
  const explanation = mark ? explainMark(spec, mark) : slot >= 0 ? explainSlot(spec, fifo, slot) : [away];
  const title = word === undefined ? say`Word number ${serial}` : say`Word ${names.word(serial, word)}`;
  return inspection('Word', title, explanation, [section('Its way', fields)]);
}

function inspectScoreboard(spec: FifoSpec, { scoreboard }: Fifo): Inspection {
  const { counts, written, mishaps } = scoreboard;
  const latest = mishaps.at(-1);
  const verdict = latest ? explainMark(spec, latest) : say`So far every word has come out once, and in order.`;
  const fields = Object.entries({ written, ...counts }).map(([fate, count]) => field(capitalized(fate), count));
  const listed = mishaps.toReversed().map(({ serial, word, fate, time }) => {
    const what = serial < 0 ? 'no word' : namesOf(spec).word(serial, word);
    return field(`${capitalized(fate)} at ${nanoseconds(time)}`, what);
  });
  const heading = mishapCount(scoreboard) > MARKS_KEPT ? `The latest ${MARKS_KEPT} mishaps` : 'Mishaps';
  const explanation = say`It follows each word from the writer to the reader. ${verdict}`;
  return page('Not hardware', 'scoreboard', explanation, section('Words', fields), section(heading, listed));
}

function inspectCode(spec: FifoSpec): Inspection {
  const names = namesOf(spec);
  const explanation =
    spec.design === 'gray'
      ? [
          ...say`Its second half is its first half in a mirror, with the top bit set. `,
          ...say`So each step changes one bit, even at the mirror and at the wrap. `,
          ...say`Counts one lap apart differ in their top two bits, which is what ${names.flag('write')} tests.`,
        ]
      : [
          ...say`Its second half repeats its first half, with the top bit set, which is what ${names.flag('write')} tests. `,
          ...say`Every second step changes several bits, and the steps at the middle and at the wrap change them all.`,
        ];
  return page('How pointers cross', names.code().text, explanation);
}

function inspectCount(spec: FifoSpec, _fifo: Fifo, count: number): Inspection {
  const names = namesOf(spec);
  const last = 2 * spec.depth - 1;
  const next = (count + 1) & last;
  const changes = countBits(encode(spec, count) ^ encode(spec, next));
  const fields = [
    field('Binary', binary(spec, count)),
    field('Gray', binary(spec, toGray(count))),
    field('Slot', names.slot(slotOf(spec, count))),
    field('One lap on', names.count(count ^ spec.depth)),
    field('Mirror image', names.count(last - count), 'Its Gray code differs in the top bit alone.'),
  ];
  const explanation = say`In ${names.code()}, the step to ${names.count(next)} changes ${plural(changes, 'bit')}.`;
  return page('How pointers cross', `count ${count}`, explanation, section('Value', fields));
}

const SINGLE_PAGES = { ring: inspectRing, scoreboard: inspectScoreboard, code: inspectCode };
const NUMBERED_PAGES = { slot: inspectSlot, word: inspectWord, count: inspectCount };
const SIDE_PAGES = { clock: inspectClock, pointer: inspectPointer, wires: inspectWires, flag: inspectFlag };

export function inspectFifo(spec: FifoSpec, fifo: Fifo, id: ThingId): Inspection | undefined {
  const thing = namesOf(spec).parse(id);
  if (!thing) return undefined;
  if (thing.kind === 'stage') return inspectStage(spec, fifo, thing.side, thing.index);
  if ('side' in thing) return SIDE_PAGES[thing.kind](spec, fifo, thing.side);
  return 'index' in thing ? NUMBERED_PAGES[thing.kind](spec, fifo, thing.index) : SINGLE_PAGES[thing.kind](spec, fifo);
}
