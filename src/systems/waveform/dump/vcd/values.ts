// One pass over the value changes of a VCD. It makes no string and no object for a change.
import { InputError, quote } from '../../../../lib/errors';
import { formatCount, parseDecimal } from '../../../../lib/numbers';
import type { ChangeSink, DumpExtent } from '../dump';
import { UNDECLARED } from './code-table';
import type { Header } from './header';
import { skipSpace, skipWord, type TextWindow } from './text-window';
import { isLevel, TimeStep } from './time-step';

const [SPACE, HASH, DOLLAR, DIGIT_0, DIGIT_1, B, R, S] = Array.from(' #$01brs', (letter) => letter.charCodeAt(0));
const LOWER_CASE = 0x20;
/** The commands that hold value changes. Any other is skipped up to its `$end`. */
const SECTIONS = new Set(['$dumpvars', '$dumpall', '$dumpon', '$dumpoff']);
/** A program that is killed has written a whole number of its buffers. */
const BUFFER_BYTES = 4096;

/** Passes over 0s and 1s, four at a time. */
function skipBinary(text: DataView, at: number): number {
  for (; ; at += 4) {
    const others = (text.getInt32(at, true) & 0xfefefefe) ^ 0x30303030;
    if (others !== 0) return at + ((31 - Math.clz32(others & -others)) >>> 3);
  }
}

export class ValueReader {
  private readonly step: TimeStep;
  private readonly wanted: Uint8Array;
  /** As the file has them: the first time, the one that is being read, and the last that is known to be whole. */
  private start = NaN;
  private time = NaN;
  private wholeTime = NaN;
  private readonly gaps: [from: number, to: number][] = [];
  private inside: 'section' | 'comment' | undefined;
  private undeclared = 0;

  constructor(
    private readonly window: TextWindow,
    private readonly header: Header,
    sink: ChangeSink,
  ) {
    this.step = new TimeStep(header.widths, sink);
    this.wanted = sink.wanted;
  }

  /** Reads all that is whole in the window. */
  scan(): void {
    const { window } = this;
    const { bytes, limit } = window;
    while ((window.at = skipSpace(bytes, window.at)) < limit) {
      const { at } = window;
      if (this.inside === 'comment' || bytes[at] === DOLLAR) window.at = this.readCommand(at);
      else if (bytes[at] === HASH) window.at = this.readTime(at);
      else if ((window.at = this.readChanges(at)) === at) return;
      else if (Number.isNaN(this.time)) this.start = this.time = 0; // values that come before any time
    }
  }

  finish(): DumpExtent {
    const { window, header } = this;
    const rest = window.text(window.at, window.end);
    const isOpen = rest === '$end' ? false : rest !== '' || this.inside !== undefined;
    const endsOnBuffer = (window.offset + window.end) % BUFFER_BYTES === 0;
    const isCut = isOpen || endsOnBuffer || window.isGzipCut || window.bytes[window.end - 1] === 0;
    const nextHasBegun = rest.startsWith('#') && this.inside !== 'comment';
    if (!isCut || nextHasBegun) this.endStep();
    if (Number.isNaN(this.wholeTime))
      throw new InputError(`${window.name} ends before its first values are whole. Was it cut off?`, 'dump');
    const notes = [...header.notes];
    if (isCut)
      notes.push(
        `${window.name} seems to have been cut off. It is read up to its last whole time step, #${this.wholeTime}.`,
      );
    if (this.undeclared > 0)
      notes.push(`${window.name} has changes of undeclared signals, left out: ${formatCount(this.undeclared)}.`);
    const scaled = (time: number): number => Math.min(time, this.wholeTime) * header.timeFactor;
    const gaps = this.gaps.filter(([from]) => from <= this.wholeTime);
    return {
      start: scaled(this.start),
      end: scaled(this.wholeTime),
      gaps: gaps.map(([from, to]) => [scaled(from), scaled(to)]),
      notes,
    };
  }

  /** The hot loop. It stops at a time, at a command, or at a change whose code is not yet in the window. */
  private readChanges(at: number): number {
    const { bytes, view, limit } = this.window;
    const { codes } = this.header;
    const { wanted, step } = this;
    while (at < limit) {
      const first = bytes[at];
      let from = at;
      let to = at + 1;
      let isBinary = true;
      if (first === B) {
        to = skipBinary(view, ++from);
        isBinary = bytes[to] <= SPACE;
        if (!isBinary) to = skipWord(bytes, to);
      } else if ((first | 1) !== DIGIT_1) {
        if (first === HASH || first === DOLLAR) break;
        isBinary = false;
        if (!isLevel(first)) to = this.skipOtherValue(from++);
      }
      const code = skipSpace(bytes, to);
      if (code >= limit) break;
      const signal = codes.signalAt(view, code);
      if (signal === UNDECLARED) this.undeclared++;
      else if (wanted[signal] !== 0) {
        if (isBinary) step.setBinary(signal, view, from, to);
        else this.setOther(signal, at, from, to);
      }
      at = skipSpace(bytes, codes.end + 1);
    }
    return at;
  }

  private skipOtherValue(at: number): number {
    const kind = this.window.bytes[at] | LOWER_CASE;
    if (kind !== B && kind !== R && kind !== S) throw this.misread(at, 'value change');
    return skipWord(this.window.bytes, at);
  }

  private setOther(signal: number, at: number, from: number, to: number): void {
    const { window, step } = this;
    const kind = window.bytes[at] | LOWER_CASE;
    if (kind === R) step.setReal(signal, Number(window.text(from, to).replace(/inf$/i, 'Infinity')));
    else if (kind !== S && !step.setLevels(signal, window.bytes, from, to)) throw this.misread(at, 'value');
  }

  private readTime(at: number): number {
    const { bytes } = this.window;
    let end = at + 1;
    let time = 0;
    for (; bytes[end] >= DIGIT_0 && bytes[end] <= DIGIT_0 + 9; end++) time = 10 * time + (bytes[end] - DIGIT_0);
    if (bytes[end] > SPACE || end === at + 1)
      time = parseDecimal(this.window.text(at + 1, (end = skipWord(bytes, end))));
    if (!(time >= 0 && time < 2 ** 65)) throw this.misread(at, 'time');
    if (time < this.time) {
      const problem = `time goes back from #${this.time} to #${time}.`;
      throw this.window.refusal(at, `${problem} If two runs wrote to this file, keep what comes before this byte.`);
    }
    if (Number.isNaN(this.time)) this.start = time;
    else if (time > this.time) this.endStep();
    this.time = time;
    this.inside = undefined; // some writers never close $dumpvars
    return end;
  }

  private endStep(): void {
    this.step.release(this.time * this.header.timeFactor);
    this.wholeTime = this.time;
  }

  private readCommand(at: number): number {
    const end = skipWord(this.window.bytes, at);
    const command = this.window.text(at, end);
    if (command === '$end') this.inside = undefined;
    else if (this.inside !== 'comment') {
      this.inside = SECTIONS.has(command) ? 'section' : 'comment';
      const gap = this.gaps.at(-1);
      if (command === '$dumpoff' && gap?.[1] !== Infinity) this.gaps.push([this.time || 0, Infinity]);
      if (command === '$dumpon' && gap?.[1] === Infinity) gap[1] = this.time || 0;
    }
    return end;
  }

  private misread(at: number, what: string): InputError {
    const { window } = this;
    return window.refusal(at, `${quote(window.text(at, skipWord(window.bytes, at)))} is no ${what}.`);
  }
}
