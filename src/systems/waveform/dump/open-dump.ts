// Tells a dump's format by its first bytes, since a simulator writes to whatever name the test bench gives.
import { isGzipped } from '../../../engine/scenario/inputs';
import { InputError, quote } from '../../../lib/errors';
import type { ByteSource } from '../../../lib/input-file';
import type { Dump } from './dump';
import { isFst, openFst } from './fst';
import { checkDumpSize } from './limits';
import { openVcd } from './vcd';
import { TextWindow } from './vcd/text-window';

const START_BYTES = 1024;
const VCD_START = /^\s*\$(date|version|timescale|comment|scope|var|attrbegin|timezero|enddefinitions)(\s|$)/;

/** Each by its first bytes, a letter for each, or by its file's name if it has no published mark. */
const OTHER_FORMATS: readonly { mark?: RegExp; suffix?: string; is: string }[] = [
  { mark: /^GHDLwave/, is: 'a GHW dump. Run GHDL with --fst= or --vcd= in place of --wave=' },
  { mark: /^BZh\d/, is: 'packed with bzip2. Unpack it with bunzip2' },
  { mark: /^\xfd7zXZ/, is: 'packed with xz. Unpack it with unxz' },
  { mark: /^\(\xb5\/\xfd/, is: 'packed with Zstandard. Unpack it with unzstd' },
  { mark: /^PK\p{Cc}{2}/u, is: 'a zip archive. Take the dump out of it' },
  { mark: /^[^]{257}ustar/, is: 'a tar archive. Take the dump out of it' },
  { mark: /^(\xff\xfe|\xfe\xff)/, is: 'UTF-16 text, as PowerShell writes with ">". Save it as UTF-8' },
  { mark: /^version https:\/\/git-lfs/, is: 'only a pointer to a file in Git LFS. Fetch it with "git lfs pull"' },
  { suffix: '.fsdb', is: "an FSDB dump. Convert it with Verdi's fsdb2vcd" },
  { suffix: '.wlf', is: "a WLF dump. Convert it with Questa's wlf2vcd" },
  { suffix: '.vpd', is: "a VPD dump. Convert it with VCS's vpd2vcd" },
  { suffix: '.trn', is: "an SHM dump. Convert it with Xcelium's simvisdbutil" },
  { suffix: '.wdb', is: 'a Vivado database. Simulate again with open_vcd and log_vcd' },
  { suffix: '.lxt', is: "an LXT dump. Convert it with GTKWave's lxt2vcd, or run vvp with -fst" },
  { suffix: '.lxt2', is: "an LXT2 dump. Convert it with GTKWave's lxt2vcd" },
  { suffix: '.lx2', is: "an LXT2 dump. Convert it with GTKWave's lxt2vcd" },
  { suffix: '.vzt', is: "a VZT dump. Convert it with GTKWave's vzt2vcd" },
  { suffix: '.gtkw', is: "GTKWave's list of signals to show. Give the dump that it names" },
];

/** The start of the text, unpacked. */
async function startOf(window: TextWindow): Promise<Uint8Array> {
  while (window.end < START_BYTES && (await window.slide()));
  return window.bytes.subarray(0, Math.min(window.end, START_BYTES));
}

function whatElse(name: string, start: Uint8Array): string {
  if (start.length === 0) return 'empty. A simulation that is killed early may not have written anything yet';
  const [letters, lowerName] = [String.fromCharCode(...start), name.toLowerCase()];
  const format = OTHER_FORMATS.find(({ mark, suffix }) => (suffix ? lowerName.endsWith(suffix) : mark?.test(letters)));
  const beginning = start.includes(0) ? '' : `: it begins with ${quote(new TextDecoder().decode(start).trim())}`;
  return format?.is ?? `not a VCD or FST dump${beginning}`;
}

/** `hier` is for an FST that was never closed. */
export async function openDump(name: string, bytes: ByteSource, hier?: ByteSource): Promise<Dump> {
  checkDumpSize(name, bytes.size);
  const first = await bytes.read(0, START_BYTES);
  const start = await startOf(new TextWindow(name, bytes, isGzipped(first)));
  if (isFst(start)) return openFst(name, bytes, hier);
  if (VCD_START.test(new TextDecoder().decode(start))) return openVcd(name, bytes, isGzipped(first));
  throw new InputError(`${name} is ${whatElse(name, start)}.`, 'dump');
}
