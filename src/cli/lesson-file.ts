import { existsSync } from 'node:fs';
import type { InputFile } from '../engine/contract';
import { baseName, decodeText } from '../engine/inputs';
import { diskHost } from './target';

/** A lesson's file on disk or, failing that, a built-in one such as `noc/credits`. */
export async function loadLessonFile(word: string): Promise<InputFile> {
  const { BUILT_IN_LESSONS } = await import('../session/lessons/catalog');
  const builtIn = existsSync(word) ? undefined : BUILT_IN_LESSONS.find(({ path }) => path === word);
  return builtIn?.file ?? { name: baseName(word), text: decodeText(word, await diskHost('.', [word]).readFile(word)) };
}
