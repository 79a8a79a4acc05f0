import AxeBuilder from '@axe-core/playwright';
// The built app in real Chromium, served under a sub-path as a static host would serve it.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import sirv from 'sirv';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { chromiumPath } from './chromium';

const SUB_PATH = '/some/course/';
const PATIENCE_MS = 30_000;

export const until = <Value>(read: () => Value | Promise<Value>) =>
  expect.poll(read, { timeout: PATIENCE_MS, interval: 30 });

export function helpersFor(page: Page) {
  const stage = page.getByRole('region', { name: 'Stage', exact: true });
  const field = (name: string) => page.getByLabel(name, { exact: true });
  const tick = async () => Number(await field('Tick').inputValue());
  return {
    page,
    stage,
    field,
    tick,
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    verdict: () => page.getByRole('complementary', { name: 'Design' }).locator('.verdict').textContent(),
    /** Waits until the run rests, and gives its hash. */
    hash: async () => (await stage.and(page.locator('[data-state-hash]')).getAttribute('data-state-hash')) as string,
    async type(name: string, text: string) {
      await field(name).fill(text);
      await field(name).press('Enter');
    },
    /** Presses a button that asks for files, and gives it those at these paths. */
    async choose(name: string, ...paths: string[]) {
      const click = page.getByRole('button', { name, exact: true }).or(field(name)).click();
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click]);
      await chooser.setFiles(paths);
    },
    /** Drops files, given as names and texts. */
    async drop(files: Record<string, string>, target = page.getByRole('main')) {
      const dataTransfer = await page.evaluateHandle((dropped) => {
        const transfer = new DataTransfer();
        for (const [name, text] of Object.entries(dropped)) transfer.items.add(new File([text], name));
        return transfer;
      }, files);
      await target.dispatchEvent('drop', { dataTransfer });
    },
    /** The path of the file that a button saves. */
    async download(name: string) {
      const click = page.getByRole('button', { name, exact: true }).click();
      const [saved] = await Promise.all([page.waitForEvent('download'), click]);
      return saved.path();
    },
  };
}

/** Says whether it has answered the request itself. */
type Intercept = (request: IncomingMessage, response: ServerResponse) => boolean;

/** The address is known once the tests start. */
export function useServer(folder = 'dist/app', intercept?: Intercept) {
  const served = { address: '' };
  let server: Server;
  beforeAll(async () => {
    const serve = sirv(folder, { dev: true });
    server = createServer((request, response) => {
      if (!request.url?.startsWith(SUB_PATH)) return void response.writeHead(404).end();
      request.url = request.url.slice(SUB_PATH.length - 1);
      if (!intercept?.(request, response)) serve(request, response);
    });
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
    served.address = `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`;
  });
  afterAll(() => void server?.close());
  return served;
}

/** Call once in a test file. A test fails if its page logs an error or asks another host for anything. */
export function useApp(folder?: string, intercept?: Intercept) {
  const served = useServer(folder, intercept);
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: chromiumPath() });
  });
  afterAll(() => browser?.close());

  return async function visit(fragment = '', options: BrowserContextOptions = {}) {
    const { address } = served;
    const context = await browser.newContext({
      viewport: { width: 1280, height: 720 },
      reducedMotion: 'reduce',
      serviceWorkers: 'block',
      ...options,
    });
    const page = await context.newPage();
    const problems: string[] = [];
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
    page.on('console', (message) => {
      if (message.type() === 'error') problems.push(`${message.text()} (${message.location().url})`);
    });
    page.on(
      'request',
      (request) =>
        /^https?:/.test(request.url()) &&
        !request.url().startsWith(address) &&
        problems.push(`asked for ${request.url()}`),
    );
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    await page.goto(/^(file|about):/.test(fragment) ? fragment : address + fragment);
    return { ...helpersFor(page), address, problems };
  };
}

/** What axe finds on the page, in this theme and in the other. */
export async function accessibilityFaults(page: Page) {
  const found = [];
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    const builder = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
    const { violations } = await (colorScheme === 'dark' ? builder.withRules('color-contrast') : builder).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    found.push(...serious.map(({ id, nodes }) => `${colorScheme}, ${id}: ${nodes[0].html}`));
  }
  return found;
}
