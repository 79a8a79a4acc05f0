// A request written by hand: what must be refused, and what is sent though it is wrong.
import { InputError, quote } from '../../../lib/errors';
import { addressIn, checkAddress, Fbits, formatAddress, HEADER_FLITS, LINE_FLITS, ORIGIN, ownerOf } from './format';
import { readField, ROUTE, Type, WORD_DIGITS, type Word } from './format';

/** Words in hex, with spaces or commas between them. */
export function readWords(text: string): Word[] {
  return text
    .split(/[\s,]+/)
    .filter((word) => word !== '')
    .map((word) => {
      const digits = /^(?:0x)?([\da-f]{1,16})$/i.exec(word)?.[1];
      if (digits === undefined)
        throw new InputError(`A flit is at most ${WORD_DIGITS} hex digits, not ${quote(word)}.`);
      return digits.toUpperCase().padStart(WORD_DIGITS, '0');
    });
}

export function isStore([route]: readonly Word[]): boolean {
  return readField(route, ROUTE.type) === Type.store;
}

/** Throws `InputError` unless a machine of so many nodes can serve it. */
export function checkRequest(words: readonly Word[], nodes: number): void {
  if (words.length < HEADER_FLITS)
    throw new InputError(`A request has ${HEADER_FLITS} header flits, not ${words.length}.`);
  const [route, target, origin] = words;
  const type = readField(route, ROUTE.type);
  if (type !== Type.load && type !== Type.store)
    throw new InputError(
      `Type must be ${Type.load}, a load, or ${Type.store}, a store, not ${type}: memory serves no other.`,
    );
  const [kind, flits] = isStore(words) ? ['store', HEADER_FLITS + LINE_FLITS] : ['load', HEADER_FLITS];
  if (words.length !== flits) throw new InputError(`A ${kind} has ${flits} flits, not ${words.length}.`);
  const address = addressIn(target);
  checkAddress(address, nodes);
  const chip = readField(route, ROUTE.chip);
  if (chip !== ownerOf(address)) {
    const owner = `${formatAddress(address)} belongs to node ${ownerOf(address)}`;
    throw new InputError(`Chip is ${chip}, but the address ${owner}. Routers read only Chip, so the two must agree.`);
  }
  const source = readField(origin, ORIGIN.chip);
  if (source >= nodes) throw new InputError(`Source chip is ${source}, but the last node is ${nodes - 1}.`);
  if (readField(route, ROUTE.fbits) !== Fbits.memory)
    throw new InputError(`Fbits must be ${Fbits.memory}, or the router will not hand the request to memory.`);
  if (readField(origin, ORIGIN.fbits) !== Fbits.chip)
    throw new InputError(`Source fbits must be ${Fbits.chip}, or the router will not hand the reply to the chip.`);
}

/** What will go wrong with a request that `checkRequest` lets through, if anything. */
export function cautionOn(words: readonly Word[]): string | undefined {
  const length = readField(words[0], ROUTE.length);
  if (length === words.length - 1) return undefined;
  return `Length says ${length}, but ${words.length - 1} flits follow. The router and the parser will lose step.`;
}
