import type { Mention } from '../../../engine/sentence';
import type { Packet } from './stream';
import type { Kind } from './switch';

export const TITLES: Readonly<Record<Kind, string>> = { crossbar: 'Crossbar', 'register-file': 'Register file' };

/** Packets take the colour of their output. */
export function identityOf(output: number): number {
  return output + 1;
}

export function packetMention({ number, output }: Pick<Packet, 'number' | 'output'>): Mention {
  return { thing: `packet/${number}`, text: `P${number}`, identity: identityOf(output) };
}

export function portMention(kind: Kind, side: 'input' | 'output', port: number): Mention {
  return { thing: `${kind}/${side}/${port}`, text: `${side} ${port}` };
}

export function switchMention(kind: Kind): Mention {
  return { thing: kind, text: TITLES[kind].toLowerCase() };
}
