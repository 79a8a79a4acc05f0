import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { aptInstallers, findOrInstall, onPath } from './programs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe',
  '/opt/google/chrome/chrome',
  '/snap/bin/chromium',
];

function find() {
  return [...onPath(NAMES), ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

export function firefoxPath() {
  const found = process.env.FIREFOX_PATH ?? onPath(['firefox-esr', 'firefox']).find(existsSync);
  if (!found) throw new Error('No Firefox was found. Install it, or set FIREFOX_PATH.');
  return found;
}

/** Finds Chrome or Chromium, or installs one. It throws rather than let a test be skipped. */
export function chromiumPath() {
  const named = process.env.CHROME_PATH;
  if (named && !existsSync(named)) throw new Error(`CHROME_PATH names ${named}, which does not exist.`);
  const found = named || findOrInstall(find, [...aptInstallers('chromium'), 'npx playwright-core install chromium']);
  if (!found) throw new Error('No Chrome or Chromium was found, and none could be installed. Set CHROME_PATH.');
  return found;
}
