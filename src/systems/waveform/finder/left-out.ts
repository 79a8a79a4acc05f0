// What looked like a link and is none, and what to say when nothing is.
import { groupsOf } from '../../../lib/records';
import { portName } from './block-names';
import type { Candidates, Pairing } from './candidates';
import type { Connection } from './connections';
import { bitsOf } from './fingerprints';
import { signalsText, strobeText } from './found-map';
import type { Levels } from './levels';
import type { LinkData } from './link-data';
import type { Module } from './modules';
import type { Net } from './nets';
import type { Control } from './payload';
import { isTiedHigh } from './ports';
import type { Survey } from './survey';
import { NotFoundError, type LeftOut } from './understanding';

/** Past these, a block's inner handshakes are named by the block alone. */
const MOST_INNER = 16;

export interface Findings {
  readonly candidates: Candidates;
  readonly refuted: readonly Pairing[];
  readonly nets: readonly Net[];
}

function unpairedReason(valid: Control, { answered }: Candidates): string {
  return answered.has(valid) ? 'no ready or credit of its name fits it' : 'it has no ready or credit';
}

function isOuter(levels: Levels, module: Module): boolean {
  return (levels.blockOf(module) ?? module) === module;
}

/** The valids among the blocks' own wires that make no handshake, and are no copy of one that does. */
function unpaired({ fingerprints }: Survey, levels: Levels, { candidates, refuted, nets }: Findings): LeftOut[] {
  const ports = nets.flatMap(({ named }) => named);
  const known = new Set(ports.map(({ valid }) => fingerprints.of(bitsOf(valid))));
  const paired = new Set(ports.map(({ pairing }) => pairing.valid));
  const misbehaving = new Set(refuted.map(({ valid }) => valid));
  return candidates.valids.flatMap((valid) => {
    const { variable, module, name } = valid;
    if (paired.has(valid) || !isOuter(levels, module)) return [];
    if (misbehaving.has(valid)) return { name: variable.name, reason: 'it does not behave as a handshake' };
    if (name.isWeak || known.has(fingerprints.of(bitsOf({ variable, lowest: 0 })))) return [];
    return { name: variable.name, reason: unpairedReason(valid, candidates) };
  });
}

export function listLeftOut(
  survey: Survey,
  levels: Levels,
  data: LinkData,
  findings: Findings,
  connections: readonly Connection[],
): LeftOut[] {
  const blockOf = ({ named }: Net): Module | undefined => levels.blockOf(named[0].module);
  const reasonOf = (net: Net): string => {
    if (!net.offers) return 'it is never valid';
    if (isTiedHigh(survey, net.named[0])) return 'its valid is tied high';
    return blockOf(net) ? 'it is inside a block' : 'it reaches no block';
  };
  const entryOf = (net: Net): LeftOut => {
    const [port] = net.named;
    const sides = [port.module.name || 'top', portName(port)];
    const [from, to] = port.direction > 0 ? sides : sides.reverse();
    const link = { from, to, ...signalsText(survey, port, data.payloadOf(port)), clock: port.lane.timing.clock.text };
    return { name: strobeText(survey, port.lane.valid), reason: reasonOf(net), link };
  };
  const used = new Set(connections.flatMap(({ nets }) => nets));
  const unused = findings.nets.filter((net) => !used.has(net));
  const idle = unused.filter(({ offers, named }) => !offers && isOuter(levels, named[0].module));
  const busy = unused.filter(({ offers }) => offers);
  const inner = groupsOf(busy, blockOf).flatMap((own) => {
    const block = blockOf(own[0]);
    if (!block || own.length <= MOST_INNER) return own.map(entryOf);
    return [...own.slice(0, MOST_INNER).map(entryOf), { name: block.path, reason: 'it has more handshakes inside it' }];
  });
  return [...unpaired(survey, levels, findings), ...idle.map(entryOf), ...inner];
}

function nearestMiss({ candidates, refuted, nets }: Findings): string {
  const { valids, backs } = candidates;
  const busy = nets.find(({ offers }) => offers)?.named[0].valid.variable.name;
  if (busy) return `${busy} is one, but nothing shows it to be a port of a module.`;
  if (nets.length > 0)
    return `${nets[0].named[0].valid.variable.name} is one, but neither it nor any other is ever valid.`;
  if (refuted.length > 0)
    return `${refuted[0].valid.variable.name} and ${refuted[0].back.variable.name} do not behave as one.`;
  const valid = valids.find(({ name }) => !name.isWeak) ?? valids[0];
  if (valid) return `The nearest is ${valid.variable.name}, but ${unpairedReason(valid, candidates)}.`;
  return backs[0] ? `The nearest is ${backs[0].variable.name}, but it has no valid.` : 'No signal has such a name.';
}

export function noHandshake({ store }: Survey, findings: Findings): NotFoundError {
  const sought =
    'a valid (or vld, val, v) beside a ready (or rdy, yumi, ack, stall, full, busy) or a credit (or yummy)';
  const remedy = 'A map can name the links, whatever their signals are called.';
  return new NotFoundError(
    `No handshake found in ${store.dump.name}: that is ${sought}. ${nearestMiss(findings)} ${remedy}`,
  );
}
