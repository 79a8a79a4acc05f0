import { deflateSync } from 'fflate';
import { expect, test } from 'vitest';
import { rowsOf } from '../../../src/lib/tables/rows';
import { readFragment, writeFragment } from '../../../src/session/formats/link';
import { writeScenarioFile } from '../../../src/session/formats/scenario-writer';
import { openTarget } from '../../../src/session/open';
import { build, fragment, hostWith } from '../../support/machines';

const open = (content: string | Uint8Array, name = 'run.json', more = {}) =>
  openTarget({ file: name }, hostWith({ [name]: content, ...more }));
const NOC = '"flitscope": 1, "system": "noc"';

test('a saved scenario spells out every parameter, and opens as it was', async () => {
  const { system, scenario } = await build('noc', { preset: 'failed-link', seed: 9 });
  const text = writeScenarioFile(scenario);
  expect(Object.keys(JSON.parse(text).params)).toEqual(Object.keys(system.params));
  expect((await open(text)).machine.scenario).toEqual(scenario);
});

test.each([
  ['YAML', 'Flitscope: 1\nsystem: NOC\nPARAMS:\n  size: 3x3\n  Routing: YX\n', 'run.yaml'],
  ['JSON with a BOM and CRLF', `\uFEFF{${NOC},\r\n"params": {"size": "3x3", "routing": "yx"}}\r\n`, 'run.json'],
  ['UTF-16', Buffer.from(`\uFEFF{${NOC}, "params": {"size": "3x3", "routing": "yx"}}`, 'utf16le'), 'run.txt'],
])('%s opens', async (_, content, name) => {
  expect((await open(content, name)).machine.scenario.params).toMatchObject({ size: '3x3', routing: 'yx' });
});

test.each([
  ['a newer format', '{"flitscope": 2}', /format 2, newer/],
  ['a cut file', `{${NOC},\n"params": {`, /run.json.*line 2/],
  ['an empty file', '', /run.json is empty/],
  ['a binary file', new Uint8Array([1, 0, 2]), /not a text file/],
  ['an unknown field', `{${NOC}, "parms": {}}`, /Did you mean "?params/],
  ['an unknown system', '{"flitscope": 1, "system": "nocc"}', /Did you mean "?noc/],
  ['a wrong value', `{${NOC}, "params": {"load": "lots"}}`, /load.*"lots"/],
  [
    'an action that does not fit',
    `{${NOC}, "actions": [{"time": 3, "type": "inject", "source": 99, "destination": 0}]}`,
    /time 3: source/,
  ],
  ['deep nesting', `{${NOC}, "title": ${'['.repeat(70)}${']'.repeat(70)}}`, /64/],
  [
    'another file than it names',
    `{${NOC}, "inputs": {"trace": {"file": "trace.csv", "sha256": "00"}}}`,
    /SHA-256 differs/,
  ],
])('%s is refused with the cause', async (_, content, message) => {
  await expect(open(content, 'run.json', { 'trace.csv': '0,0,1' })).rejects.toThrow(message);
});

test('a scenario from an older model says so', async () => {
  expect((await open(`{${NOC}, "modelVersion": 0}`)).notes.join()).toMatch(/version 0 of the model/);
});

test('a link that is cut or changed anywhere in its scenario is refused', async () => {
  const link = await fragment('noc');
  for (let at = 4; at < link.length; at += 7) {
    const changed = link.slice(0, at) + (link[at] === '0' ? '1' : '0') + link.slice(at + 1);
    for (const damaged of [link.slice(0, at), changed]) expect(() => readFragment(damaged), String(at)).toThrow(/link/);
  }
});

test('a link carries a small file and names a large one', async () => {
  const inputsOf = async (rows: number) => {
    const { machine } = await open(`{${NOC}, "inputs": {"trace": "trace.csv"}}`, 'run.json', {
      'trace.csv': '0,0,1\n'.repeat(rows),
    });
    return JSON.parse(readFragment(writeFragment(machine.scenario)).text).inputs.trace;
  };
  expect(await inputsOf(2)).toEqual({ name: 'trace.csv', text: '0,0,1\n0,0,1\n' });
  expect(await inputsOf(60_000)).toEqual({ file: 'trace.csv', sha256: expect.stringMatching(/^[\da-f]{64}$/) });
});

test('a link that swells past the limit is refused', () => {
  const packed = Buffer.from(deflateSync(new Uint8Array(17 * 2 ** 20), { level: 1 })).toString('base64url');
  const fnv = [...packed].reduce((sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 0x01000193), 0x811c9dc5) >>> 0;
  expect(() => readFragment(`#s=${packed}.${fnv.toString(16).padStart(8, '0')}`)).toThrow(/limit of 16 MB/);
});

test.each(['"a;b, c",d', '"a;b, c";d', '"a;b, c" d', '"a;b, c"\td'])(
  'in %j, a separator inside quotes is text',
  (text) => {
    expect([...rowsOf({ name: 'table', text })][0].cells).toEqual(['a;b, c', 'd']);
  },
);

test.each([
  [
    'a scenario in Markdown fences',
    '```json\n{"flitscope": 1, "system": "noc", "title": null, "params": {"vcs": 3}}\n```\n',
  ],
  ['a BookSim file with # comments', '# A mesh\ntopology = mesh; # k = 9;\nrouting_function = dor; num_vcs = 3;'],
])('%s opens', async (_, text) => {
  expect((await openTarget({ file: 'saved' }, hostWith({ saved: text }))).machine.scenario.params.vcs).toBe(3);
});
