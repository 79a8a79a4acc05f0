import { expect, test } from 'vitest';
import { until, useApp, useServer } from '../support/app';

const visit = useApp();
const otherOrigin = useServer();

test('the page can neither evaluate text nor reach another origin', async () => {
  const { page, problems } = await visit();
  const refused = await page.evaluate(async (elsewhere) => {
    const directives: string[] = [];
    document.addEventListener('securitypolicyviolation', (event) => directives.push(event.effectiveDirective));
    setTimeout('document.title = "evaluated"');
    await fetch(elsewhere, { mode: 'no-cors' }).catch(() => undefined);
    await new Promise((later) => setTimeout(later, 200));
    return directives.sort();
  }, otherOrigin.address);
  expect([refused, await page.title()]).toEqual([
    ['connect-src', 'script-src'],
    expect.not.stringMatching('evaluated'),
  ]);
  await until(() => problems.length).toBeGreaterThan(0);
  problems.length = 0;
});
