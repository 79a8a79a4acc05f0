// Damages a well-formed text in the ways that editors, spreadsheets, downloads and typing do, and in some others.
import type { Dice } from './dice';

// prettier-ignore
const ODD_WORDS = [
  '', '0', '1', '-1', '-0', '0.5', '1e3', '1e999', '4294967296', '9007199254740993', '0x', '0xFFFFFFFFFFFFFFFFF', 'NaN',
  'Infinity', 'null', 'true', '__proto__', 'constructor', 'toString', '#N/A', '１２', 'é', '😀', '\uD800', '\uFEFF',
  '"', "'", '`', '\\', '%', '#', '//', '/*', '{', '}', '[', ']', '(', ')', '{{', '}}', '&a', '*a', ',', ';', ':', '=',
  '- ', ' ', '\t', '\n', '\r', '\n\n', '```', '---', '[]', '{}',
];

type Damage = (text: string, dice: Dice, other: string) => string;

function onPieces(separator: RegExp, change: (pieces: string[], at: number, dice: Dice) => void): Damage {
  return (text, dice) => {
    const pieces = text.split(separator);
    change(pieces, dice.below(pieces.length), dice);
    return pieces.join('');
  };
}

const [LINES, WORDS, LETTERS] = [/(?<=\n)/, /\b/, /(?:)/];

const DAMAGES: Damage[] = [
  ...[LINES, WORDS, LETTERS].flatMap((separator) => [
    onPieces(separator, (pieces, at) => pieces.splice(at, 1)),
    onPieces(separator, (pieces, at, dice) => pieces.splice(at, 0, dice.pick(pieces))),
    onPieces(separator, (pieces, at, dice) => pieces.splice(at, 1, dice.pick(pieces))),
    onPieces(separator, (pieces, at, dice) => pieces.splice(at, dice.below(2), dice.pick(ODD_WORDS))),
  ]),
  onPieces(WORDS, (pieces, at, dice) => pieces.splice(at, 1, dice.pick(ODD_WORDS))),
  onPieces(WORDS, (pieces, at) => pieces.splice(at, 1, (pieces[at] ?? '').toUpperCase())),
  onPieces(WORDS, (pieces, at) => pieces.splice(at, 1, (pieces[at] ?? '').slice(0, 8).repeat(200))),
  (text, dice) => text.slice(0, dice.below(text.length)),
  (text, dice, other) => text.slice(0, dice.below(text.length)) + other.slice(dice.below(other.length)),
];

export function mutate(samples: readonly string[], dice: Dice) {
  let text = dice.pick(samples);
  for (let left = 1 + dice.below(3); left > 0; left--) text = dice.pick(DAMAGES)(text, dice, dice.pick(samples));
  return text;
}
