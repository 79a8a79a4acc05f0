// The links that were found, as a map has them.
import { sumOf } from '../../../lib/numbers';
import type { HeadFormat, MapLink } from '../map/link-map';
import { readBitRange } from '../map/resolve-map';
import type { Strobe } from './candidates';
import type { Payload, Slice } from './payload';
import type { NamedPort } from './ports';
import { textOf, type Survey } from './survey';

function sliceText({ names }: Survey, { variable, lowest, width }: Slice): string {
  return names.nameOf(variable, lowest, width);
}

export function strobeText(survey: Survey, strobe: Strobe): string {
  const { vc } = strobe;
  return textOf(survey, strobe) + (vc ? ` & ${sliceText(survey, vc)} == ${vc.equals}` : '');
}

/** A user's head takes the place of the signals that were found for its fields, on each link that is wide enough. */
export function signalsText(
  survey: Survey,
  port: NamedPort,
  payload: Payload,
  head?: HeadFormat,
): Omit<MapLink, 'from' | 'to'> {
  const { channel, lane, handshake } = port;
  const ranges = [head?.destination, head?.length].flatMap((text) => (text === undefined ? [] : readBitRange(text)));
  const fits = ranges.every(({ lowest, width }) => lowest + width <= sumOf(payload.data, (slice) => slice.width));
  const data = payload.data.map((slice) => sliceText(survey, slice));
  const last = fits && head?.length ? undefined : payload.last;
  const destination = fits && head?.destination ? undefined : payload.destination;
  return {
    ...(channel && { channel }),
    valid: strobeText(survey, lane.valid),
    [handshake.isCredit ? 'credit' : 'ready']: strobeText(survey, lane.back),
    ...(data.length > 0 && { data: data.length === 1 ? data[0] : data }),
    ...(last && { last: sliceText(survey, last) }),
    ...(destination && { destination: sliceText(survey, destination) }),
    ...(!fits && data.length > 0 && { head: {} }),
  };
}
