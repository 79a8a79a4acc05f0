// The `view` of a scenario file: all that a link says beside its scenario.
import * as z from 'zod/mini';
import { readBySchema, wholeNumber } from '../../engine/scenario/scenario';
import { isFutures, type Futures, type Moment } from './link';
import { MOST_FUTURES, MOST_WAVES, RADIXES, TEXT_FIELDS } from './view-state';

const text = z.string('text');
const number = z.number('a number');
const positive = number.check(z.gt(0, 'above zero'));

const waveSchema = z.object(
  { name: text, radix: z.optional(z.enum(RADIXES, `one of ${RADIXES.join(', ')}`)) },
  'an object with a name',
);

const fields = {
  tick: wholeNumber,
  selection: text,
  camera: z.union([z.literal('fit'), z.object({ x: number, y: number, scale: positive })], '"fit" or {x, y, scale}'),
  waves: z.array(waveSchema, 'a list').check(z.maxLength(MOST_WAVES, `a list of at most ${MOST_WAVES}`)),
  span: positive,
  bookmarks: z.array(z.object({ tick: wholeNumber, name: text }, 'an object with a tick and a name'), 'a list'),
  marker: z.object({ tick: wholeNumber, time: wholeNumber }, 'an object with a tick and a time'),
  speed: z.union([positive, z.literal('full')], 'a number above zero, or "full"'),
  futures: z.custom<Futures>(
    isFutures,
    `a list of up to ${MOST_FUTURES}, each with a forkTick, and all but one with a scenario`,
  ),
  drafts: z.record(z.string(), text, 'an object of inputs and texts'),
  ...Object.fromEntries(TEXT_FIELDS.map((name) => [name, text])),
};

const viewSchema = z.partial(z.strictObject(fields, `an object with some of ${Object.keys(fields).join(', ')}`));

export function readView(written: unknown): Moment {
  return readBySchema(viewSchema, written ?? {}, 'view');
}
