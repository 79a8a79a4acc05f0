import type { Run } from '../../history/run';
import type { Signal } from '../../signals';
import type { EventLog } from '../../system';
import { perfettoWriter } from './perfetto';
import { csvWriter, jsonWriter } from './rows';
import { vcdWriter } from './vcd';
import type { TraceWriter } from './writer';

const WRITERS = { csv: csvWriter, vcd: vcdWriter, perfetto: perfettoWriter, json: jsonWriter };
const PIECE_CHARACTERS = 1 << 16;

export type TraceFormat = keyof typeof WRITERS;

/** Writes a run from where it stands, in pieces. */
export class Tracer {
  private readonly writer: TraceWriter;
  private readonly log: EventLog | undefined;
  private text: string;

  constructor(
    readonly run: Run,
    format: TraceFormat,
    system: string,
    signals: readonly Signal[],
  ) {
    const writer = (this.writer = WRITERS[format]({ system, signals, timeUnit: run.model.timeUnit }));
    this.text = writer.begin(run.time, run.state);
    this.log = writer.event && {
      record: (describe) => (this.text += writer.event?.({ ...describe(), tick: run.tick + 1 })),
    };
  }

  hasReached(goal: number): boolean {
    return this.run.tick >= goal || this.run.finished;
  }

  /** Runs toward `goal` until a piece of text is full, or `hasTime` says no. */
  nextPiece(goal: number, hasTime = (): boolean => true): string {
    const { run, writer } = this;
    while (!this.hasReached(goal) && this.text.length < PIECE_CHARACTERS && hasTime()) {
      run.advanceTo(run.tick + 1, this.log);
      this.text += writer.tick(run.time, run.state);
    }
    const piece = this.text;
    this.text = '';
    return piece;
  }

  lastPiece(): string {
    return this.text + this.writer.end();
  }
}
