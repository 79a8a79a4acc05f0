// What things are called, and how an event is recorded.
import type { Mention, Sentence } from '../../../engine/sentence';
import type { Design } from './design';
import type { Message, Step } from './state';

export function nodeMention(node: number): Mention {
  return { thing: `node/${node}`, text: `N${node}`, identity: node };
}

export function packetMention(serial: number): Mention {
  return { thing: `packet/${serial}`, text: `P${serial}`, identity: serial };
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

export function describeMessage(design: Design, message: Message): string {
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

/** An event at a node, about a word. `text` must not read the state. */
export function report(
  { state, log }: Step,
  kind: string,
  node: number,
  address: number | undefined,
  text: () => Sentence,
): void {
  if (!log) return;
  const [time, place] = [state.routers.cycle, nodeMention(node)];
  log.record(() => ({
    time,
    kind,
    subject: address === undefined ? place.thing : `word/${address}`,
    place,
    text: text(),
  }));
}
