// What a drawing of a dump's design needs: once, and at each tick.
import { bisectRight } from 'd3-array';
import type { ThingId } from '../../../engine/sentence';
import { memoize } from '../../../lib/memo';
import { range } from '../../../lib/numbers';
import type { Diagnosis, Evidence, Fault, LinkEnd } from '../diagnosis/diagnosis';
import { flitsHeld, headTick, pathOf } from '../traffic/look-ups';
import { NEVER, type Block, type Link, type Traffic } from '../traffic/traffic';
import { linkPicture, type LinkPicture } from './link-picture';
import { parseThing } from './things';

/** A link's load is taken over so many of its latest cycles. */
export const LOAD_CYCLES = 128;
/** The top of a load or a fill. */
const FULL = 255;

export interface SceneLink extends Pick<Link, 'id' | 'from' | 'to'> {
  readonly channel?: string;
  /** The name of its valid signal. */
  readonly signal: string;
  /** The flits that its buffer is drawn for: its credits, or the most that it was seen to hold. */
  readonly depth: number;
  readonly credits?: number;
  /** The first tick at which it broke its handshake, or NEVER. */
  readonly firstBreach: number;
}

export interface WaitPicture extends LinkEnd {
  readonly packet: number;
  /** It is shown from this tick on. */
  readonly since: number;
  /** Whether it is in a hang's cycle or chain, and not merely behind one. */
  readonly isOnPath: boolean;
  readonly on: readonly LinkEnd[];
  readonly evidence?: Evidence;
  readonly fault?: Fault;
}

export interface WaveformScene {
  readonly blocks: readonly Pick<Block, 'name' | 'role' | 'inputs' | 'outputs'>[];
  readonly links: readonly SceneLink[];
  /** The packets in the whole dump. */
  readonly packets: number;
}

export interface WaveformFocus {
  /** The links whose flits are drawn. None, for a heat map. */
  readonly links: readonly number[];
}

export interface WaveformFrame {
  readonly tick: number;
  readonly links: readonly LinkPicture[];
  /** Those of the hangs that have closed. */
  readonly waits: readonly WaitPicture[];
  /** For every link, from 0 to 255: the share of its latest cycles with a transfer, and how full its buffer is. */
  readonly load: Uint8Array;
  readonly fill: Uint8Array;
  /** The links that the selected packet takes, and the block at which its head is, while it is under way. */
  readonly followed?: { readonly route: readonly number[]; readonly block: number };
}

function depthOf({ credits, mostHeld }: Link): number {
  return Math.max(mostHeld, credits?.limit ?? 0);
}

function sceneLink(link: Link): SceneLink {
  const { id, from, to, signals, credits, breaches } = link;
  const { channel, valid: signal } = signals.stated;
  const firstBreach = breaches.reduce((first, { firstTick }) => Math.min(first, firstTick), NEVER);
  return { id, from, to, channel, signal, depth: depthOf(link), credits: credits?.limit, firstBreach };
}

const waitsOf = memoize(({ waits, hangs }: Diagnosis): WaitPicture[] => {
  const shown = new Map<number, WaitPicture>();
  const show = (index: number, closed: number, isOnPath: boolean, next: readonly number[]): void => {
    const { link, side, packet, since, evidence, fault } = waits[index];
    const on = next.map((other) => ({ link: waits[other].link, side: waits[other].side }));
    if (!shown.has(index))
      shown.set(index, { link, side, packet, since: Math.max(since, closed), isOnPath, on, evidence, fault });
  };
  for (const { path, since } of hangs) {
    path.forEach((index, at) => show(index, since, true, waits[index].fault ? [] : [path[(at + 1) % path.length]]));
  }
  for (const { behind, since } of hangs) for (const index of behind) show(index, since, false, waits[index].on);
  return [...shown.values()];
}, new WeakMap());

export function sceneOf({ blocks, links, packets }: Traffic): WaveformScene {
  return {
    blocks: blocks.map(({ name, role, inputs, outputs }) => ({ name, role, inputs, outputs })),
    links: links.map(sceneLink),
    packets: packets.firstPassage.length,
  };
}

function loadOf({ clocks }: Traffic, { clock, transfers }: Link, tick: number): number {
  const { ticks } = clocks[clock];
  const passed = bisectRight(ticks, tick);
  const cycles = Math.min(passed, LOAD_CYCLES);
  return (bisectRight(transfers, tick) - bisectRight(transfers, ticks[passed - cycles - 1] ?? 0)) / (cycles || 1);
}

function follow(traffic: Traffic, packet: number, tick: number): WaveformFrame['followed'] {
  const { links, passages, packets } = traffic;
  if (packets.delivered[packet] <= tick) return undefined;
  const path = pathOf(traffic, packet);
  const route = path.map((passage) => passages.link[passage]);
  const crossed = path.findLastIndex((passage) => headTick(traffic, passage) <= tick);
  return { route, block: crossed < 0 ? links[route[0]].from : links[route[crossed]].to };
}

/** With no focus it holds every link. */
export function frameOf(
  traffic: Traffic,
  diagnosis: Diagnosis,
  tick: number,
  focus?: WaveformFocus,
  selection?: ThingId,
): WaveformFrame {
  const { links } = traffic;
  const selected = parseThing(traffic, selection);
  const shown = focus?.links.filter((link) => link < links.length) ?? range(links.length);
  return {
    tick,
    links: shown.map((link) => linkPicture(traffic, link, tick)),
    waits: waitsOf(diagnosis).filter(({ since }) => since <= tick),
    load: Uint8Array.from(links, (link) => Math.ceil(FULL * loadOf(traffic, link, tick))),
    fill: Uint8Array.from(links, (link) => Math.ceil((FULL * flitsHeld(link, tick)) / (depthOf(link) || 1))),
    followed: selected?.kind === 'packet' ? follow(traffic, selected.index, tick) : undefined,
  };
}
