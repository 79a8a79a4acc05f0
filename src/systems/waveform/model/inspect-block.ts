import { group, rollup, sum } from 'd3-array';
import type { Field, Inspection } from '../../../engine/readout-types';
import { field, inspection, leading, listOrNone, section } from '../../../engine/readouts';
import { listOf, plural, say, type Sentence } from '../../../engine/sentence';
import { formatCount } from '../../../lib/numbers';
import { flitsHeld, stallAt } from '../traffic/look-ups';
import type { Block, Traffic } from '../traffic/traffic';
import { waitWords, type Evidenced } from './hang-words';
import { heldField } from './inspect-link';
import { linkMention } from './things';

const MOST_LISTED = 32;

const ROLES = {
  router: ['Router', 'What enters it is seen to leave it.'],
  endpoint: ['Endpoint', 'It only produces or consumes: no data is seen to pass through it.'],
  mixed: ['Router and endpoint', 'It passes some data on, and produces or consumes the rest.'],
} as const;

function firstOf(fields: readonly Field[]): Field[] {
  const rest = fields.length - MOST_LISTED;
  return rest > 0 ? [...fields.slice(0, MOST_LISTED), field('', `and ${formatCount(rest)} more`)] : [...fields];
}

function routeFields(traffic: Traffic, { routes }: Block): Field[] {
  const byDestination = [...group(routes, ({ destination }) => destination)].sort(([a], [b]) => a - b);
  return byDestination.map(([destination, taken]) => {
    const outputs = rollup(
      taken,
      (same) => sum(same, ({ packets }) => packets),
      ({ output }) => output,
    );
    const ways = [...outputs].map(([link, packets]) => say`${linkMention(traffic, link)} (${formatCount(packets)})`);
    const label = Number.isNaN(destination) ? 'No destination' : `To ${destination}`;
    return field(label, listOf(ways, 'or'), 'The outputs that such packets take in the whole dump, and how many do.');
  });
}

function stateWords(evidenced: Evidenced, index: number, tick: number): Sentence {
  const { traffic, diagnosis } = evidenced;
  const { inputs, role } = traffic.blocks[index];
  const faults = diagnosis.waits.filter(({ link, side, fault, since }) => {
    const { from, to } = traffic.links[link];
    return fault !== undefined && since <= tick && (side === 'sender' ? from : to) === index;
  });
  if (faults.length > 0) return say`A hang ends here: ${waitWords(evidenced, faults[0])}`;
  const flits = sum(inputs, (link) => flitsHeld(traffic.links[link], tick));
  const stalled = inputs.filter((link) => stallAt(traffic, traffic.links[link], tick));
  const holds = role === 'endpoint' ? '' : `It holds ${flits > 0 ? plural(flits, 'flit') : 'nothing'}. `;
  const mentions = stalled.map((link) => linkMention(traffic, link));
  return say`${holds}${stalled.length > 0 ? say`It holds up ${listOf(mentions)}.` : 'It holds up no link.'}`;
}

export function inspectBlock(evidenced: Evidenced, index: number, tick: number): Inspection {
  const { traffic } = evidenced;
  const block = traffic.blocks[index];
  const [context, meaning] = ROLES[block.role];
  const listed = (links: readonly number[]): Sentence =>
    listOrNone(
      links.map((link) => linkMention(traffic, link)),
      MOST_LISTED,
    );
  const [least, most] = block.transit;
  const held = block.inputs
    .filter((link) => traffic.links[link].isPassedOn)
    .map((link) => {
      const { value } = heldField(traffic, '', link, tick);
      return field('', say`${linkMention(traffic, link)}: ${value}`);
    });
  const sections = [
    section('What it holds, by input', firstOf(held)),
    section('Links', [
      field('In', listed(block.inputs)),
      field('Out', listed(block.outputs)),
      block.routes.length > 0 &&
        field('Transit', `${least} to ${plural(most, 'cycle')}`, 'The least and the most that a head took through it.'),
    ]),
    section('Routes seen', firstOf(routeFields(traffic, block))),
  ];
  return inspection(context, block.name, say`${stateWords(evidenced, index, tick)} ${meaning}`, sections.map(leading));
}
