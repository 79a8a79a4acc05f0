// What things are called, and how an event is recorded.
import { logEvent } from '../../../engine/readouts';
import type { Mention, Sentence } from '../../../engine/sentence';
import type { Design } from './design';
import type { CoherenceState, Message, Step } from './state';

export function nodeMention(node: number): Mention {
  return { thing: `node/${node}`, text: `N${node}`, identity: node };
}

export function lineMention(line: number): Mention {
  return { thing: `line/${line}`, text: `line ${line}` };
}

export function wordName({ program: { words } }: Design, address: number): string {
  const { name, isArray, first } = words[address % words.length].shared;
  return isArray ? `${name}[${(address % words.length) - first}]` : name;
}

export function wordMention(design: Design, address: number): Mention {
  return { thing: `word/${address}`, text: wordName(design, address) };
}

export function describePacket(design: Design, { routers }: CoherenceState, packet: number): string {
  const message = routers.packets.payload[packet] as Message;
  const word = wordName(design, message.address);
  switch (message.kind) {
    case 'write':
    case 'update':
      return `${message.kind} ${word} = ${message.value}`;
    case 'read':
    case 'ack':
      return `${message.kind} of ${word}`;
    case 'sync':
      return `${message.operation} on ${word}`;
    case 'data':
      return `reply ${word} = ${message.value}`;
    default:
      return `${message.kind} value of ${word}, ${message.value}`;
  }
}

/** Given the node and the subject of an event. It must not read the state. */
export type EventText = (place: Mention, subject: Mention) => Sentence;

/** An event at a node. A number as its subject is the address of a word. */
export function report(step: Step, kind: string, node: number, about: number | Mention, text: EventText): void {
  if (!step.log) return;
  const place = nodeMention(node);
  const subject = typeof about === 'number' ? wordMention(step.design, about) : about;
  logEvent(step.log, step.state.routers.cycle, kind, subject, place, () => text(place, subject));
}
