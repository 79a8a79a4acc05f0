// What the README promises of other people's machines.
import { readdirSync, readFileSync } from 'node:fs';
import semver from 'semver';
import { expect, test } from 'vitest';

const read = (file) => readFileSync(file, 'utf8');
const stated = JSON.parse(read('package.json')).engines.node;

test('the stated Node versions are those that every locked package allows', () => {
  const { '': own, ...locked } = JSON.parse(read('package-lock.json')).packages;
  const ranges = [...new Set(Object.values(locked).flatMap(({ engines }) => engines?.node ?? []))];
  const lines = (range) => range.split('||').map((part) => semver.minVersion(part));
  // What is allowed can change only where a range begins, or with a major version.
  const edges = [...[stated, ...ranges].flatMap(lines), ...Array.from({ length: 40 }, (_, major) => `${major}.0.0`)];
  const versions = [...new Set(edges.map(String))];
  expect(versions.filter((version) => semver.satisfies(version, stated))).toEqual(
    versions.filter((version) => ranges.every((range) => semver.satisfies(version, range))),
  );
  expect(own.engines.node).toBe(stated);

  const named = lines(stated).map(({ major, minor }) => (minor > 0 ? `${major} (from ${major}.${minor})` : major));
  expect(read('README.md')).toContain(`Node ${named.slice(0, -1).join(', ')}, or ${named.at(-1)} and later`);
  expect(semver.satisfies(`${/node-version: (\d+)/.exec(read('.github/workflows/pages.yml'))[1]}.99.0`, stated)).toBe(
    true,
  );
});

test('`npm test` needs no shell, symbolic link or device, which Windows lacks', () => {
  const posixOnly = [
    /\b(spawn|execFile)(Sync)?\(\s*'(sh|bash|npm|npx)'/,
    /\bsymlinkSync\((?![^;]*'junction')/,
    /\bchmodSync\(/,
    /['"`]\/(dev|tmp|usr|bin)\//,
  ];
  const found = readdirSync('test', { recursive: true })
    .filter((name) => name.endsWith('.test.ts') && !/\.slow\.|portability/.test(name))
    .flatMap((name) => posixOnly.filter((sign) => sign.test(read(`test/${name}`))).map((sign) => `${name}: ${sign}`));
  expect(found).toEqual([]);
});
