// Firefox and WebKit behind one small interface, so that one suite drives both. Playwright needs builds of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import puppeteer from 'puppeteer-core';
import { vi } from 'vitest';
import { firefoxPath } from '../support/chromium';

const SIZE = { width: 1280, height: 720 };

/** Elements are named by XPath, which both protocols take. A click or a key fails if its element is not there. */
export interface Tab {
  open(address: string): Promise<unknown>;
  reload(): Promise<unknown>;
  evaluate<Given, Result>(work: (given: Given) => Result, given?: Given): Promise<Awaited<Result>>;
  click(xpath: string): Promise<unknown>;
  /** Replaces a field's text, and presses Enter. */
  enter(xpath: string, text: string): Promise<unknown>;
  /** A PNG, in base 64. */
  screenshot(): Promise<string>;
  close(): Promise<unknown>;
}

export async function firefox(): Promise<Tab> {
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath: firefoxPath() });
  const page = await browser.newPage();
  await page.setViewport(SIZE);
  return {
    open: (address) => page.goto(address),
    reload: () => page.reload(),
    evaluate: (work, given) => page.evaluate(work, given),
    click: (xpath) => page.click(`xpath/${xpath}`),
    async enter(xpath, text) {
      await page.click(`xpath/${xpath}`, { count: 3 });
      await page.keyboard.type(`${text}\n`);
    },
    screenshot: () => page.screenshot({ encoding: 'base64' }),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** WebKitGTK, from Debian's `webkit2gtk-driver`. It has no headless mode, so it gets a screen from `xvfb`. */
export async function webkit(): Promise<Tab> {
  const port = await freePort();
  const words = ['-a', '-s', '-screen 0 1400x900x24', 'WebKitWebDriver', `--port=${port}`];
  // In a process group of its own, so that the screen, the driver and the browser end together.
  const driver = spawn('xvfb-run', words, { stdio: 'ignore', detached: true });
  await once(driver, 'spawn');
  const send = async (path: string, body?: object, method = body ? 'POST' : 'GET') => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message} ${JSON.stringify(body)}`);
    return value;
  };
  await vi.waitFor(() => send('status'), 30_000);
  const session = `session/${(await send('session', { capabilities: {} })).sessionId}`;
  await send(`${session}/window/rect`, { width: SIZE.width, height: SIZE.height + 40 });
  const element = async (xpath: string) =>
    `${session}/element/${Object.values(await send(`${session}/element`, { using: 'xpath', value: xpath }))[0]}`;
  const [CONTROL, ENTER] = ['\uE009', '\uE007'];
  return {
    open: (url) => send(`${session}/url`, { url }),
    reload: () => send(`${session}/refresh`, {}),
    evaluate: (work, given) =>
      send(`${session}/execute/sync`, { script: `return (${String(work)})(...arguments)`, args: [given] }),
    click: async (xpath) => send(`${await element(xpath)}/click`, {}),
    async enter(xpath, text) {
      const field = await element(xpath);
      for (const keys of [`${CONTROL}a`, text + ENTER]) await send(`${field}/value`, { text: keys });
    },
    screenshot: () => send(`${session}/screenshot`),
    close: () => send(session, undefined, 'DELETE').finally(() => process.kill(-driver.pid!)),
  };
}
