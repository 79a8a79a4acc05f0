// A control signal as a map writes it: `a.valid`, `!a.full`, or `a.valid & a.vc == 1`.
import { InputError, quote } from '../../../lib/errors';
import type { Field } from '../dump/history';
import type { SignalNames } from '../dump/signal-names';
import type { Condition } from './link-map';

const WIDEST_TERM = 32;
const RADIX_MARKS: Readonly<Record<string, string>> = { b: '0b', o: '0o', d: '', h: '0x' };

export function widthOf(field: Field): number {
  return field.reduce((width, bits) => width + bits.width, 0);
}

/** `5`, `0x5` or Verilog's `3'b101`. */
function numberIn(text: string): number {
  const plain = text
    .replaceAll('_', '')
    .replace(/^\d*'([bodh])/i, (_, radix: string) => RADIX_MARKS[radix.toLowerCase()]);
  if (/^(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(plain)) return Number(plain);
  throw new InputError(`== takes a whole number, not ${quote(text)}.`);
}

function oneBit(names: SignalNames, name: string, equals: number): Condition {
  const field = names.field(name);
  if (widthOf(field) === 1) return [{ field, equals }];
  const aliases = names.aliasesOf({ ...field[0], width: 1 });
  const bit = aliases.find((alias) => alias.startsWith(`${name.replace(/\[[^[]*:[^[]*\]$/, '')}[`)) ?? aliases[0];
  throw new InputError(`${name} has ${widthOf(field)} bits, and one is needed. Name one, as in '${bit}'.`);
}

function comparison(names: SignalNames, name: string, value: string): Condition {
  const [field, equals] = [names.field(name), numberIn(value)];
  const width = widthOf(field);
  if (width > WIDEST_TERM) throw new InputError(`${name} has ${width} bits; == compares at most ${WIDEST_TERM}.`);
  if (equals >= 2 ** width) throw new InputError(`${name} is never ${value}: its highest value is ${2 ** width - 1}.`);
  return [{ field, equals }];
}

/** An escaped name may hold any sign, so a sign is an operator only where the text is no name. */
export function readCondition(names: SignalNames, written: string): Condition {
  const text = written.trim();
  if (names.has(text)) return oneBit(names, text, 1);
  const isInverted = /^[!~]/.test(text);
  if (isInverted && names.has(text.slice(1))) return oneBit(names, text.slice(1).trim(), 0);
  const terms = text.split(/\s&&?\s/.test(text) ? /\s&&?\s/ : /&&?/);
  if (terms.length > 1) return terms.flatMap((term) => readCondition(names, term));
  const sign = text.lastIndexOf('==');
  if (sign > 0 && !isInverted) return comparison(names, text.slice(0, sign).trim(), text.slice(sign + 2).trim());
  if (text === '' || /[=<>]|\|\||\s[|^]|^!?\(/.test(text))
    throw new InputError(
      `${quote(text)} is no signal, and a condition has only !, & and ==, as in 'a.valid & a.vc == 1'.`,
    );
  return oneBit(names, isInverted ? text.slice(1).trim() : text, 0);
}
