import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editMap, type MapChange } from '../../../../src/systems/waveform/map/edit-map';
import type { LinkMap } from '../../../../src/systems/waveform/map/link-map';
import { readMap } from '../../../../src/systems/waveform/map/read-map';

function read(text: string): LinkMap {
  const { source: _, ...map } = readMap({ name: 'm.yaml', text });
  return map;
}

/** `found` is what the finder adds to the text. */
function edit(text: string, change: MapChange, found: Partial<LinkMap> = {}) {
  const given = { file: { name: 'm.yaml', text }, hasLinks: read(text).links.length > 0 };
  return editMap({ map: { ...read(text), ...found }, given }, change);
}

const OWN = `# The ring
flitscopeMap: 1
Clock: tb.clk # the core's
endpoints: [ c ]
links:
  # eastward
  - { valid: tb.v, to: b, from: a, ready: tb.r } # slow
  - from: b
    to: c
    Valid: 'tb.w[1]' # port 1
`;

test.each<[MapChange, ...[string | RegExp, string][]]>([
  [{ kind: 'set', keys: { clock: '!tb.clk' } }, ['tb.clk', "'!tb.clk'"]],
  [{ kind: 'set', keys: { head: { length: '3:0' } } }, ['links:', "head: { length: '3:0' }\nlinks:"]],
  [{ kind: 'set-link', link: 1, keys: { valid: 'tb.w[0]' } }, ['w[1]', 'w[0]']],
  [{ kind: 'set-link', link: 0, keys: { ready: undefined, credit: 'tb.y' } }, ['ready: tb.r', 'credit: tb.y']],
  [{ kind: 'rename-block', from: 'c', to: '7' }, ['[ c ]', "[ '7' ]"], ['to: c', "to: '7'"]],
  [{ kind: 'add-link', link: { valid: 'tb.x', from: 'c', to: 'a' } }, [/$/, '  - { from: c, to: a, valid: tb.x }\n']],
  [{ kind: 'remove-link', link: 1 }, ['endpoints: [ c ]\n', ''], [/ {2}- from: b.*/s, '']],
])('%j changes nothing else in the text', (change, ...replacements) => {
  expect(edit(OWN, change)).toBe(replacements.reduce((text, [old, fresh]) => text.replace(old, fresh), OWN));
});

test.each(['', 'links:\n', 'links: []\n'])('a partial map keeps its comments, and gains what was found: %j', (end) => {
  const found = { clock: 'tb.clk', links: [{ from: 'a', to: 'b', valid: 'tb.v' }] };
  const text = edit(
    `flitscopeMap: 1\nreset: tb.rst # long\n${end}`,
    { kind: 'rename-block', from: 'a', to: 'z' },
    found,
  );
  expect(text).toBe(
    'flitscopeMap: 1\nreset: tb.rst # long\nclock: tb.clk\nlinks:\n  - { from: z, to: b, valid: tb.v }\n',
  );
});

test('any changes give the same map in a text of the user as in one written afresh', () => {
  const name = fc.constantFrom('a', 'b', 'c', '!x', 'v[1]', '1.10', 'null', "it's: #1");
  const optional = fc.option(name, { nil: undefined });
  const change = fc.oneof(
    fc.record({ kind: fc.constant('set'), keys: fc.record({ reset: optional, endpoints: fc.array(name) }) }),
    fc.record({ kind: fc.constant('set-link'), link: fc.nat(1), keys: fc.record({ to: name, ready: optional }) }),
    fc.record({ kind: fc.constant('add-link'), link: fc.record({ from: name, to: name, valid: name }) }),
    fc.record({ kind: fc.constant('rename-block'), from: name, to: name }),
  );
  const starts = fc.constantFrom(OWN, JSON.stringify({ flitscopeMap: 1, ...read(OWN) }, null, 2));
  fc.assert(
    fc.property(starts, fc.array(change, { maxLength: 4 }), (start, changes) => {
      const own = changes.reduce((text, next) => edit(text, next), start);
      expect(read(own)).toEqual(changes.reduce((map, next) => read(editMap({ map }, next)), read(start)));
    }),
    { seed: 1, numRuns: 40 },
  );
});
