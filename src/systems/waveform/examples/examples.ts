// The dumps of the design in ../rtl. Each is a script of its own, so that it loads only when it is shown.
import { strToU8 } from 'fflate';
import { choice } from '../../../engine/params';
import { byteSourceOf, type ByteSource } from '../../../lib/input-file';

const DUMPS = import.meta.glob<string>('./*.fst', { query: '?url&inline', import: 'default' });

export const exampleParam = choice({
  label: 'Example',
  help: 'The dump that is shown until you give one of your own.',
  default: 'wrong-turn',
  options: {
    'wrong-turn': 'A wrong turn',
    'stopped-sink': 'A stopped sink',
    healthy: 'A healthy run',
    'unfinished-packet': 'An unfinished packet',
    'lost-credits': 'Lost credits',
  },
});

export async function exampleDump(example: string): Promise<{ name: string; bytes: ByteSource }> {
  const name = `${example}.fst`;
  const [, base64] = (await DUMPS[`./${name}`]()).split(',');
  return { name, bytes: byteSourceOf(strToU8(atob(base64), true)) };
}
