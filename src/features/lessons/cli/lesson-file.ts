import { existsSync } from 'node:fs';
import { diskHost } from '../../../cli/target';
import { readInputFile } from '../../../engine/scenario/inputs';
import type { InputFile } from '../../../lib/input-file';

/** A lesson's file on disk or, failing that, a built-in one such as `noc/credits`. */
export async function loadLessonFile(word: string): Promise<InputFile> {
  const { BUILT_IN_LESSONS } = await import('../catalog');
  const builtIn = existsSync(word) ? undefined : BUILT_IN_LESSONS.find(({ path }) => path === word);
  return builtIn?.file ?? readInputFile(diskHost({ beside: '.', typedNames: [word] }), word);
}
