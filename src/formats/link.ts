// A link's part after "#": s=<the scenario's JSON, deflated, in base64url>.<checksum>, then where to look.
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { InputError } from '../engine/errors';
import { formatBytes, LIMITS } from '../engine/limits';
import { isRecord } from '../engine/plain-data';
import type { Scenario } from '../engine/scenario';
import { readOutlook, writeOutlook, type Outlook } from './outlook';

/** Where in a run a link opens, and how it is looked at. */
export interface Moment extends Outlook {
  readonly tick?: number;
  readonly selection?: string;
  readonly futures?: Futures;
}

/** The scenarios between which "What if" switches. The open one is the link's own, so it has no `scenario` here. */
export type Futures = readonly { readonly forkTick: number; readonly scenario?: unknown }[];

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

export function writeFragment(scenario: Scenario, { tick, selection, futures, ...outlook }: Moment = {}): string {
  const fields = new URLSearchParams({ s: pack(scenario) });
  if (tick) fields.set('tick', String(tick));
  if (selection) fields.set('select', selection);
  writeOutlook(outlook, fields);
  if (futures?.length) fields.set('futures', pack(futures));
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

function readFutures(text: string): Futures {
  const futures: unknown = JSON.parse(text);
  const isFuture = (future: unknown): boolean => isRecord(future) && Number.isInteger(future.forkTick);
  if (!Array.isArray(futures) || !futures.every(isFuture)) throw damaged();
  if ((futures as Futures).filter(({ scenario }) => scenario === undefined).length !== 1) throw damaged();
  return futures as Futures;
}

/** The scenario's JSON, not yet checked, and the moment. */
export function readFragment(link: string): { text: string; moment: Moment } {
  const fields = new URLSearchParams(link.slice(link.indexOf('#') + 1).replace(/\s/g, ''));
  const [scenario, futures] = [fields.get('s'), fields.get('futures')];
  if (scenario === null) throw new InputError('The link holds no scenario: the part after "#" is missing or damaged.');
  const text = unpack(scenario, String);
  const tick = Number(fields.get('tick') ?? 0);
  if (!Number.isInteger(tick) || tick < 0) throw new InputError('The link is damaged: its tick is not a whole number.');
  const moment = { tick, selection: fields.get('select') ?? undefined, ...readOutlook(fields) };
  return { text, moment: futures === null ? moment : { ...moment, futures: unpack(futures, readFutures) } };
}
