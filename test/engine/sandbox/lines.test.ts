import { describe, expect, test } from 'vitest';
import { build } from '../../support/machines';

const SYSTEMS = {
  route: (text) => build('noc', { params: { size: '2x2', routing: 'custom' }, inputs: { routingFile: { text } } }),
  rank: (text) => build('dram', { params: { scheduler: 'custom' }, inputs: { rankingFile: { text } } }),
};

/** The statement stands on line 5, between others that could take the blame. */
async function blame(main, statement, newline = '\n') {
  const lines = [
    'const helper = (x) => Math.abs(x); /* up, tag */',
    `function ${main}(given) {`,
    `  let i = helper(given.group === 'up' ? 1 : 0);`,
    '',
    `  ${statement}`,
    '  return helper(i);',
    '}',
  ];
  const { message } = await SYSTEMS[main](lines.join(newline)).catch((error) => error);
  return { line: /, line (\d+):/.exec(message)?.[1], message };
}

describe.each(['route', 'rank'])('in %s', (main) => {
  test.each([
    ['while (true) { i++; }', undefined, /endless loop/],
    ['do helper(i); while (true);', undefined, /endless loop/],
    ['for (let all = []; ; ) all = [all, {}, {}, {}, {}];', undefined, /out of memory/],
    ['const { x } = given.nothing;', undefined, /TypeError/],
    ['const [x] = given.nothing;', undefined, /TypeError/],
    ['const [x] = i;', undefined, /TypeError/],
    ['throw "no";', undefined, /it threw "no"/],
    ['if (i) {', undefined, /brackets/],
    [`return ${main}(given);`, '5', /recursion/],
    [`i = 1 + ${main}(given);`, '5', /recursion/],
    ['throw new Error("no");', '5', /: no\.$/],
    ['return nothing;', '5', /ReferenceError/],
    ['const x = given.nothing.x;', '5', /TypeError/],
    ['i();', '5', /not a function/],
    ['return (;', '5', /SyntaxError/],
  ])('%s is blamed on line %s', async (statement, line, reason) => {
    expect(await blame(main, statement)).toEqual({ line, message: expect.stringMatching(reason) });
  });

  test('a file with CRLF has the same lines', async () => {
    expect((await blame(main, 'i();', '\r\n')).line).toBe('5');
  });
});

test.each([
  [`return 'up';`, '5'],
  [`return { port: given.ports[0].name, tag: -1 };`, '5'],
  [`return 'u' + 'p';`, undefined],
  ['return;', undefined],
  ['return 1;', undefined],
])('the wrong route of %s is blamed on line %s', async (statement, line) => {
  expect(await blame('route', statement)).toEqual({ line, message: expect.stringContaining('route returned') });
});
