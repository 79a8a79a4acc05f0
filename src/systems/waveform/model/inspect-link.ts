import type { Field, Inspection } from '../../../engine/readout-types';
import { field, inspection, leading, listOrNone, percent, section } from '../../../engine/readouts';
import { capitalized, plural, say } from '../../../engine/sentence';
import { formatCount } from '../../../lib/numbers';
import { creditsLeft, flitsCrossed, flitsHeld } from '../traffic/look-ups';
import type { Link, Traffic } from '../traffic/traffic';
import type { Analysis } from './analysis';
import { breachWords, doubtWords } from './findings';
import { linkPicture } from './link-picture';
import { linkWords } from './link-words';
import { loadOf } from './metrics';
import { HANDSHAKE_ROLES, signalRolesOf } from './signal-roles';
import { blockMention, packetMention } from './things';

const MOST_OTHER_NAMES = 12;

function nameField(label: string, name: string): Field {
  return { ...field(label, name), copy: name };
}

function nameFields(link: Link, isHandshake: boolean): Field[] {
  return signalRolesOf(link)
    .filter(([role]) => HANDSHAKE_ROLES.includes(role) === isHandshake)
    .map(([role, name]) => nameField(capitalized(role), name));
}

function creditField(link: Link, tick: number): Field | undefined {
  if (!link.credits) return undefined;
  const help = link.credits.isStated ? 'The map gives the total.' : 'The total is the most that was seen to be spent.';
  return field('Credits', `${creditsLeft(link, tick)} of ${link.credits.limit}`, help);
}

/** "3 flits of packet 4 and packet 7". */
export function heldField(traffic: Traffic, label: string, index: number, tick: number): Field {
  const flits = flitsHeld(traffic.links[index], tick);
  const packets = linkPicture(traffic, index, tick).held.map(({ packet }) => packetMention(packet));
  const whose = packets.length > 0 ? say` of ${listOrNone(packets)}` : '';
  return field(label, flits > 0 ? say`${plural(flits, 'flit')}${whose}` : 'nothing');
}

export function inspectLink(analysis: Analysis, index: number, tick: number): Inspection {
  const { traffic, diagnosis, understanding } = analysis;
  const link = traffic.links[index];
  const others = understanding.names[index].filter((name) => name !== link.signals.stated.valid);
  const doubts = diagnosis.doubts.filter((doubt) => doubt.link === index && doubt.since <= tick);
  const remarks = doubts.flatMap((doubt) => say` ${doubtWords(traffic, doubt)}`);
  const explanation = say`${linkWords(analysis, index, tick)}${remarks}`;
  return inspection('Link', link.id, explanation, [
    leading(section('Its handshake', nameFields(link, true))),
    section('Its other signals', nameFields(link, false)),
    section('Now', [
      field('From', blockMention(traffic, link.from)),
      field('To', blockMention(traffic, link.to)),
      creditField(link, tick),
      link.isPassedOn && heldField(traffic, 'Its receiver holds', index, tick),
      link.isPassedOn && field('Most ever held', plural(link.mostHeld, 'flit'), 'The least that its buffer can be.'),
      field('Transfers', `${formatCount(flitsCrossed(link, tick))} of ${formatCount(link.transfers.length)}`),
      field('Load', percent(loadOf(traffic, link, tick), 1), 'The share of its cycles so far with a transfer.'),
    ]),
    section(
      'How it broke its handshake',
      link.breaches.map((breach) => ({
        label: '',
        value: breachWords(traffic, index, breach),
        tick: breach.firstTick,
      })),
    ),
    section('Other names of its valid signal', [
      ...others.slice(0, MOST_OTHER_NAMES).map((name) => nameField('', name)),
      others.length > MOST_OTHER_NAMES && field('', `and ${formatCount(others.length - MOST_OTHER_NAMES)} more`),
    ]),
  ]);
}
