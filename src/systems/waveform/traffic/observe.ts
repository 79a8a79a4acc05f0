// From a dump's signals and the map of its links to all that moved in it.
import type { SignalStore } from '../dump/signal-store';
import type { Understanding } from '../finder/understanding';
import { follow, type Followed } from './follow';
import { sampleLink } from './handshake';
import { holdingOf, settleFates } from './holding';
import { forgetCutPackets, mayBeCut } from './late-start';
import type { Flits } from './likeness';
import { notesOn } from './notes';
import { packetsOf } from './packets';
import { routesFrom, transitOf } from './routes';
import { ticksOf, type Ticks } from './ticks';
import { Fate, NONE, type Block, type Link, type Traffic } from './traffic';
import { wiringOf, type Wiring } from './wiring';

function anyPassage({ first }: Flits, links: readonly number[], test: (passage: number) => boolean): boolean {
  return links.some((link) => {
    for (let passage = first[link]; passage < first[link + 1]; passage++) if (test(passage)) return true;
    return false;
  });
}

interface Settled {
  readonly blocks: readonly Block[];
  readonly fates: Uint8Array;
}

function settleBlocks({ flits, isPassedOn }: Followed, ticks: Ticks, wiring: Wiring): Settled {
  const { first, passages } = flits;
  const fates = new Uint8Array(passages.link.length);
  isPassedOn.forEach((passes, link) => passes || fates.fill(Fate.Consumed, first[link], first[link + 1]));
  const blocks = wiring.blocks.map(({ name, inputs, outputs }): Block => {
    const passedOn = inputs.filter((input) => isPassedOn[input]);
    const routes = passedOn.flatMap((input) => routesFrom(flits, input));
    const block = { name, inputs, outputs, routes, transit: transitOf(flits, ticks.clocks, passedOn) };
    if (passedOn.length === 0) return { ...block, role: 'endpoint' };
    forgetCutPackets(flits, { inputs: passedOn, outputs }, fates);
    settleFates(flits, ticks, block, passedOn, fates);
    const isMixed =
      anyPassage(flits, inputs, (passage) => fates[passage] === Fate.Consumed) ||
      anyPassage(flits, outputs, (passage) => passages.previous[passage] === NONE && !mayBeCut(flits, passage));
    return { ...block, role: isMixed ? 'mixed' : 'router' };
  });
  return { blocks, fates };
}

export function observe(store: SignalStore, { map, links: signals }: Pick<Understanding, 'map' | 'links'>): Traffic {
  const ticks = ticksOf(store, signals);
  const wiring = wiringOf(map);
  const sampled = signals.map((link, index) => sampleLink(store, link, ticks, ticks.clockOf[index]));
  const followed = follow(store, sampled, wiring.blocks);
  const { flits, isPassedOn, learntHead } = followed;
  const { blocks, fates } = settleBlocks(followed, ticks, wiring);
  const isSource = (passage: number): boolean =>
    blocks[wiring.ends[flits.passages.link[passage]].from].role !== 'router';
  const packets = packetsOf(flits, ticks, fates, isSource);
  const links = flits.links.map(({ flitTimes: _times, isLast: _flags, ...trace }, link): Link => ({
    ...trace,
    ...wiring.ends[link],
    ...holdingOf(flits, fates, link),
    isFramed: flits.isFramed[link],
    isPassedOn: isPassedOn[link] === 1,
    firstPassage: flits.first[link],
    endPassage: flits.first[link + 1],
  }));
  const { times, lastTick, clocks } = ticks;
  return {
    times,
    timescale: store.dump.timescale,
    lastTick,
    clocks,
    blocks,
    links,
    passages: flits.passages,
    packets,
    learntHead: Object.keys(learntHead).length > 0 ? learntHead : undefined,
    notes: notesOn(blocks, links),
  };
}
