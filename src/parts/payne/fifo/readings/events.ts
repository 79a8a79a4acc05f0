// What happened at the latest instant, in sentences: for the log, and for the banner.
import type { ModelEvent } from '../../../../engine/readout-types';
import { opening, plural, say, type Mention, type Sentence } from '../../../../engine/sentence';
import { countBits } from '../../../../lib/bits';
import { hasJustRisen, slotOf, type Fifo } from '../fifo';
import type { Mark } from '../scoreboard';
import { decode, OTHER, SIDES, type FifoSpec, type SideName } from '../spec';
import { binary, CLIENT, namesOf } from './names';

export function explainMark(spec: FifoSpec, { serial, word: value, slot: index, cause }: Mark): Sentence {
  const names = namesOf(spec);
  const [word, slot] = [names.word(serial, value), names.slot(index)];
  switch (cause) {
    case 'in-order':
      return say`${word} was read from ${slot}.`;
    case 'overwritten':
      return say`${word} is lost: ${slot} was written again before it was read.`;
    case 'unstored':
      return say`${word} is lost: the writer took ${names.flag('write')} for 0 and let it go, but the memory took it for 1.`;
    case 'skipped':
      return say`${word} is lost: the pointer took ${names.flag('read')} for 0 and passed it, but the reader took it for 1.`;
    case 'stale':
      return say`${word} is repeated: it had been read from ${slot} before.`;
    case 'spare':
      return say`${word} is repeated: ${slot} stored it while the writer took ${names.flag('write')} for 1 and kept it.`;
    case 'overtaken':
      return say`${word} is out of order: a later word was read before it.`;
    case 'blank':
      return say`The reader got a corrupt word: nothing was ever written to ${slot}.`;
  }
}

function eventsOfSide(spec: FifoSpec, fifo: Fifo, name: SideName): ModelEvent[] {
  const names = namesOf(spec);
  const { pointer, synchronizer, enable, accepted, moved, wasReset, word } = fifo[name];
  const events: ModelEvent[] = [];
  const add = (kind: string, place: Mention, text: Sentence, subject = place.thing): void =>
    void events.push({ time: fifo.now, kind, subject, place, text });

  const [first] = synchronizer.stages;
  const sampler = names.stage(name, 0);
  const who = spec.stages === 0 ? say`The ${CLIENT[name]}'s logic` : opening(sampler);
  const source = names.pointer(OTHER[name]);
  if (first.unsettled !== 0) {
    const bits = plural(countBits(first.unsettled), 'bit');
    add('metastable', sampler, say`${who} caught ${bits} of ${source} in mid-change.`);
  }
  if (first.isFalse) {
    const caught = `${binary(spec, first.code)}, which is ${decode(spec, first.code)}`;
    add('false-sample', sampler, say`${who} caught ${caught}: neither the old value of ${source} nor the new.`);
  }
  if (wasReset) {
    const place = names.pointer(name);
    add('reset', place, say`${opening(place)} was reset from ${pointer.previous} to 0, and the other was not.`);
  }
  const flag = names.flag(name);
  const doubt = `the ${CLIENT[name]} and its pointer read it differently`;
  if (accepted !== moved) add('split', flag, say`${opening(flag)} was neither 0 nor 1: ${doubt}.`);
  else if (enable && !accepted) add('refused', flag, say`The ${CLIENT[name]} was refused: ${flag} was 1.`);
  else if (accepted && name === 'write') {
    const stored = names.word(fifo.scoreboard.written - 1, word);
    const slot = names.slot(slotOf(spec, pointer.previous));
    add('write', slot, say`${stored} was written to ${slot}.`, stored.thing);
  }
  return events;
}

export function latestEvents(spec: FifoSpec, fifo: Fifo): ModelEvent[] {
  const names = namesOf(spec);
  const marks = fifo.scoreboard.marks.filter(({ time }) => time === fifo.now);
  return [
    ...SIDES.flatMap((name) => (hasJustRisen(fifo, name) ? eventsOfSide(spec, fifo, name) : [])),
    ...marks.map((mark) => ({
      time: mark.time,
      kind: mark.fate === 'delivered' ? 'read' : mark.fate,
      subject: (mark.serial < 0 ? names.slot(mark.slot) : names.word(mark.serial, mark.word)).thing,
      place: names.slot(mark.slot),
      text: explainMark(spec, mark),
    })),
  ];
}
