import { readFileSync } from 'node:fs';
import type { Locator } from 'playwright-core';

/** The file that a click on the button saves. */
export async function savedBy(button: Locator) {
  const [download] = await Promise.all([button.page().waitForEvent('download'), button.click()]);
  const path = await download.path();
  return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
}
