import type { Inspection, Status } from '../../../engine/readout-types';
import { done, field, inspection, numberOf, running, section } from '../../../engine/readouts';
import { listOf, plural, say, type Sentence, type ThingId } from '../../../engine/sentence';
import { countBits } from '../../../lib/bits';
import { formatCount, formatNumber } from '../../../lib/numbers';
import { nodeMention, packetMention } from '../../../parts/nowatzyk/hops';
import { runLength, WARMING_UP } from '../../../parts/nowatzyk/measured-run';
import type { Bench, Design } from './bench';
import { decisionAt, explainChoice, type Choice } from './decision';
import { locate, turnsShown } from './frame';
import { figuresOf } from './metrics';
import { BUFFERED } from './schemes';

function address(node: number, { params }: Design): Sentence {
  return say`${nodeMention(node)} (${node.toString(2).padStart(params.dimensions, '0')})`;
}

function fate(node: number, { output, isBlind }: Choice): Sentence {
  if (output === BUFFERED) return say`waits in a buffer`;
  return say`goes ${isBlind ? 'blind ' : ''}to ${nodeMention(node ^ (1 << output))}`;
}

function inspectNode(design: Design, bench: Bench, node: number): Inspection {
  const { rows } = decisionAt(design, bench, node);
  const made = rows.filter(({ turn }) => turn <= turnsShown(design, bench)).sort((a, b) => a.turn - b.turn);
  const opposite = node ^ (design.specs[0].nodes - 1);
  const explanation =
    `It has ${plural(rows.length, 'packet')} for ${plural(design.params.dimensions, 'link')}. ` +
    'Each link flips one bit of the address, and is useful to a packet whose destination differs in that bit.';
  const choices = made.map((choice) =>
    field(`${choice.turn}.`, say`${packetMention(choice.serial)} ${fate(node, choice)}`),
  );
  const send = {
    label: `Send a packet to node ${opposite}`,
    action: { type: 'send', source: node, destination: opposite },
  };
  return inspection('Node', address(node, design), explanation, [section('Its choices', choices)], [send]);
}

function inspectPacket(design: Design, bench: Bench, serial: number): Inspection {
  const [{ packets, totals }] = bench.cubes;
  const title = packetMention(serial);
  const found = locate(design, bench, serial);
  if (!found)
    return inspection('Packet', title, serial < totals.made ? 'It has been delivered.' : 'It has not been made yet.');
  const { packet, node } = found;
  const decision = decisionAt(design, bench, node);
  const choice = decision.rows.find((row) => row.serial === serial) as Choice;
  const winners = decision.rows
    .filter(({ output }) => output !== BUFFERED && choice.useful & (1 << output))
    .map((row) => packetMention(row.serial));
  const lostTo = choice.isBlind || choice.output === BUFFERED ? say` It lost to ${listOf(winners)}.` : '';
  const facts = {
    From: address(packets.source[packet], design),
    At: address(node, design),
    To: address(packets.destination[packet], design),
    'Hops to go': countBits(choice.useful),
    'Hops so far': packets.hops[packet],
    'Blind hops': packets.blindHops[packet],
  };
  const explanation =
    choice.turn > turnsShown(design, bench)
      ? say`It waits for ${nodeMention(node)} to choose for it.`
      : say`${explainChoice(decision, choice)}${lostTo}`;
  return inspection('Packet', title, explanation, [section('Route', facts)]);
}

export function inspect(design: Design, bench: Bench, thing: ThingId): Inspection | undefined {
  const [node, serial] = [numberOf(thing, 'node', design.specs[0].nodes), numberOf(thing, 'packet')];
  if (node !== undefined) return inspectNode(design, bench, node);
  return serial === undefined ? undefined : inspectPacket(design, bench, serial);
}

export function statusOf(design: Design, bench: Bench): Status {
  const { params, specs } = design;
  const [cube] = bench.cubes;
  const { hops, blindPercent } = figuresOf(design, cube);
  const isEarly = cube.inFlight > cube.totals.delivered / 10;
  const remark = isEarly
    ? 'The far ones are still to come.'
    : `The ideal for random traffic is ${params.dimensions / 2}.`;
  const result =
    hops > 0
      ? `${formatNumber(blindPercent)}% of the hops were blind, and a delivery took ${formatNumber(hops)} hops. ${remark}`
      : 'There is nothing to measure yet.';
  if (cube.cycle >= runLength(params)) return done('Done', result);
  const cycle = `Cycle ${formatCount(cube.cycle)}`;
  if (params.pace === 'cycle') return running(cycle, cube.cycle < params.warmUp ? WARMING_UP : result);
  const turns = turnsShown(design, bench);
  if (turns === 0) return running(cycle, 'Each node lists its packets.');
  if (turns > specs[0].rows) return running(cycle, 'All packets cross their links at once.');
  return running(cycle, `Choice ${turns} of ${specs[0].rows}.`);
}
