// The links by which a block may be trying to send, when one of its inputs is held up.
import { bisectRight } from 'd3-array';
import { maxOf, sumOf } from '../../../lib/numbers';
import { passageOf } from '../traffic/look-ups';
import { routesFor } from '../traffic/routes';
import { NONE, type Block, type Link, type Route, type Traffic } from '../traffic/traffic';
import type { Evidence } from './diagnosis';

/** An endpoint that has sent more packets, and flits, since it stopped taking in did not stop for want of sending. */
const SPARE_PACKETS = 4;
const SPARE_FLITS = 16;

export interface Ways {
  /** The likeliest first. */
  readonly outputs: readonly number[];
  readonly evidence: Evidence;
  readonly precedents?: number;
}

function mostOvertaken({ passages }: Traffic, link: Link): number {
  const { leaves } = link;
  let most = 0;
  for (let passage = link.firstPassage + 1; passage < link.endPassage; passage++) {
    const next = passages.next[passage];
    if (next === NONE || passages.flits[passage] === 0) continue;
    const head = passages.firstFlit[passage];
    const left = passages.flits[next] > 0 ? leaves[head] : leaves[head] - 1;
    let count = 0;
    while (count < link.mostHeld && leaves[head - count - 1] > left) count++;
    most = Math.max(most, count);
  }
  return most;
}

/** The most flits of one input that a later one has overtaken: about what the registers of an output hold. */
export function outputRoomOf(traffic: Traffic, { inputs }: Block): number {
  return maxOf(inputs.map((input) => mostOvertaken(traffic, traffic.links[input])));
}

function waysBy(routes: readonly Route[], evidence: Evidence): Ways {
  const outputs = new Set(routes.toSorted((a, b) => b.packets - a.packets).map(({ output }) => output));
  return { outputs: [...outputs], evidence, precedents: sumOf(routes, ({ packets }) => packets) };
}

/** None, if no packet for its destination has passed the block. */
export function waysOfPacket({ passages, links, blocks }: Traffic, passage: number): Ways {
  const [input, next] = [passages.link[passage], passages.next[passage]];
  if (next !== NONE) return { outputs: [passages.link[next]], evidence: 'seen' };
  const { routes, outputs } = blocks[links[input].to];
  return waysBy(outputs.length === 1 ? routes : routesFor(routes, input, passages.destination[passage]), 'route');
}

/** Those that do not lead straight back, and then the rest. */
function onwardFirst({ links }: Traffic, input: number, outputs: readonly number[]): number[][] {
  const { from, signals } = links[input];
  const isBack = (output: number): boolean =>
    links[output].to === from && links[output].signals.stated.channel === signals.stated.channel;
  return [outputs.filter((output) => !isBack(output)), outputs.filter(isBack)];
}

/** To be tried in turn: the outputs that this input has fed, and then all that lead onward. */
export function guessedWays(traffic: Traffic, input: number): Ways[] {
  const { routes, outputs } = traffic.blocks[traffic.links[input].to];
  const fed = waysBy(
    routes.filter((route) => route.input === input),
    'guess',
  );
  return [fed.outputs, onwardFirst(traffic, input, outputs)[0]].map((some) => ({ outputs: some, evidence: 'guess' }));
}

/** To be tried in turn, for a block that hides its data and took in nothing after `stoppedAt`. */
export function endpointWays(traffic: Traffic, input: number, stoppedAt: number): Ways[] {
  const { links, blocks, passages } = traffic;
  const quiet = blocks[links[input].to].outputs.filter((output) => {
    const { transfers, endPassage } = links[output];
    const first = bisectRight(transfers, stoppedAt);
    if (transfers.length - first <= SPARE_FLITS) return true;
    return sumOf(passages.isWhole.subarray(passageOf(traffic, links[output], first), endPassage)) <= SPARE_PACKETS;
  });
  return onwardFirst(traffic, input, quiet).map((outputs) => ({ outputs, evidence: 'endpoint' }));
}
