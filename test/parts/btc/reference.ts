// The chip's rules as a plain table of cases, which shares no code with the model.
import fc from 'fast-check';

export const parity = (byte: number) => (byte.toString(2).replaceAll('0', '').length % 2 === 1 ? byte : byte | 0x100);
export const full = (bytes: number[], length = 80) => Array.from({ length }, (_, i) => bytes[i] ?? 0);
export const hexOf = (bytes: number[]) =>
  bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
export const bytesOf = (text: string) => text.split(' ').map((byte) => parseInt(byte, 16));

export function plainChip() {
  const table = new Map<number, number[]>();
  return (given: number[]) => {
    const bytes = full(given);
    const [rc, op] = [bytes[0] >> 5, bytes[0] & 31];
    const entry = (address: number) => table.get(address & 63) ?? [0, 0, 0, 0];
    if (rc === 2 && op === 0) return [...entry(bytes[2]), ...bytes.slice(4)];
    if (rc !== 0 && op === 3) return [0x23, 0, ...bytes.slice(2, 6), ...entry(bytes[5]), ...bytes.slice(10)];
    if (rc === 0 || op !== 4) return bytes;
    table.set(bytes[5] & 63, bytes.slice(6, 10));
    return [0x04, ...bytes.slice(1)];
  };
}

const byte = fc.nat(255);
/** Few entries, so that reads meet writes, each under several names. */
const address = fc.tuple(fc.constantFrom(0, 1, 63), fc.nat(3)).map(([low, high]) => low + 64 * high);
const codes = fc.oneof(fc.constantFrom(0x40, 0x64, 0x63), fc.nat(0xdf));

export const anyPacket = fc
  .tuple(codes, byte, address, byte, byte, address, fc.array(byte, { minLength: 74, maxLength: 74 }))
  .map((fields) => fields.flat());
