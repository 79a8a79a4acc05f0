// One node's assignment, worked again so that it can be shown and told choice by choice.
import { plural } from '../../../engine/sentence';
import { maskOf, countBits } from '../../../lib/bits';
import type { Bench, Design } from './bench';
import { loadAssignment, isBlind } from './cube';
import { defersBlindHops, type Scheme } from './params';
import { assign, BUFFERED, createAssignment, ranksByDistance } from './schemes';

export interface Choice {
  /** Counts from 1. */
  readonly turn: number;
  readonly serial: number;
  /** As bits. */
  readonly useful: number;
  /** An output, or BUFFERED. */
  readonly output: number;
  readonly isBlind: boolean;
  readonly isNew: boolean;
}

export interface Decision {
  readonly scheme: Scheme;
  readonly node: number;
  readonly outputs: number;
  /** In the scheme's order of rank. */
  readonly rows: readonly Choice[];
}

/** With another `spec`, what that scheme would do with the same packets. It leaves out buffered ones that it has no room for. */
export function decisionAt({ specs: [own] }: Design, { cubes: [cube] }: Bench, node: number, spec = own): Decision {
  const assignment = createAssignment();
  loadAssignment(own, cube, node, assignment);
  const skipped = Math.max(0, assignment.rows - spec.outputs - spec.buffers);
  assignment.useful.copyWithin(0, skipped);
  assignment.rows -= skipped;
  assign(spec, assignment);
  const rows = Array.from(assignment.ranked.subarray(0, assignment.rows), (row) => {
    const [packet, output] = [cube.list[node * own.rows + skipped + row], assignment.outcome[row]];
    const { serial, destination, born } = cube.packets;
    return {
      turn: assignment.settled.indexOf(row) + 1,
      serial: serial[packet],
      useful: assignment.useful[row],
      output,
      isBlind: isBlind(node, destination[packet], output),
      isNew: born[packet] === cube.cycle,
    };
  });
  return { scheme: spec.scheme, node, outputs: spec.outputs, rows };
}

/** The outputs that are still free after so many choices, as bits. */
export function freeAfter({ rows, outputs }: Decision, turns: number): number {
  return rows.reduce(
    (free, { turn, output }) => (turn <= turns && output !== BUFFERED ? free & ~(1 << output) : free),
    maskOf(0, outputs),
  );
}

/** The packets that are still unassigned after so many choices, and can use this output. */
export function wanting({ rows }: Decision, turns: number, output: number): Choice[] {
  return rows.filter(({ turn, useful }) => turn > turns && (useful & (1 << output)) !== 0);
}

export function explainChoice(decision: Decision, { turn, serial, useful, output, isBlind }: Choice): string {
  const { scheme, node } = decision;
  const [packet, way] = [`P${serial}`, `the link to ${node ^ (1 << output)}`];
  const lost =
    countBits(useful) === 1 ? `The one useful link of ${packet} is taken` : `All useful links of ${packet} are taken`;
  if (output === BUFFERED) return `${lost}, so it waits in a transient buffer.`;
  if (isBlind)
    return `${lost}. It ${defersBlindHops(scheme) ? 'has no buffer, and goes blind' : 'goes blind at once'} on ${way}, which costs two more hops.`;
  if (scheme === 'c') {
    const rivals = wanting(decision, turn - 1, output).length;
    return rivals === 1
      ? `Only ${packet} can still use ${way}, so it gets that.`
      : `No link is wanted by fewer packets than ${way}, with ${rivals}. Of those ${packet} ranks first, with ${plural(countBits(useful), 'hop')} to go.`;
  }
  const usable = countBits(useful & freeAfter(decision, turn - 1));
  const place = ranksByDistance(scheme) ? 'the nearest that is left' : 'next in the list';
  const among = usable === 1 ? 'its only useful one that is free' : `one of ${usable} useful ones that are free`;
  return `${packet} is ${place}. It takes ${way}, ${among}.`;
}

/** What to say after so many choices. */
export function narrate(decision: Decision, turns: number): string {
  const { rows, scheme } = decision;
  const latest = rows.find(({ turn }) => turn === turns);
  if (latest) return explainChoice(decision, latest);
  if (rows.length === 0) return 'It has no packets in this cycle.';
  const count = (test: (choice: Choice) => boolean): number => rows.filter(test).length;
  if (turns === 0) {
    const order = ranksByDistance(scheme) ? 'the nearest first' : 'in no order of distance';
    const list = `It lists ${plural(rows.length, 'packet')}, ${count(({ isNew }) => isNew)} of them new, ${order}.`;
    return `${list} A box marks each link that brings a packet nearer.`;
  }
  const [blind, buffered] = [count(({ isBlind }) => isBlind), count(({ output }) => output === BUFFERED)];
  return `Sent nearer: ${rows.length - blind - buffered}. Sent blind: ${blind}.${buffered > 0 ? ` Kept: ${buffered}.` : ''} The numbers give the order of the choices.`;
}
