// From a signal's recorded values to the shapes of one row of a waveform.
import type { SignalInfo } from '../../../engine/signals';
import { NO_VALUE, type Envelope } from '../../../engine/signals/time-series';

export const ROW_HEIGHT = 22;
const [HIGH, MIDDLE, LOW] = [3.5, 11, 18.5];
const SLANT = 3;
/** A value that lasts fewer pixels than this is drawn as part of a band of activity. */
const LEAST_WIDTH = 3;
/** Shapes reach this far past the edges, so that their ends are out of sight. */
const OVERHANG = 8;

/** Values between `low` and `high`, from one place across the row to another. */
export interface Spell {
  readonly left: number;
  right: number;
  readonly low: number;
  readonly high: number;
}

export interface WaveShapes {
  readonly line: string;
  /** Where the signal changes faster than can be drawn. */
  readonly busy: string;
  readonly wash: string;
  /** Where some bit is x or z, and where all are z. */
  readonly unknown?: string;
  readonly floating?: string;
  /** The steady values of a bus or a level, which may get labels. */
  readonly steady: readonly Spell[];
}

function round(x: number): number {
  return Math.round(10 * x) / 10;
}

/** `edges` has the left of each point, and then the right of the last. */
function spellsOf({ low, high }: Envelope, edges: readonly number[], width: number): Spell[] {
  const spells: Spell[] = [];
  for (let i = 0; i < low.length; i++) {
    const [left, right] = [round(Math.max(-OVERHANG, edges[i])), round(Math.min(width + OVERHANG, edges[i + 1]))];
    if (right < left) continue;
    const last = spells.at(-1);
    if (last && last.low === low[i] && last.high === high[i]) last.right = right;
    else spells.push({ left, right, low: low[i], high: high[i] });
  }
  return spells;
}

/** Each clock pulse lasts until halfway to the next rise. */
function pulsesOf({ high }: Envelope, edges: readonly number[]): [Envelope, number[]] {
  const rises = edges.filter((_, i) => high[i] === 1);
  const end = edges[edges.length - 1];
  const turns = rises.flatMap((rise, i) => {
    const period = i + 1 < rises.length ? rises[i + 1] - rise : rise - (rises[i - 1] ?? 2 * rise - end);
    return [rise, Math.min(end, rise + period / 2)];
  });
  const levels = new Float64Array(turns.length + 1).map((_, i) => i % 2);
  return [{ low: levels, high: levels }, [edges[0], ...turns, end]];
}

function band(spells: readonly Spell[]): string {
  let path = '';
  for (let i = 0; i < spells.length; i++) {
    const { left } = spells[i];
    while (spells[i + 1]?.left === spells[i].right) i++;
    path += `M${left} ${HIGH}H${Math.max(spells[i].right, left + 1)}V${LOW}H${left}Z`;
  }
  return path;
}

export function busOutline({ left, right, low }: Spell): string {
  if (low === NO_VALUE) return `M${left} ${MIDDLE}H${right}`;
  const slant = Math.min(SLANT, (right - left) / 2);
  return `M${left} ${MIDDLE}L${left + slant} ${HIGH}H${right - slant}L${right} ${MIDDLE}L${right - slant} ${LOW}H${left + slant}Z`;
}

function steps(spells: readonly Spell[], y: (spell: Spell) => number): string {
  return spells
    .map((spell, i) => `${spells[i - 1]?.right === spell.left ? 'V' : `M${spell.left} `}${y(spell)}H${spell.right}`)
    .join('');
}

function levelShapes(all: readonly Spell[]): WaveShapes {
  const spells = all
    .filter(({ high }) => high !== NO_VALUE)
    .map((spell) => (spell.low === NO_VALUE ? { ...spell, low: spell.high } : spell));
  const least = spells.reduce((lowest, { low }) => Math.min(lowest, low), 0);
  const most = spells.reduce((highest, { high }) => Math.max(highest, high), least);
  const y = (value: number): number => round(LOW + 1 - ((LOW - HIGH + 2) * (value - least)) / (most - least || 1));
  const column = ({ left, right }: Spell, top: number, bottom: number): string =>
    `M${left} ${y(top)}H${right}V${y(bottom)}H${left}Z`;
  return {
    line: steps(spells, ({ high }) => y(high)),
    busy: spells.map((spell) => (spell.low < spell.high ? column(spell, spell.high, spell.low) : '')).join(''),
    wash: spells.map((spell) => column(spell, spell.low, least)).join(''),
    steady: spells.filter(({ low, high }) => low === high),
  };
}

/** `isExact` says that each point is one tick. `digits` are those of the values that are codes. */
export function shapesOf(
  { kind = 'level' }: SignalInfo,
  envelope: Envelope,
  edges: readonly number[],
  width: number,
  isExact: boolean,
  digits: ReadonlyMap<number, string> = new Map(),
): WaveShapes {
  const [values, places] = kind === 'clock' && isExact ? pulsesOf(envelope, edges) : [envelope, edges];
  const spells = spellsOf(values, places, width);
  if (kind === 'level') return levelShapes(spells);
  const least = kind === 'bus' ? LEAST_WIDTH : LEAST_WIDTH / 2;
  const isSteady = ({ left, right, low, high }: Spell): boolean => low === high && right - left >= least;
  const [steady, busy] = [
    spells.filter(isSteady),
    band(spells.filter((spell) => !isSteady(spell) && spell.right > spell.left)),
  ];
  const isKnown = ({ low }: Spell): boolean => !/[xz]/.test(digits.get(low) ?? '');
  const isFloating = ({ low }: Spell): boolean => /^z+$/.test(digits.get(low) ?? '');
  const [known, others] = [steady.filter(isKnown), steady.filter((spell) => !isKnown(spell))];
  const unknown = others.flatMap((spell) => (isFloating(spell) ? [] : busOutline(spell))).join('');
  const floating = steps(others.filter(isFloating), () => MIDDLE);
  if (kind === 'bus') return { line: known.map(busOutline).join(''), busy, wash: '', unknown, floating, steady };
  const line = steps(known, ({ low }) => (low === NO_VALUE ? MIDDLE : low ? HIGH : LOW));
  const wash = kind === 'bit' ? band(known.filter(({ low }) => low === 1)) : '';
  return { line, busy, wash, unknown, floating, steady: others };
}
