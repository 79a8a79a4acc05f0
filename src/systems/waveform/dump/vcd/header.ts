// The declarations of a VCD, up to `$enddefinitions`.
import { InputError, quote } from '../../../../lib/errors';
import type { Variable } from '../dump';
import { HierarchyBuilder, type Hierarchy } from '../hierarchy';
import { CodeTable } from './code-table';
import { skipSpace, skipWord, type TextWindow } from './text-window';

export interface Header extends Hierarchy {
  readonly codes: CodeTable;
  readonly timescale: number;
  /** Units of `timescale` in one of the file's: 1, unless that is no power of ten, such as 244 ns. */
  readonly timeFactor: number;
  readonly notes: readonly string[];
  /** Where the values begin in the text. */
  readonly length: number;
}

const UNITS = ['s', 'ms', 'us', 'ns', 'ps', 'fs', 'as', 'zs'];
const USUAL_TIME = { timescale: -9, timeFactor: 1 };
const REAL_TYPES = new Set(['real', 'realtime', 'shortreal', 'real_parameter']);
const MOST_CODE_LETTERS = 64;
/** A code table ends a code at any control character, so the header must. */
const WORDS = /[!-\uffff]+/g;
const END = 0x24656e64; // "$end"
const DOLLAR = 0x24;

function parseTimescale(text: string): typeof USUAL_TIME | undefined {
  const [, count, unit] = /^(\d{1,15}(?:\.\d{0,15})?)?([a-z]*)$/.exec(text.toLowerCase().replace(/sec$/, 's')) ?? [];
  if (!UNITS.includes(unit) || Number(count) === 0) return undefined;
  const [digits, exponent] = Number(count ?? 1)
    .toExponential()
    .split('e');
  const whole = digits.replace('.', '');
  return { timescale: Number(exponent) - (whole.length - 1) - 3 * UNITS.indexOf(unit), timeFactor: Number(whole) };
}

function kindOf(type: string): Variable['kind'] {
  if (type === 'string') return 'string';
  return REAL_TYPES.has(type) ? 'real' : 'bits';
}

class HeaderReader {
  private readonly hierarchy: HierarchyBuilder;
  private readonly signals = new Map<string, number>();
  private time: typeof USUAL_TIME | undefined;
  private hasOnlyPorts = true;

  constructor(private readonly window: TextWindow) {
    this.hierarchy = new HierarchyBuilder(window.name);
  }

  /** Reads the commands that are whole in the window, and gives the header once the last has come. */
  scan(): Header | undefined {
    const { window } = this;
    const { bytes, view, limit, end } = window;
    for (let at = window.at; (at = skipSpace(bytes, at)) < end;) {
      const start = at;
      at = skipWord(bytes, at);
      if ((start < limit ? at : end) - start !== 4 || view.getInt32(start) !== END) continue;
      const words = window.text(window.at, start).match(WORDS) ?? [''];
      if (words[0] === '$enddefinitions') return this.finish(window.offset + start + 4);
      if (words[0] === '$dumpvars') return this.finish(window.offset + window.at); // as Migen writes it
      if (start >= limit) break;
      this.declare(words);
      window.at = at;
    }
    return undefined;
  }

  private refusal(problem: string): InputError {
    return this.window.refusal(skipSpace(this.window.bytes, this.window.at), problem);
  }

  private declare([command, ...words]: string[]): void {
    if (command === '$var') this.addVariable(words);
    else if (command === '$scope') this.hierarchy.enterScope(words.slice(1).join(' '), words[0] ?? '');
    else if (command === '$upscope') this.hierarchy.leaveScope();
    else if (command === '$timescale') {
      this.time = parseTimescale(words.join(''));
      if (!this.time) throw this.refusal(`the timescale ${quote(words.join(' '))} is no time, such as "1 ns".`);
    } else if (command !== '' && command.charCodeAt(0) !== DOLLAR)
      throw this.refusal(`${quote(command)} comes before $enddefinitions, and is no declaration.`);
  }

  private addVariable(words: string[]): void {
    const [type, size, code, ...reference] = words;
    const [kind, isPort] = [kindOf(type), type === 'port'];
    if (reference.length === 0 || code.length > MOST_CODE_LETTERS || !(isPort || /^\d+$/.test(size)))
      throw this.refusal(`${quote(`$var ${words.join(' ')}`)} should give a type, a width, a code and a name.`);
    this.hasOnlyPorts &&= isPort;
    const signal = this.signals.get(code) ?? this.hierarchy.addSignal(kind === 'real' ? 64 : Number(size) || 0);
    this.signals.set(code, signal);
    this.hierarchy.addVariable({
      reference: reference.join(' '),
      signal,
      kind,
      isParameter: type.endsWith('parameter'),
    });
  }

  private finish(length: number): Header {
    const { name } = this.window;
    if (this.signals.size === 0) throw new InputError(`${name} declares no signals. Call $dumpvars.`, 'dump');
    if (this.hasOnlyPorts)
      throw new InputError(`${name} is an extended VCD (EVCD). Convert it with GTKWave's evcd2vcd.`, 'dump');
    const notes = this.time ? [] : [`${name} gives no timescale, so its times are taken as ns.`];
    const codes = new CodeTable([...this.signals.keys()]);
    return { ...this.hierarchy.finish(), ...(this.time ?? USUAL_TIME), codes, notes, length };
  }
}

export async function readHeader(window: TextWindow): Promise<Header> {
  const reader = new HeaderReader(window);
  while (await window.slide()) {
    const header = reader.scan();
    if (header) return header;
  }
  const problem = `${window.name} was cut off in its list of signals, before any value.`;
  throw new InputError(`${problem} Call $dumpflush now and then, or let the simulation finish.`, 'dump');
}
