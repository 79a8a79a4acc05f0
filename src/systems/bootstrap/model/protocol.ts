// The send and receive tasks. A node's index is for the observer alone: no decision uses it.
import type { EventLog } from '../../../engine/contract';
import { nextBelow } from '../../../engine/random';
import { logEvent } from '../../../engine/readouts';
import { plural } from '../../../engine/sentence';
import { NONE } from '../../../parts/network/topology';
import { across, linksOf } from '../../../parts/network/topology-indexes';
import { annex, entranceOf, join, routesOf, unexplored, type Hop } from './map';
import { nodeMention, nodesOfMap } from './observer';
import type { Cluster } from './params';
import type { BootstrapState, King, Message } from './state';

interface Step extends Cluster {
  readonly state: BootstrapState;
  readonly log?: EventLog;
}

const TOKENS = 2 ** 31;

/** `news` goes on from "The king at N3". */
function report({ state, log }: Step, node: number, kind: string, news: string): void {
  const [place, text] = [nodeMention(node), `The king at N${node} ${news}.`];
  if (kind !== 'request') state.news = text;
  if (log) logEvent(log, state.now, kind, place, place, () => text);
}

type Contents = Pick<Message, 'kind' | 'value'> & Partial<Pick<Message, 'path' | 'tribute'>>;

function send({ state }: Step, node: number, [port, ...route]: number[], contents: Contents): void {
  const { kind, value, path = [], tribute = null } = contents;
  state.messages.push({ kind, path, value, tribute, node, port, route });
}

function spell(path: readonly Hop[]): string {
  return path.map((hop) => `${hop.out}>${hop.in}`).join(' ');
}

function numberNodes(step: Step, node: number, king: King): void {
  step.state.emperor = node;
  step.state.nodes[node].number = 0;
  routesOf(king.map).forEach((route, member) => {
    if (member > 0) send(step, node, route, { kind: 'number', value: member });
  });
  report(step, node, 'crowned', `has no unexplored link left, and numbers its ${plural(king.map.length, 'node')}`);
}

/** A king with no master-side link left can only wait to be conquered. */
function planRequest(step: Step, node: number, king: King): void {
  const { params, state } = step;
  if (unexplored(king.map, 'master').length > 0) {
    const wait =
      params.waits === 'equal' ? params.meanWait : 1 + nextBelow(state.streams, node, 2 * params.meanWait - 1);
    king.sendsAt = state.now + wait;
  } else if (unexplored(king.map, 'slave').length === 0 && state.emperor === NONE) numberNodes(step, node, king);
}

function sendRequest(step: Step, node: number, king: King): void {
  const exits = unexplored(king.map, 'master');
  const exit = exits[king.turn++ % exits.length];
  const token = nextBelow(step.state.streams, node, TOKENS);
  Object.assign(king, { sendsAt: NONE, request: { exit, token }, rejected: [] });
  send(step, node, [...routesOf(king.map)[exit.member], exit.port], { kind: 'request', value: token });
  step.state.counts.requests++;
  report(step, node, 'request', 'turns busy, and sends a merge request');
}

function answerRequest(step: Step, node: number, king: King, { path, value }: Message): void {
  const back = path.map((hop) => hop.in).reverse();
  const entrance = king.request ? undefined : entranceOf(king.map, path);
  if (!entrance) {
    if (king.request) king.rejected.push({ path: spell(path), token: value });
    return send(step, node, back, { kind: 'reject', path, value });
  }
  Object.assign(step.state.nodes[node], { king: null, upward: back[0] });
  send(step, node, back, { kind: 'accept', path, value, tribute: { map: king.map, entrance, oldKing: node } });
  report(step, node, 'accept', 'is not busy, so it yields and hands over its map');
}

function hearReply(step: Step, node: number, king: King, { path, tribute }: Message): void {
  const { params, topology, state } = step;
  if (!king.request) return;
  const { exit, token } = king.request;
  const link = linksOf(topology).linkAt[nodesOfMap(topology, node, king.map)[exit.member]][exit.port];
  const echo = king.rejected.find(
    (sent) => sent.path === spell(path) && (params.selfTest === 'path' || sent.token === token),
  );
  const entrance = echo && entranceOf(king.map, path);
  state.rejectionsSinceProgress = tribute || entrance ? 0 : state.rejectionsSinceProgress + 1;
  if (tribute) {
    annex(king.map, exit, tribute.map, tribute.entrance);
    state.linkFate[link] = 'conquest';
    state.counts.merges++;
    report(step, node, 'merge', `gains ${plural(tribute.map.length, 'node')}, and now has ${king.map.length}`);
  } else if (entrance) {
    const isTrue = king.rejected.some((sent) => sent.token === token);
    join(king.map, exit, entrance);
    state.linkFate[link] = isTrue ? 'internal' : 'mistaken';
    state.counts[isTrue ? 'internal' : 'mistakes']++;
    if (isTrue) report(step, node, 'internal', 'has rejected its own request: that link lies inside its kingdom');
    else report(step, node, 'mistake', 'takes another king’s rejection for its own, and maps a link that is not there');
  } else {
    state.counts.rejections++;
    report(step, node, 'reject', 'met a busy king, and will try that link again later');
  }
  king.request = null;
  planRequest(step, node, king);
}

function arrive(step: Step, message: Message): void {
  const { router: node, port } = across(step.topology, message.node, message.port);
  const here = step.state.nodes[node];
  step.state.counts.hops++;
  if (message.kind === 'request') message.path.push({ out: message.port, in: port });
  const onward = message.route.shift() ?? (message.kind === 'request' && !here.king ? here.upward : undefined);
  if (onward !== undefined) {
    // An acceptance turns the nodes that it passes toward their new king.
    if (message.kind === 'accept' && !here.king) here.upward = onward;
    step.state.messages.push(Object.assign(message, { node, port: onward }));
  } else if (message.kind === 'number') here.number = message.value;
  else if (here.king) (message.kind === 'request' ? answerRequest : hearReply)(step, node, here.king, message);
}

export function tick(cluster: Cluster, state: BootstrapState, log?: EventLog): void {
  const step = { ...cluster, state, log };
  if (state.now === 0) state.nodes.forEach(({ king }, node) => king && planRequest(step, node, king));
  state.now++;
  for (const message of state.messages.splice(0)) arrive(step, message);
  state.nodes.forEach(({ king }, node) => king?.sendsAt === state.now && sendRequest(step, node, king));
}
