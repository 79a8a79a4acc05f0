// What looked like a link and is none, and what to say when nothing is.
import { groupsOf } from '../../../lib/records';
import { portName } from './block-names';
import type { Candidates, Pairing } from './candidates';
import type { Connection } from './connections';
import { signalsText, strobeText } from './found-map';
import type { Levels } from './levels';
import type { LinkData } from './link-data';
import type { Module } from './modules';
import type { Net } from './nets';
import type { Control } from './payload';
import type { Survey } from './survey';
import { NotFoundError, type LeftOut } from './understanding';

/** Past these, a block's inner handshakes are named by the block alone. */
const MOST_INNER = 16;
const INSIDE = 'it is inside a block';

export interface Findings {
  readonly candidates: Candidates;
  readonly refuted: readonly Pairing[];
  readonly nets: readonly Net[];
}

function unpairedReason(valid: Control, { answered }: Candidates): string {
  return answered.has(valid) ? 'no ready or credit of its name fits it' : 'it has no ready or credit';
}

export function listLeftOut(
  survey: Survey,
  levels: Levels,
  data: LinkData,
  { candidates, refuted, nets }: Findings,
  connections: readonly Connection[],
): LeftOut[] {
  const isOuter = (module: Module): boolean => (levels.blockOf(module) ?? module) === module;
  const entryOf = ({ named: [port] }: Net, reason: string): LeftOut => {
    const sides = [port.module.name || 'top', portName(port)];
    const [from, to] = port.direction > 0 ? sides : sides.reverse();
    const link = {
      from,
      to,
      ...signalsText(survey, port, data.payloadOf(port)),
      clock: port.lane.timing.clock.text,
    };
    return { name: strobeText(survey, port.lane.valid), reason, link };
  };
  const used = new Set(connections.flatMap((connection) => connection.nets));
  const unused = nets.filter((net) => !used.has(net));
  const idle = unused.filter(({ offers, named }) => !offers && isOuter(named[0].module));
  const busy = groupsOf(
    unused.filter(({ offers }) => offers),
    ({ named }) => levels.blockOf(named[0].module) ?? named[0].module,
  );
  const inner = busy.flatMap((own) => {
    const { module } = own[0].named[0];
    const block = levels.blockOf(module);
    const listed = own.slice(0, block && MOST_INNER).map((net) => entryOf(net, block ? INSIDE : 'it reaches no block'));
    return block && own.length > MOST_INNER
      ? [...listed, { name: block.path, reason: 'it has more handshakes inside it' }]
      : listed;
  });

  const { fingerprints } = survey;
  const printOf = ({ variable: { signal } }: Pick<Control, 'variable'>, lowest = 0): number =>
    fingerprints.of({ signal, lowest, width: 1 });
  const known = new Set(nets.flatMap(({ named }) => named.map(({ valid }) => printOf(valid, valid.lowest))));
  const judged = new Set(
    [...refuted, ...nets.flatMap(({ named }) => named.map(({ pairing }) => pairing))].map(({ valid }) => valid),
  );
  const lonely = candidates.valids.filter(
    (valid) => !valid.name.isWeak && isOuter(valid.module) && !judged.has(valid) && !known.has(printOf(valid)),
  );
  return [
    ...lonely.map((valid) => ({ name: valid.variable.name, reason: unpairedReason(valid, candidates) })),
    ...refuted
      .filter(({ valid }) => isOuter(valid.module))
      .map(({ valid }) => ({ name: valid.variable.name, reason: 'it does not behave as a handshake' })),
    ...idle.map((net) => entryOf(net, 'it is never valid')),
    ...inner,
  ];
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
