import { chromiumPath } from './chromium';

/** Runs once before the browser tests, so that two of them never install at the same time. */
export function setup() {
  process.env.CHROME_PATH = chromiumPath();
}
