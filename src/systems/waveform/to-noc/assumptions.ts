// All that the model had to assume, in words.
import type { Note } from '../../../engine/scenario/scenario';
import { listInWords, plural } from '../../../engine/sentence';
import { formatCount, sumOf } from '../../../lib/numbers';
import { NONE, type Traffic } from '../traffic/traffic';
import type { Buffers } from './buffers';
import type { Flow, Network } from './network';
import type { Paths } from './paths';
import type { Replies } from './replies';
import { MOST_FLITS, type Sizes, type Trace } from './trace';

interface Facts {
  readonly traffic: Traffic;
  readonly network: Network;
  readonly flows: readonly Flow[];
  /** One flow for each pair that sends unasked. */
  readonly pairs: readonly Flow[];
  readonly routing: { readonly hasChoice: boolean } | undefined;
  readonly paths: Paths;
  readonly sizes: Sizes;
  readonly buffers: Buffers;
  readonly replies: Replies | undefined;
  readonly packetSize: number;
  readonly trace: Trace;
}

type Notes = (Note | string | false)[];

function onRoutes({ pairs, routing, paths: { unfinished, guessed }, flows }: Facts): Notes {
  const cutShort = flows.filter(({ isCutShort }) => isCutShort).length;
  return [
    `The model has routes only for the ${plural(pairs.length, 'pair')} of terminals that talked in the ` +
      'dump, and the check judges only those. Other traffic may lock a design that it calls free.',
    routing?.hasChoice === true &&
      'Where packets between two routers went several ways, the model chooses among them as they are free.',
    unfinished > 0 &&
      `${plural(unfinished, 'packet')} had not arrived. Each goes on as earlier ones for its destination did.`,
    guessed > 0 && `For ${formatCount(guessed)} of them, nothing showed the whole way, and the shortest is a guess.`,
    cutShort > 0 &&
      `On ${plural(cutShort, 'path')}, packets passed the block that later consumed them. The model delivers ` +
        'them the first time.',
  ];
}

function onEndpoints({ traffic, network, replies, packetSize }: Facts): Notes {
  const own = network.terminals.filter(({ input, output }) => input === NONE && output === NONE);
  const late = Array.from(network.exitRouters.values(), (router) => network.routers[router].name);
  const direct = network.direct.map((link) => traffic.links[link].id);
  return [
    replies
      ? "The dump's cycle passes through endpoints, so each is taken to answer every request with a reply of " +
        `${plural(packetSize, 'flit')}, and to take nothing in until that can leave. The trace leaves out the ` +
        `${plural(sumOf(replies.isReply), 'packet')} that looked like replies.`
      : 'Every terminal takes what comes at once, even while it cannot send. So the model cannot lock ' +
        'through endpoints, though your design may.',
    replies !== undefined &&
      replies.unseen.length > 0 &&
      `For ${plural(replies.unseen.length, 'pair')}, no reply was seen, and its way is inferred.`,
    own.length > 0 &&
      `Packets start or end inside ${listInWords(own.map(({ router }) => network.routers[router].name))}. ` +
        'Each is a router with a terminal of its own.',
    late.length > 0 &&
      `Packets for ${listInWords(late)} pass their last router twice. So that they still do, each is reached ` +
        'through an extra router of its name.',
    direct.length > 0 && `Links from one endpoint straight to another are left out: ${listInWords(direct)}.`,
  ];
}

/** A cure may change either figure, and the note then goes. */
function onBuffers({ buffers: { depth, least, most, hasCredits } }: Facts): Notes {
  const own = `Routers are wormhole routers with one virtual channel, whose inputs hold ${plural(depth, 'flit')}.`;
  const range = least < most ? `from ${formatCount(least)} to ${formatCount(most)}` : formatCount(most);
  const seen = hasCredits
    ? `In the dump, links have ${range} credits`
    : `In the dump, inputs held ${range} at the most`;
  const raised = depth > most ? `, but the model's credits need ${depth} to keep a link busy` : '';
  return [{ text: `${own} ${seen}${raised}.`, while: { vcs: 1, bufferDepth: depth } }];
}

function onTiming({ traffic: { links, clocks } }: Facts): Notes {
  const hasChannels = links.some(({ signals }) => signals.stated.channel !== undefined);
  return [
    "A hop takes as long as the router's quickest in the dump, and at least 2 cycles. Arbiters and credits " +
      "are the model's own, so the same packets may lock at another time, or not at all; the check does not " +
      'depend on that.',
    hasChannels &&
      'Each channel is a link of its own. It shares no wire or buffer with another, and never waits for one.',
    clocks.length > 1 && `The dump has ${clocks.length} clocks. The whole model runs on the fastest.`,
  ];
}

function onPackets({ sizes: { open, clipped }, trace: { dropped, skipped } }: Facts): Notes {
  return [
    open > 0 && `The end of ${plural(open, 'packet')} was not seen. Each is taken to be as long as the longest.`,
    clipped > 0 &&
      `${plural(clipped, 'packet')} had over ${formatCount(MOST_FLITS)} flits, and the model cuts each to that.`,
    dropped > 0 && `The trace leaves out the first ${plural(dropped, 'packet')}. The routes are those of all.`,
    skipped > 0 && `The model's tick 0 is cycle ${formatCount(skipped)} of the dump.`,
  ];
}

export function assumptionsOf(facts: Facts): Note[] {
  return [onRoutes, onEndpoints, onBuffers, onTiming, onPackets]
    .flatMap((notesOn) => notesOn(facts))
    .filter((note) => note !== false)
    .map((note) => (typeof note === 'string' ? { text: note } : note));
}
