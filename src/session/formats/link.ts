// A link's part after "#": s=<the scenario's JSON, deflated, in base64url>.<checksum>, then where to look.
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { LIMITS } from '../../engine/limits';
import type { Scenario } from '../../engine/scenario/scenario';
import { InputError } from '../../lib/errors';
import { formatBytes } from '../../lib/numbers';
import { isRecord } from '../../lib/plain-data';
import { MOST_FUTURES, readViewState, writeViewState, type ViewState } from './view-state';

/** Where in a run a link opens, and how it is looked at. */
export interface Moment extends ViewState {
  readonly tick?: number;
  readonly selection?: string;
  readonly futures?: Futures;
  /** Code that has been typed and not applied, by the key of its input. */
  readonly drafts?: Readonly<Record<string, string>>;
}

/** The scenarios between which "What if" switches. */
export type Futures = readonly {
  readonly forkTick: number;
  /** The open future is the link's own scenario, so it has none here. */
  readonly scenario?: unknown;
  /** The tick at which it was last seen, and the furthest to which it has been run. */
  readonly tick?: number;
  readonly horizon?: number;
}[];

/** Deflate packs at most about a thousand bytes into one, so a piece of this size cannot overshoot the limit by much. */
const PIECE_BYTES = 1024;

/** FNV-1a. Unlike the state hash it can never change, since stored links carry it. */
export function checksum(text: string): string {
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return (sum >>> 0).toString(16).padStart(8, '0');
}

function tooLarge(): InputError {
  return new InputError(
    `The link's scenario is past the limit of ${formatBytes(LIMITS.linkBytes)} unpacked. Use a file instead.`,
  );
}

export function pack(value: unknown): string {
  const json = strToU8(JSON.stringify(value));
  if (json.length > LIMITS.linkBytes) throw tooLarge();
  const packed = btoa(strFromU8(deflateSync(json, { level: 9 }), true))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  return `${packed}.${checksum(packed)}`;
}

/** The address is written again at each step, though what it packs seldom changes. */
const lastPacked = new Map<string, { readonly json: string; readonly packed: string }>();

function packField(name: string, value: unknown): string {
  const [json, last] = [JSON.stringify(value), lastPacked.get(name)];
  const packed = last?.json === json ? last.packed : pack(value);
  lastPacked.set(name, { json, packed });
  return packed;
}

export function writeFragment(scenario: Scenario, moment: Moment = {}): string {
  const { tick, selection, futures, drafts, ...viewState } = moment;
  const fields = new URLSearchParams({ s: packField('s', scenario) });
  if (tick) fields.set('tick', String(tick));
  if (selection) fields.set('select', selection);
  writeViewState(viewState, fields);
  if (futures?.length) fields.set('futures', packField('futures', futures));
  if (drafts) fields.set('drafts', pack(drafts));
  return `#${fields.toString()}`;
}

export function isLink(text: string): boolean {
  return /^(https?|file):\/\/|^#|#(.*&)?s=/i.test(text.trim());
}

function inflate(bytes: Uint8Array): string {
  const decoder = new TextDecoder();
  let [text, size] = ['', 0];
  const stream = new Inflate((piece, isLast) => {
    size += piece.length;
    if (size > LIMITS.linkBytes) throw tooLarge();
    text += decoder.decode(piece, { stream: !isLast });
  });
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  return text;
}

function damaged(): InputError {
  return new InputError('The link is damaged: it has been cut short or changed. Copy it again, whole.');
}

export function unpack<Value>(field: string, read: (text: string) => Value): Value {
  const [packed, sum = ''] = field.split('.');
  if (!sum.startsWith(checksum(packed))) throw damaged();
  try {
    return read(inflate(strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true)));
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}

export function isFutures(futures: unknown): futures is Futures {
  const isFuture = (future: unknown): boolean =>
    isRecord(future) && [future.forkTick, future.tick ?? 0, future.horizon ?? 0].every(Number.isInteger);
  if (!Array.isArray(futures) || futures.length > MOST_FUTURES || !futures.every(isFuture)) return false;
  return (futures as Futures).filter(({ scenario }) => scenario === undefined).length === 1;
}

function readFutures(text: string): Futures {
  const futures: unknown = JSON.parse(text);
  if (!isFutures(futures)) throw damaged();
  return futures;
}

function readDrafts(text: string): Moment['drafts'] {
  const drafts: unknown = JSON.parse(text);
  if (!isRecord(drafts) || Object.values(drafts).some((draft) => typeof draft !== 'string')) throw damaged();
  return drafts as Moment['drafts'];
}

/** The scenario's JSON, not yet checked, and the moment. */
export function readFragment(link: string): { text: string; moment: Moment } {
  const fields = new URLSearchParams(link.slice(link.indexOf('#') + 1).replace(/\s/g, ''));
  const scenario = fields.get('s');
  if (scenario === null) throw new InputError('The link holds no scenario: the part after "#" is missing or damaged.');
  const text = unpack(scenario, String);
  const tick = Number(fields.get('tick') ?? 0);
  if (!Number.isInteger(tick) || tick < 0) throw new InputError('The link is damaged: its tick is not a whole number.');
  const selection = fields.get('select') ?? undefined;
  const [futures, drafts] = [fields.get('futures'), fields.get('drafts')];
  const moment = {
    tick,
    selection,
    ...readViewState(fields),
    ...(futures !== null && { futures: unpack(futures, readFutures) }),
    ...(drafts !== null && { drafts: unpack(drafts, readDrafts) }),
  };
  return { text, moment };
}
