import type { Inspection } from '../../../../engine/readout-types';
import { field, inspection, listOrNone, percent, section, type Fields } from '../../../../engine/readouts';
import {
  capitalized,
  opening,
  plural,
  say,
  type Mention,
  type Sentence,
  type ThingId,
} from '../../../../engine/sentence';
import { formatCount, formatNumber } from '../../../../lib/numbers';
import { ADDRESS_MAPS, hexAddress, locate } from '../address-map';
import { busCycles } from '../bus';
import { peakBandwidth, type DramSpec } from '../spec';
import { BUS_USES, NONE, type Dram, type Request } from '../state';
import { ACTIVATE, COMMAND_NAMES, PRECHARGE, READ, REFRESH, WRITE } from '../timing';
import { findRequest, holdOf, timingHold } from './holds';
import { namesOf } from './names';

export const BUS_MEANINGS = [
  'No request was in a bank queue.',
  'A burst of read or write data.',
  'Requests waited, but their rows had yet to be closed or opened.',
  'A request had its row open, and waited for the bus to change direction.',
  'The banks were being closed for a refresh, or refreshed.',
  'A request had its row open, and waited for tCCD, or for an ACT or PRE that took its cycle.',
] as const;

function sheet(title: Mention, explanation: Sentence, heading: string, fields: Fields): Inspection {
  const name = opening({ ...title, text: title.text.replace('the ', '') });
  return inspection('DRAM', name, explanation, [section(heading, fields)]);
}

function inspectRequest(spec: DramSpec, dram: Dram, serial: number, isRanked?: boolean): Inspection {
  const names = namesOf(spec);
  const request = findRequest(dram, serial);
  if (!request) {
    const explanation = serial < dram.tally.accepted ? 'It has been served.' : 'It has not arrived yet.';
    return inspection('DRAM', say`Request ${serial}`, explanation);
  }
  const { row, bank, column } = locate(spec.layout, request.address);
  const { openRow } = dram.banks[bank];
  const meets = openRow === row ? 'its row open' : openRow === NONE ? 'a closed bank' : `row ${openRow} open`;
  return sheet(names.request(request), holdOf(spec, dram, request, isRanked).sentence, 'Request', [
    field('Address', hexAddress(request.address)),
    field('Place', say`${names.bank(bank)}, row ${row}, column ${column}`),
    spec.sources > 1 && field('Sender', request.source),
    request.answeredAt === NONE && field('Would meet', meets),
    field('Waited', plural(dram.now - request.acceptedAt, 'DRAM cycle')),
  ]);
}

function waiting(spec: DramSpec, requests: readonly Request[]): Sentence {
  const mentions = requests.map((request) => namesOf(spec).request(request));
  return listOrNone(mentions, 8);
}

function occupancy(spec: DramSpec, requests: readonly Request[], room: number): Fields {
  return { Held: `${requests.length} of ${room}`, Waiting: waiting(spec, requests) };
}

function inspectBank(spec: DramSpec, dram: Dram, index: number): Inspection {
  const { queue, openRow, accesses } = dram.banks[index];
  const hits = queue.filter(({ row }) => row === openRow).length;
  const explanation =
    openRow === NONE
      ? say`No row is open, so the next request starts with an ACT.`
      : say`Row ${openRow} is open and has been accessed ${plural(accesses, 'time')}. It is the row of ${hits} of the ${plural(queue.length, 'waiting request')}.`;
  const commands = openRow === NONE ? [ACTIVATE] : [READ, WRITE, PRECHARGE];
  return sheet(namesOf(spec).bank(index), explanation, 'Queue and next commands', [
    field('Waiting', waiting(spec, queue)),
    ...commands.map((command) => {
      const hold = timingHold(spec, dram, index, command);
      const when = hold ? `in ${plural(hold.until - dram.now, 'cycle')} (${hold.name})` : 'legal now';
      return field(COMMAND_NAMES[command], when);
    }),
  ]);
}

function inspectBus(spec: DramSpec, dram: Dram): Inspection {
  const explanation = say`All banks share it. A line takes it for four cycles, so its peak is ${formatNumber(peakBandwidth(spec))} GB/s.`;
  const fields = busCycles(dram).map((cycles, use) =>
    field(capitalized(BUS_USES[use]), `${formatCount(cycles)} (${percent(cycles, dram.now)})`, BUS_MEANINGS[use]),
  );
  return sheet(namesOf(spec).bus(), explanation, 'Every cycle so far', fields);
}

function inspectRefresh(spec: DramSpec, dram: Dram): Inspection {
  const { now, refreshDueAt, refreshedAt } = dram;
  let state = `The next is due in ${plural(refreshDueAt - now, 'cycle')}.`;
  if (!spec.hasRefresh) state = 'It is switched off.';
  else if (now >= refreshDueAt) state = 'One is due, and the open banks are being closed.';
  else if (now < refreshedAt) state = `One is under way for ${plural(refreshedAt - now, 'more cycle')}.`;
  const explanation = say`Cells leak, so all banks stop now and then to be refreshed. ${state}`;
  return sheet(namesOf(spec).refresh(), explanation, 'Refresh', {
    'Every (tREFI)': plural(spec.timing.tREFI, 'cycle'),
    'Takes (tRFC)': plural(spec.timing.tRFC, 'cycle'),
    'So far': dram.tally.commands[REFRESH],
  });
}

function inspectMap(spec: DramSpec): Inspection {
  const { layout } = spec;
  const fields = (['row', 'bank', 'column'] as const).map((name) => {
    const { low, bits } = layout[name];
    return field(capitalized(name), bits > 0 ? `bits ${low + bits - 1} to ${low}` : 'no bits');
  });
  const mixing = layout.mixesRowIntoBank ? ' The low bits of the row are XORed into the bank.' : '';
  const explanation = say`${ADDRESS_MAPS[spec.addressMap]}, from the highest bits down.${mixing} Higher bits pick nothing.`;
  return sheet(namesOf(spec).map(), explanation, 'Fields', fields);
}

/** Undefined if the thing is not this channel's. `isRanked`: pass true if `stepDram` is given a ranking. */
export function inspectDram(spec: DramSpec, dram: Dram, id: ThingId, isRanked?: boolean): Inspection | undefined {
  const names = namesOf(spec);
  const [serial, bank] = [names.serialIn(id), names.bankIn(id)];
  if (serial !== undefined) return inspectRequest(spec, dram, serial, isRanked);
  if (bank !== undefined) return inspectBank(spec, dram, bank);
  if (id === names.bus().thing) return inspectBus(spec, dram);
  if (id === names.refresh().thing) return inspectRefresh(spec, dram);
  if (id === names.map().thing) return inspectMap(spec);
  if (id === names.reads().thing) {
    const pause = dram.draining > 0 ? say` None moves while ${names.writes()} drains.` : '';
    const explanation = say`Each cycle, the oldest read whose bank's queue has room moves there.${pause}`;
    return sheet(names.reads(), explanation, 'Reads', occupancy(spec, dram.readQueue, spec.readQueue));
  }
  if (id !== names.writes().thing) return undefined;
  const state = dram.draining > 0 ? `It is draining, with ${plural(dram.draining, 'write')} to go.` : 'It is filling.';
  const explanation = say`Writes leave in batches, since turning ${names.bus()} round is slow. ${state}`;
  return sheet(names.writes(), explanation, 'Writes', occupancy(spec, dram.writeBuffer, spec.writeBuffer));
}
