// The translator as users see it: in a drawing, and in the inspector.
import type { Inspection } from '../../../engine/readout-types';
import { field, inspection, section } from '../../../engine/readouts';
import { capitalized, say, type Mention, type Sentence } from '../../../engine/sentence';
import { NO_FLIT, type Ledger } from '../packets/ledger';
import { nameOf } from '../packets/readings';
import { entryAt, POINTERS, slotAt } from './translator';
import type { EntryState, PointerName, Translator, TranslatorSpec } from './translator';

export const POINTER_LABELS: Readonly<Record<PointerName, string>> = {
  fill: 'fill',
  writeData: 'write data',
  command: 'command',
  readData: 'read data',
  send: 'send',
};

const MEANINGS: Readonly<Record<EntryState, string>> = {
  INACTIVE: 'It is free.',
  FILLING: 'The parser is putting its flits here, one in each cycle.',
  WAITING_WDF: 'Its line must go to the controller, as two beats, before its command may.',
  WAITING_CMD: 'Its command waits for its turn, and for app_rdy.',
  WAITING_DATA: 'The controller has its command. This entry keeps room for the data, which cannot be stalled.',
  READY: 'Its reply leaves once all earlier replies have.',
};

export interface TranslatorPicture {
  readonly entries: readonly { readonly state: EntryState; readonly request?: Mention }[];
  /** Entries passed so far, not wrapped. */
  readonly pointers: Readonly<Record<PointerName, number>>;
  readonly parser: Translator['parser'];
}

export function translatorPicture({ entries, pointers, parser }: Translator, ledger: Ledger): TranslatorPicture {
  const pictures = entries.map(({ state, request }) => ({
    state,
    request: state === 'INACTIVE' ? undefined : nameOf(ledger, request),
  }));
  return { entries: pictures, pointers: { ...pointers }, parser };
}

/** `wait` says why its reply cannot leave, if it cannot. */
export function explainRing(translator: Translator, ledger: Ledger, controller: Mention, wait: Sentence): Sentence {
  const isReplying = translator.replyFlit !== NO_FLIT;
  const oldest = entryAt(translator, 'send', isReplying ? 0 : 1);
  const name = nameOf(ledger, oldest.request);
  const full = translator.parser === 'STALLED' ? 'The ring is full, so the parser takes no flit. ' : '';
  if (oldest.state === 'INACTIVE') return say`The ring is empty.`;
  if (isReplying) return say`${full}The reply to ${name} is on offer. ${wait}`;
  if (oldest.state === 'FILLING') return say`The flits of ${name} are coming in.`;
  if (oldest.state === 'READY') return say`${full}The reply to ${name} starts in the next cycle.`;
  return say`${full}Replies leave in order, and the oldest request, ${name}, waits for ${controller}.`;
}

export function inspectTranslator(spec: TranslatorSpec, translator: Translator, explanation: Sentence): Inspection {
  const pointers = POINTERS.map((pointer) => {
    const slot = slotAt(translator, pointer);
    return field(capitalized(POINTER_LABELS[pointer]), { ...spec.entries[slot], text: `entry ${slot}` });
  });
  return inspection('Packets to memory commands, and back', capitalized(spec.name.text), explanation, [
    section('Pointers', pointers),
    section('Parser', { State: translator.parser, 'Cycles stalled': translator.stalledCycles }),
  ]);
}

export function inspectEntry(spec: TranslatorSpec, translator: Translator, slot: number, ledger: Ledger): Inspection {
  const { state, request, header, isWrite } = translator.entries[slot];
  const stray = request === 0 ? ' The parser was out of step, so this is no true request.' : '';
  const fields = [
    field('Request', nameOf(ledger, request)),
    field('Command', isWrite ? 'write' : 'read'),
    ...header.map((word, index) => field(`Flit ${index + 1}`, word)),
  ];
  const sections = state === 'INACTIVE' ? [] : [section('Holds', fields)];
  const explanation = MEANINGS[state] + (state === 'INACTIVE' ? '' : stray);
  return inspection(capitalized(spec.name.text), `Entry ${slot}: ${state}`, explanation, sections);
}
