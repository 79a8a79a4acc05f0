// `const` and `shared`: what a program settles before it runs.
import { InputError } from '../../../../lib/errors';
import { formatCount, range } from '../../../../lib/numbers';
import { BUILT_INS, type Word } from './code';
import { constantOf, type Names } from './expressions';
import { parseExpression, parseList } from './parse';

const MOST_WORDS = 16_384;
export const KEYWORDS = ['shared', 'const', 'if', 'else', 'while', 'for', 'wait', 'print', 'assert'];
const RESERVED = [...KEYWORDS, ...BUILT_INS, 'index', 'at', 'all', 'to', 'until', 'and', 'or', 'true', 'false'];

export function checkFree(name: string, { constants, shared, variables }: Names): void {
  if (RESERVED.includes(name)) throw new InputError(`${name} is a word of the language, and cannot be given a value.`);
  if (constants.has(name)) throw new InputError(`${name} is a constant.`);
  if (shared.has(name) || variables.includes(name)) throw new InputError(`The name ${name} is already in use.`);
}

export function declareConstant(text: string, names: Names): void {
  const [, name, value] = /^([a-z_]\w*) *=(.*)$/i.exec(text) ?? [];
  if (!name) throw new InputError('Write it as: const name = value');
  checkFree(name, names);
  names.constants.set(name, constantOf(parseExpression(value), names.constants));
}

/** Adds its words to `words`. Without `at`, they are dealt out to the nodes in turn. */
export function declareShared(text: string, names: Names, words: Word[]): void {
  const form = /^([a-z_]\w*) *(?:\[([^\]]*)\])? *(?:=(.*?))? *(?:\bat\b(.*))?$/i;
  const [, name, length, initial = '0', homes = 'index % nodes'] = form.exec(text) ?? [];
  if (!name) throw new InputError('Write it as: shared name[size] = value at node, node');
  checkFree(name, names);
  const isArray = length !== undefined;
  const size = isArray ? constantOf(parseExpression(length), names.constants) : 1;
  if (size < 1) throw new InputError(`${name} must have at least one word, and has ${size}.`);
  if (words.length + size > MOST_WORDS)
    throw new InputError(`The limit on shared memory is ${formatCount(MOST_WORDS)} words.`);
  const shared = { name, isArray, first: words.length, size };
  names.shared.set(name, shared);

  const scope = new Map(names.constants);
  const nodes = scope.get('nodes') ?? 1;
  const everywhere = range(nodes);
  const [value, places] = [parseExpression(initial), /^ *all *$/i.test(homes) ? undefined : parseList(homes)];
  for (let index = 0; index < size; index++) {
    scope.set('index', index);
    const at = places ? [...new Set(places.map((place) => constantOf(place, scope)))] : everywhere;
    const stray = at.find((node) => node < 0 || node >= nodes);
    if (stray !== undefined)
      throw new InputError(`There is no node ${stray} for ${name}: the nodes are 0 to ${nodes - 1}.`);
    words.push({ shared, initial: constantOf(value, scope), homes: at });
  }
}
