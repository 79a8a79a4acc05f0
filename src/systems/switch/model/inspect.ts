import { formatCount, formatNumber } from '../../../engine/limits';
import type { Inspection } from '../../../engine/readings';
import { listOf, plural, say, type Mention, type Sentence, type ThingId } from '../../../engine/sentence';
import { numberOf, sectionOf } from '../../../engine/shorthand';
import { NONE } from '../../../parts/network/topology';
import { timeOf, type Bench } from './bench';
import { sightsOf, type SwitchSight } from './frame';
import { packetMention, portMention, switchMention, TITLES } from './names';
import type { SwitchParams } from './params';
import type { Packet } from './stream';

function sending({ outputs }: SwitchSight, output: number): Mention {
  return packetMention({ number: outputs[output].trail[0].number, output });
}

/** Why the packet at the front of an input's queue has no slot. */
export function obstacle({ kind, slots }: SwitchSight, input: number): Sentence {
  const holder = slots[input];
  if (kind === 'crossbar' && holder)
    return say`${packetMention(holder)} holds the one slot of ${portMention(kind, 'input', input)}`;
  return slots.includes(null) ? say`its input waits for the next clock edge` : say`all ${slots.length} slots are taken`;
}

function whereabouts(params: SwitchParams, sight: SwitchSight, next: number, number: number): Sentence {
  const { kind, queues, slots, outputs, queueLengths } = sight;
  const input = number % params.ports;
  const outputOf = ({ output }: Pick<Packet, 'output'>): Mention => portMention(kind, 'output', output);
  const leavesOn = outputs.findIndex(({ from, trail }) => from !== NONE && trail[0].number === number);
  if (leavesOn >= 0) return say`it is leaving on ${outputOf({ output: leavesOn })}.`;
  const held = slots.find((packet) => packet?.number === number);
  if (held)
    return say`it has a slot, and waits for ${outputOf(held)}, which is sending ${sending(sight, held.output)}.`;
  if (number < next) return say`it has left.`;
  const ahead = (number - next) / params.ports;
  if (ahead >= queueLengths[input]) return say`it has not arrived yet.`;
  const queued = queues[input].at(ahead);
  const idle = queued && outputs[queued.output].from === NONE ? say`, though ${outputOf(queued)} is idle` : '';
  return say`it queues${ahead > 0 ? ` behind ${plural(ahead, 'other')}` : ''}${idle}, because ${obstacle(sight, input)}.`;
}

function inspectPacket(params: SwitchParams, bench: Bench, sights: SwitchSight[], number: number): Inspection {
  const input = number % params.ports;
  const waiting = sights
    .flatMap(({ queues, slots }) => [...queues[input], ...slots])
    .find((each) => each?.number === number);
  const sent = sights.flatMap(({ outputs }) =>
    outputs.flatMap(({ trail }, output) => trail.map((each) => ({ ...each, output }))),
  );
  const packet = waiting ?? sent.find((each) => each.number === number);
  const facts = packet ? { Output: packet.output, Length: `${formatNumber(packet.length)} packet times` } : undefined;
  return {
    context: 'Packet',
    title: packet ? [packetMention(packet)] : [`P${number}`],
    explanation: sights.flatMap(
      (sight, i) =>
        say`In the ${switchMention(sight.kind)} ${whereabouts(params, sight, bench.switches[i].stream.number[input], number)} `,
    ),
    sections: [sectionOf('Packet', { Input: input, ...facts })],
  };
}

function inspectInput(sight: SwitchSight, input: number): Inspection {
  const [queue, length] = [sight.queues[input], sight.queueLengths[input]];
  return {
    context: TITLES[sight.kind],
    title: [`Input ${input}`],
    explanation:
      length === 0
        ? say`No packet queues here.`
        : say`${packetMention(queue[0])} is next, and queues because ${obstacle(sight, input)}.`,
    sections: [sectionOf('Queue', { Length: length === Infinity ? 'without end' : plural(length, 'packet') })],
  };
}

function inspectOutput(sight: SwitchSight, output: number, sent: number, now: number): Inspection {
  const { from, trail } = sight.outputs[output];
  const waiting = sight.slots.flatMap((packet) =>
    packet?.output === output && !packet.isLeaving ? [packetMention(packet)] : [],
  );
  const blocked = sight.blocked.filter((packet) => packet.output === output).map(packetMention);
  const idle =
    blocked.length > 0
      ? say`It is idle, though ${listOf(blocked)} could use it. No packet for it has a slot: this is head-of-line blocking.`
      : say`It is idle. No packet near the front of a queue wants it.`;
  return {
    context: TITLES[sight.kind],
    title: [`Output ${output}`],
    explanation:
      from === NONE
        ? idle
        : say`It is sending ${sending(sight, output)}, for another ${formatNumber(trail[0].start + trail[0].length - now)} packet times.`,
    sections: [
      sectionOf('Packets', {
        'Waiting in slots': waiting.length > 0 ? listOf(waiting) : 'none',
        Sent: formatCount(sent),
      }),
    ],
  };
}

function inspectSwitch({ kind, slots, utilization }: SwitchSight): Inspection {
  const rule =
    kind === 'crossbar'
      ? 'Each input has one slot, so a packet that waits there stops all behind it.'
      : 'Any input may use any slot, so the queues stop only when every slot is taken.';
  return {
    context: 'Switch',
    title: [TITLES[kind]],
    explanation: [rule],
    sections: [
      sectionOf('Use', {
        'Slots taken': `${slots.filter(Boolean).length} of ${slots.length}`,
        'Outputs busy so far': `${formatNumber(utilization)} of the time`,
      }),
    ],
  };
}

export function inspect(params: SwitchParams, bench: Bench, thing: ThingId): Inspection | undefined {
  const sights = sightsOf(params, bench);
  const number = numberOf(thing, 'packet', Number.MAX_SAFE_INTEGER);
  if (number !== undefined) return inspectPacket(params, bench, sights, number);
  for (const [i, sight] of sights.entries()) {
    const [input, output] = ['input', 'output'].map((side) => numberOf(thing, `${sight.kind}/${side}`, params.ports));
    if (thing === sight.kind) return inspectSwitch(sight);
    if (input !== undefined) return inspectInput(sight, input);
    if (output !== undefined) return inspectOutput(sight, output, bench.switches[i].sent[output], timeOf(bench));
  }
  return undefined;
}
