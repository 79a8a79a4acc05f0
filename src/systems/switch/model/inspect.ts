import type { Inspection } from '../../../engine/readout-types';
import { inspection, listOrNone, numberOf, section } from '../../../engine/readouts';
import { listOf, plural, say, type Mention, type Sentence, type ThingId } from '../../../engine/sentence';
import { formatNumber } from '../../../lib/numbers';
import { NONE } from '../../../parts/network/topology';
import { timeOf, type Bench } from './bench';
import { panelsOf, type PanelFrame } from './frame';
import { packetMention, portMention, switchMention, TITLES } from './names';
import type { SwitchParams } from './params';
import type { Packet } from './stream';

function sending({ outputs }: PanelFrame, output: number): Mention {
  return packetMention({ number: outputs[output].trail[0].number, output });
}

/** Why the packet at the front of an input's queue has no slot. */
export function obstacle({ kind, slots }: PanelFrame, input: number): Sentence {
  const holder = slots[input];
  if (kind === 'crossbar' && holder)
    return say`${packetMention(holder)} holds the one slot of ${portMention(kind, 'input', input)}`;
  return slots.includes(null) ? say`its input waits for the next clock edge` : say`all ${slots.length} slots are taken`;
}

function whereabouts(params: SwitchParams, panel: PanelFrame, next: number, number: number): Sentence {
  const { kind, queues, slots, outputs, queueLengths } = panel;
  const input = number % params.ports;
  const outputOf = ({ output }: Pick<Packet, 'output'>): Mention => portMention(kind, 'output', output);
  const leavesOn = outputs.findIndex(({ from, trail }) => from !== NONE && trail[0].number === number);
  if (leavesOn >= 0) return say`it is leaving on ${outputOf({ output: leavesOn })}.`;
  const held = slots.find((packet) => packet?.number === number);
  if (held)
    return say`it has a slot, and waits for ${outputOf(held)}, which is sending ${sending(panel, held.output)}.`;
  if (number < next) return say`it has left.`;
  const ahead = (number - next) / params.ports;
  if (ahead >= queueLengths[input]) return say`it has not arrived yet.`;
  const queued = queues[input].at(ahead);
  const idle = queued && outputs[queued.output].from === NONE ? say`, though ${outputOf(queued)} is idle` : '';
  return say`it queues${ahead > 0 ? ` behind ${plural(ahead, 'other')}` : ''}${idle}, because ${obstacle(panel, input)}.`;
}

function inspectPacket(params: SwitchParams, bench: Bench, panels: PanelFrame[], number: number): Inspection {
  const input = number % params.ports;
  const waiting = panels
    .flatMap(({ queues, slots }) => [...queues[input], ...slots])
    .find((each) => each?.number === number);
  const sent = panels.flatMap(({ outputs }) =>
    outputs.flatMap(({ trail }, output) => trail.map((each) => ({ ...each, output }))),
  );
  const packet = waiting ?? sent.find((each) => each.number === number);
  const facts = packet ? { Output: packet.output, Length: `${formatNumber(packet.length)} packet times` } : undefined;
  const explanation = panels.flatMap(
    (panel, i) =>
      say`In the ${switchMention(panel.kind)} ${whereabouts(params, panel, bench.switches[i].stream.number[input], number)} `,
  );
  const title = packet ? packetMention(packet) : `P${number}`;
  return inspection('Packet', title, explanation, [section('Packet', { Input: input, ...facts })]);
}

function inspectInput(panel: PanelFrame, input: number): Inspection {
  const [queue, length] = [panel.queues[input], panel.queueLengths[input]];
  const explanation =
    length === 0
      ? say`No packet queues here.`
      : say`${packetMention(queue[0])} is next, and queues because ${obstacle(panel, input)}.`;
  return inspection(TITLES[panel.kind], `Input ${input}`, explanation, [
    section('Queue', { Length: length === Infinity ? 'without end' : plural(length, 'packet') }),
  ]);
}

function inspectOutput(panel: PanelFrame, output: number, sent: number, now: number): Inspection {
  const { from, trail } = panel.outputs[output];
  const waiting = panel.slots.flatMap((packet) =>
    packet?.output === output && !packet.isLeaving ? [packetMention(packet)] : [],
  );
  const blocked = panel.blocked.filter((packet) => packet.output === output).map(packetMention);
  const idle =
    blocked.length > 0
      ? say`It is idle, though ${listOf(blocked)} could use it. No packet for it has a slot: this is head-of-line blocking.`
      : say`It is idle. No packet near the front of a queue wants it.`;
  const explanation =
    from === NONE
      ? idle
      : say`It is sending ${sending(panel, output)}, for another ${formatNumber(trail[0].start + trail[0].length - now)} packet times.`;
  return inspection(TITLES[panel.kind], `Output ${output}`, explanation, [
    section('Packets', { 'Waiting in slots': listOrNone(waiting), Sent: sent }),
  ]);
}

function inspectSwitch({ kind, slots, utilization }: PanelFrame): Inspection {
  const rule =
    kind === 'crossbar'
      ? 'Each input has one slot, so a packet that waits there stops all behind it.'
      : 'Any input may use any slot, so the queues stop only when every slot is taken.';
  return inspection('Switch', TITLES[kind], rule, [
    section('Use', {
      'Slots taken': `${slots.filter(Boolean).length} of ${slots.length}`,
      'Outputs busy so far': `${formatNumber(utilization)} of the time`,
    }),
  ]);
}

export function inspect(params: SwitchParams, bench: Bench, thing: ThingId): Inspection | undefined {
  const panels = panelsOf(params, bench);
  const number = numberOf(thing, 'packet', Number.MAX_SAFE_INTEGER);
  if (number !== undefined) return inspectPacket(params, bench, panels, number);
  for (const [i, panel] of panels.entries()) {
    const [input, output] = ['input', 'output'].map((side) => numberOf(thing, `${panel.kind}/${side}`, params.ports));
    if (thing === panel.kind) return inspectSwitch(panel);
    if (input !== undefined) return inspectInput(panel, input);
    if (output !== undefined) return inspectOutput(panel, output, bench.switches[i].sent[output], timeOf(bench));
  }
  return undefined;
}
