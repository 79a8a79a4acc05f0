// What can be selected, and what each thing is called in a sentence.
import { numberOf } from '../../../engine/readouts';
import { opening, type Mention, type ThingId } from '../../../engine/sentence';
import { LINKS, type LinkName } from './wiring';

export const BLOCKS = {
  lc: 'the line card',
  sw: 'the switch',
  nid: 'the NID',
  'nid/lc': 'the NID’s line card queue',
  'nid/sw': 'the NID’s switch queue',
  'nid/ingress': 'the NID’s ingress queue',
  'nid/egress': 'the NID’s egress queue',
  ccp: 'the CCP',
  ingress: 'the ingress module',
  egress: 'the egress module',
  'sram/0': 'SRAM 0',
  'sram/1': 'SRAM 1',
  sdram: 'the SDRAM',
  reconfiguration: 'reconfiguration control',
  monitor: 'the protocol monitor',
} as const;

export type BlockName = keyof typeof BLOCKS;

export function isBlock(thing: ThingId): thing is BlockName {
  return Object.hasOwn(BLOCKS, thing);
}

export function block(name: BlockName): Mention {
  return { thing: name, text: BLOCKS[name] };
}

/** For a heading or a row of a table. */
export function titleOf(name: BlockName): Mention {
  return opening({ thing: name, text: BLOCKS[name].replace(/^the /, '') });
}

export function bankName(bank: number): BlockName {
  return bank === 0 ? 'sram/0' : 'sram/1';
}

export function linkMention(name: LinkName): Mention {
  const { from, to } = LINKS[name];
  return {
    thing: `link/${name}`,
    text: `the link from ${BLOCKS[from]} to ${BLOCKS[to.startsWith('nid') ? 'nid' : to]}`,
  };
}

export function linkOf(thing: ThingId): LinkName | undefined {
  const name = /^link\/(\w+)$/.exec(thing)?.[1];
  return name !== undefined && Object.hasOwn(LINKS, name) ? (name as LinkName) : undefined;
}

export function cellMention(id: number): Mention {
  return { thing: `cell/${id}`, text: `#${id}`, identity: id };
}

export function cellIdOf(thing: ThingId | undefined): number | undefined {
  return numberOf(thing, 'cell') || undefined;
}
