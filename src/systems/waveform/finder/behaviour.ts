// What a candidate handshake did, cycle by cycle.
import { latestOnly, memoize } from '../../../lib/memo';
import type { Condition } from '../map/link-map';
import { edgesOf, sample } from '../traffic/sampling';
import { both, except, holdsAt, ticksIn, type Spans } from '../traffic/spans';
import { mix } from './fingerprints';
import type { Survey } from './survey';

/** Spans enough to judge a pairing by. They are its first, however late those come. */
const MOST_SPANS = 1000;

export interface Handshake {
  readonly clock: Condition;
  readonly reset?: Condition;
  readonly valid: Condition;
  readonly back: Condition;
  readonly isCredit: boolean;
}

/** The times that it could have broken its protocol, and those that it did. */
export interface Conduct {
  readonly trials: number;
  readonly faults: number;
}

export function hashOf(values: Iterable<number>): string {
  let [low, high] = [1, 2];
  for (const value of values) [low, high] = [mix(low, value), mix(high + value, low)];
  return `${low}:${high}`;
}

/** A stall must end in a transfer. */
function readyConduct(valid: Spans, ready: Spans, cycles: number): Conduct {
  const ends = except(valid.subarray(0, 2 * MOST_SPANS), ready).filter((bound, at) => at % 2 === 1 && bound < cycles);
  return { trials: ends.length, faults: ends.filter((end) => !holdsAt(valid, end)).length };
}

/** A credit must be owed. Those that come before any flit are the receiver's first grant. */
function creditConduct(valid: Spans, credit: Spans): Conduct {
  const start = Int32Array.of(valid[0] ?? 0, valid[2 * MOST_SPANS] ?? 2 ** 31 - 1);
  const [flits, credits] = [valid, credit].map((spans) => ticksIn(both(spans, start).subarray(0, 2 * MOST_SPANS)));
  let [sent, faults] = [0, 0];
  credits.forEach((cycle, returned) => {
    while (sent < flits.length && flits[sent] <= cycle) sent++;
    if (returned - faults >= sent) faults++;
  });
  return flits.length > 0 ? { trials: credits.length, faults } : { trials: 0, faults: 0 };
}

/** Copies have equal fingerprints, so each history is sampled once, and only the latest few are kept. */
export class Behaviour {
  private readonly edges = new Map<string, Float64Array>();
  private readonly samples = latestOnly<Spans>(16);
  private readonly histories = memoize((_: string, { clock, reset, valid, back, isCredit }: Handshake) => {
    const [offers, answers] = [this.holds(valid, clock), this.holds(back, clock)];
    const isIdle = (reset ? except(offers, this.holds(reset, clock)) : offers).length === 0;
    return { offers: isIdle ? '' : hashOf(offers), answers: hashOf(isCredit ? answers : both(offers, answers)) };
  });
  private readonly conducts = memoize((_: string, { clock, valid, back, isCredit }: Handshake) => {
    const [offers, answers] = [this.holds(valid, clock), this.holds(back, clock)];
    return isCredit ? creditConduct(offers, answers) : readyConduct(offers, answers, this.edgesOf(clock).length);
  });

  constructor(private readonly survey: Survey) {}

  edgesOf(clock: Condition): Float64Array {
    const key = this.keyOf(clock);
    const edges = this.edges.get(key) ?? edgesOf(this.survey.store, clock);
    this.edges.set(key, edges);
    return edges;
  }

  holds(condition: Condition, clock: Condition): Spans {
    const make = (): Spans => sample(this.survey.store, condition, this.edgesOf(clock)).holds;
    return this.samples(this.keyOf([...clock, ...condition]), make);
  }

  /** Hashes of the cycles in which it was valid, empty if none outside reset, and of those in which it was answered. */
  historyOf(handshake: Handshake): { readonly offers: string; readonly answers: string } {
    return this.histories(this.handshakeKey(handshake), handshake);
  }

  conductOf(handshake: Handshake): Conduct {
    return this.conducts(this.handshakeKey(handshake), handshake);
  }

  private handshakeKey({ clock, reset = [], valid, back, isCredit }: Handshake): string {
    return [isCredit, ...[clock, reset, valid, back].map((condition) => this.keyOf(condition))].join(' ');
  }

  private keyOf(condition: Condition): string {
    const terms = condition.map(({ field: [bits], equals }) => {
      const fingerprint = bits.width === 1 ? this.survey.fingerprints.of(bits) : NaN;
      return `${Number.isNaN(fingerprint) ? `${bits.signal}.${bits.lowest}` : fingerprint}=${equals}`;
    });
    return terms.join('&');
  }
}
