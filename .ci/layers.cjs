// Imports point one way. See docs/architecture.md.
const forbid = (name, from, to, except = {}) => ({
  name,
  severity: 'error',
  from: { path: from, pathNot: except.from },
  to: { path: to, pathNot: except.to },
});
const inSrcBut = (...folders) => `^(src/(?!(${folders.join('|')})/)|workers/)`;
const page = '^src/(ui/|sdk/(index|view|plugin).ts|(parts|systems|features)/.*/view/)';
const commandLine = '^src/(cli|features/[^/]+/cli)/';

module.exports = {
  forbidden: [
    forbid('lib-knows-no-product', '^src/lib/', inSrcBut('lib')),
    forbid('the-engine-stands-on-lib', '^src/engine/', inSrcBut('lib', 'engine')),
    forbid('parts-know-no-system', '^src/parts/', inSrcBut('lib', 'engine', 'parts', 'ui/kit', 'ui/charts')),
    forbid('the-network-and-memory-know-no-source', '^src/parts/(network|memory)/', '^src/parts/(?!$1/)'),
    forbid(
      'no-system-imports-another',
      '^src/systems/([^/]+)/',
      inSrcBut('lib', 'engine', 'parts', 'ui/kit', 'ui/charts', 'sdk', 'systems/$1'),
    ),
    forbid('the-session-knows-no-feature', '^src/session/', '^src/features/'),
    forbid('the-kit-knows-no-hardware', '^src/ui/(kit|charts)/', inSrcBut('lib', 'engine', 'ui/kit', 'ui/charts')),
    forbid('the-sdk-knows-no-system', '^src/sdk/', inSrcBut('lib', 'engine', 'parts', 'ui/kit', 'ui/charts', 'sdk')),
    forbid('tools-name-no-system', '^src/(features|session|ui|cli)/|^workers/', '^src/systems/[^/]+/'),
    forbid('only-views-touch-the-page', '^src/', `${page}|^workers/|node_modules/(react|react-dom|zustand)/`, {
      // `sweep --plot` writes the page's own chart as SVG. Plug-ins may bring views, and a system may use the SDK.
      from: `${page}|^src/features/sweep/cli/plot.ts|^src/(sdk|features/plugins)/`,
      to: '^src/sdk/index.ts',
    }),
    forbid('only-the-command-line-imports-it', '^(src|workers)/', commandLine, { from: commandLine }),
    {
      name: 'only-the-command-line-touches-node',
      severity: 'error',
      from: { pathNot: commandLine },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      // A selection is handed the network that holds it, so their types name each other.
      to: { circular: true, viaOnly: { pathNot: '^src/parts/network/selections/index.ts' } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
  },
};
