// The Value Change Dump of IEEE 1364, plain or gzipped.
import type { ByteSource } from '../../../../lib/input-file';
import type { Dump } from '../dump';
import { readHeader } from './header';
import { TextWindow } from './text-window';
import { ValueReader } from './values';

export async function openVcd(name: string, source: ByteSource, isPacked: boolean): Promise<Dump> {
  const header = await readHeader(new TextWindow(name, source, isPacked));
  const stream: Dump['stream'] = async (sink, progress) => {
    const window = new TextWindow(name, source, isPacked, progress);
    const reader = new ValueReader(window, header, sink);
    while (await window.slide()) {
      window.at = Math.min(Math.max(0, header.length - window.offset), window.end);
      reader.scan();
    }
    return reader.finish();
  };
  const { timescale, scopes, variables, widths } = header;
  return { name, timescale, scopes, variables, widths, stream };
}
