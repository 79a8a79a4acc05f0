// What `flitscope diagnose` prints. The fields of `result` are described in src/cli/api/flitscope.d.ts.
import { rollup } from 'd3-array';
import type { DumpReport } from '../../../engine/dump-report';
import { listInWords, plainText, plural } from '../../../engine/sentence';
import { formatCount, formatNumber } from '../../../lib/numbers';
import { without } from '../../../lib/records';
import type { Hang, LinkEnd, Wait } from '../diagnosis/diagnosis';
import { writeMap } from '../map/write-map';
import { NEVER, NONE, type Traffic } from '../traffic/traffic';
import type { Analysis } from './analysis';
import { breachesOf, breachWords, doubtWords, hangTopics, otherTopics, type Topic } from './findings';
import { flowingLinks, keyWaitOf, linksOf, waitWords } from './hang-words';
import { HANDSHAKE_ROLES, signalRolesOf } from './signal-roles';
import { statusesOf } from './status';
import { packetNumber, scaled } from './things';

const NS = -9;

function momentOf({ times, timescale }: Traffic, tick: number): { tick: number; ns: number } {
  return { tick, ns: scaled(times[tick], timescale - NS) };
}

function totalsOf({ packets: { delivered, latency } }: Traffic): { packets: number; packetLatency: number | null } {
  let [packets, timed, total] = [0, 0, 0];
  for (let packet = 0; packet < delivered.length; packet++) {
    if (delivered[packet] === NEVER) continue;
    packets++;
    if (!Number.isNaN(latency[packet])) [timed, total] = [timed + 1, total + latency[packet]];
  }
  return { packets, packetLatency: timed > 0 ? total / timed : null };
}

function waitResult(analysis: Analysis, wait: Wait): object {
  const { traffic, diagnosis } = analysis;
  return {
    link: traffic.links[wait.link].id,
    side: wait.side,
    packet: wait.packet === NONE ? null : packetNumber(wait.packet),
    since: momentOf(traffic, wait.since),
    cycles: wait.cycles,
    waitsFor: linksOf(diagnosis, wait.on).map((link) => traffic.links[link].id),
    evidence: wait.evidence ?? null,
    fault: wait.fault ?? null,
    text: plainText(waitWords(analysis, wait)),
  };
}

function endsOf({ traffic, diagnosis }: Analysis, hang: Hang | undefined): object {
  const cycle = hang?.verdict === 'deadlocked' ? linksOf(diagnosis, hang.path) : undefined;
  const cause = hang?.verdict === 'stuck' ? keyWaitOf(diagnosis, hang) : undefined;
  return {
    cycle: cycle?.map((link) => traffic.links[link].id) ?? null,
    cause: cause ? { link: traffic.links[cause.link].id, side: cause.side } : null,
  };
}

function hangResult(analysis: Analysis, hang: Hang): object {
  const { traffic, diagnosis } = analysis;
  const onPath = new Set(hang.path);
  const described = (waits: readonly number[]): object[] =>
    waits.map((index) => waitResult(analysis, diagnosis.waits[index]));
  return {
    verdict: hang.verdict,
    ...endsOf(analysis, hang),
    since: momentOf(traffic, hang.since),
    cycles: hang.cycles,
    patience: hang.patience,
    otherTrafficFlows: flowingLinks(analysis, hang) > 0,
    waits: described(hang.path),
    waitsBehind: described(hang.behind.filter((index) => !onPath.has(index))),
    packetsIn: hang.packets.map(packetNumber),
    packetsBehind: hang.packetsBehind.map(packetNumber),
  };
}

function linkResults({ traffic, understanding }: Analysis): object[] {
  return traffic.links.map(({ id, from, to, transfers, signals }, link) => ({
    id,
    from: traffic.blocks[from].name,
    to: traffic.blocks[to].name,
    names: understanding.names[link],
    transfers: transfers.length,
    lastTransfer: transfers.length > 0 ? momentOf(traffic, transfers[transfers.length - 1]) : null,
    signals: without({ ...signals.stated }, ['from', 'to', 'channel', 'credits', 'head']),
  }));
}

function resultOf(analysis: Analysis, detail: string): object {
  const { traffic, diagnosis, understanding } = analysis;
  return {
    verdict: diagnosis.verdict,
    detail,
    ...endsOf(analysis, diagnosis.hangs.at(0)),
    ...totalsOf(traffic),
    end: momentOf(traffic, traffic.lastTick),
    hangs: diagnosis.hangs.map((hang) => hangResult(analysis, hang)),
    doubts: diagnosis.doubts.map((doubt) => ({
      kind: doubt.kind,
      link: traffic.links[doubt.link].id,
      side: doubt.side,
      since: momentOf(traffic, doubt.since),
      cycles: doubt.cycles,
      text: plainText(doubtWords(traffic, doubt)),
    })),
    brokenHandshakes: breachesOf(traffic).map(({ link, breach }) => ({
      kind: breach.kind,
      link: traffic.links[link].id,
      signal: breach.signal,
      first: momentOf(traffic, breach.firstTick),
      count: breach.count,
      text: plainText(breachWords(traffic, link, breach)),
    })),
    links: linkResults(analysis),
    blocks: traffic.blocks.map(({ name, role }) => ({ name, role })),
    leftOut: understanding.leftOut.map(({ name, reason }) => ({ name, reason })),
  };
}

function understoodTopic({ traffic, understanding }: Analysis): Topic {
  const { packets, packetLatency } = totalsOf(traffic);
  const design = `${plural(traffic.links.length, 'link')} between ${plural(traffic.blocks.length, 'block')}`;
  const latency = packetLatency === null ? '' : `, in ${formatNumber(packetLatency)} cycles on average`;
  const reasons = rollup(
    understanding.leftOut,
    (same) => same.length,
    ({ reason }) => reason,
  );
  const leftOut = [...reasons].map(([reason, count]) => `${formatCount(count)} (${reason})`);
  const lines = [
    understanding.isGiven ? `The map names ${design}.` : `${design} were found. --save-map FILE writes them down.`,
    `${plural(packets, 'packet')} arrived${latency}.`,
    ...(leftOut.length > 0 ? [`Not taken as links: ${listInWords(leftOut, 'and', Infinity)}. --json names them.`] : []),
  ];
  return { heading: 'What was read', findings: lines.map((line) => ({ text: [line] })) };
}

export function reportOf(analysis: Analysis): DumpReport {
  const { traffic, diagnosis, understanding } = analysis;
  const { headline, detail } = statusesOf(analysis)(traffic.lastTick);
  const summary = `${headline}. ${plainText(detail)}`;
  const controlsOf = ({ link, side }: LinkEnd): [string, string][] =>
    signalRolesOf(traffic.links[link]).filter(
      ([role]) => HANDSHAKE_ROLES.includes(role) || (role === 'last' && side === 'sender'),
    );
  return {
    verdict: diagnosis.verdict,
    hasHung: diagnosis.hangs.length > 0,
    hasBrokenHandshake: traffic.links.some(({ breaches }) => breaches.length > 0),
    summary,
    topics: [...hangTopics(analysis), ...otherTopics(analysis), understoodTopic(analysis)].map(
      ({ heading, findings }) => ({
        heading,
        findings: findings.map(({ text, evidence, end }) => ({
          text: plainText(text),
          evidence,
          signals: end ? controlsOf(end) : [],
        })),
      }),
    ),
    result: resultOf(analysis, summary),
    map: writeMap(understanding.map),
  };
}
