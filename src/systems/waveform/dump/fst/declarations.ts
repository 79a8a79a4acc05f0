// The hierarchy: a row of records that open a scope, close it, declare a variable or give an attribute.
import type { Variable } from '../dump';
import { HierarchyBuilder, type Hierarchy } from '../hierarchy';
import { BLOCK } from './blocks';
import { FormatError, type Cursor } from './cursor';
import { unpack } from './unpack';
import type { Encoding } from './values';

export interface Declarations extends Hierarchy {
  /** For each signal. The file's block of geometry says the same again, and a file that was cut off has none. */
  readonly encodings: readonly Encoding[];
}

const RECORD = { attribute: 252, attributeEnd: 253, scope: 254, upScope: 255 };
/** A variable's record starts with its type. */
const TYPE = { parameter: 2, real: 3, realParameter: 4, port: 18, realTime: 20, string: 21, shortReal: 29 };
const REAL_TYPES = [TYPE.real, TYPE.realParameter, TYPE.realTime, TYPE.shortReal];
const DIRECTIONS = [undefined, 'input', 'output'] as const;
const SCOPE_KINDS = [
  ...'module task function begin fork generate struct union class interface package program'.split(' '),
  ...'architecture procedure function record process block for_generate if_generate generate package'
    .split(' ')
    .map((kind) => `vhdl_${kind}`),
  'sv_array',
];

export function unpackHierarchy(type: number, body: Cursor): Uint8Array {
  const size = body.uint64();
  if (type !== BLOCK.doubleLz4Hierarchy)
    return unpack(type === BLOCK.gzipHierarchy ? 'gzip' : 'LZ4', body.rest(), size);
  const halfwaySize = body.varint();
  return unpack('LZ4', unpack('LZ4', body.rest(), halfwaySize), size);
}

/** A port of an extended VCD holds drive strengths, which are text. */
function kindOf(type: number, length: number): Variable['kind'] {
  if (REAL_TYPES.includes(type)) return 'real';
  return type === TYPE.string || type === TYPE.port || length === 0 ? 'string' : 'bits';
}

function readVariable(type: number, input: Cursor, builder: HierarchyBuilder, encodings: Encoding[]): void {
  if (type > TYPE.shortReal) throw new FormatError(`its list of signals has a record of the unknown type ${type}`);
  const [direction, reference, length, alias] = [
    DIRECTIONS[input.byte()],
    input.text(),
    input.varint(),
    input.varint(),
  ];
  if (alias > encodings.length) throw new FormatError('a name belongs to no signal');
  if (alias === 0) {
    const kind = kindOf(type, length);
    encodings.push({ kind, length: kind === 'real' ? 8 : type === TYPE.string ? 0 : length });
    builder.addSignal(kind === 'real' ? 64 : length);
  }
  const signal = (alias || encodings.length) - 1;
  const isParameter = type === TYPE.parameter || type === TYPE.realParameter;
  builder.addVariable({ reference, signal, kind: encodings[signal].kind, isParameter, direction });
}

export function readDeclarations(name: string, input: Cursor): Declarations {
  const builder = new HierarchyBuilder(name);
  const encodings: Encoding[] = [];
  while (!input.isAtEnd) {
    const record = input.byte();
    if (record === RECORD.scope) {
      const kind = SCOPE_KINDS.at(input.byte()) ?? 'module';
      builder.enterScope(input.text(), kind);
      input.text(); // The name of its module.
    } else if (record === RECORD.attribute) {
      // Its type and subtype, a name and a number. They give source lines, enums' names and the like.
      input.skip(2);
      input.text();
      input.varint();
    } else if (record === RECORD.upScope) builder.leaveScope();
    else if (record !== RECORD.attributeEnd) readVariable(record, input, builder, encodings);
  }
  return { ...builder.finish(), encodings };
}
