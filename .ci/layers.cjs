// Imports point one way. See docs/architecture.md.
const forbid = (name, from, to, except = {}) => ({
  name,
  severity: 'error',
  from: { path: from, ...except.from },
  to: { path: to, ...except.to },
});
const views = '^src/systems/[^/]+/view/';
const pure = '^src/(engine|parts|analysis|formats|systems|session)/';

module.exports = {
  forbidden: [
    forbid('engine-stands-alone', '^src/engine/', '^(src/(?!engine/)|workers/)'),
    forbid('parts-use-only-the-engine', '^src/parts/', '^(src/(?!engine/|parts/)|workers/)'),
    forbid(
      'analysis-and-formats-know-no-system',
      '^src/(analysis|formats)/',
      '^(src/(systems|session|ui|cli)/|workers/)',
    ),
    forbid('no-system-imports-another', '^src/systems/([^/]+)/', '^src/(systems/(?!$1/)|session/|cli/)'),
    forbid('models-touch-no-page', pure, `^(src/(ui|cli)/|workers/|node_modules/(react|react-dom|zustand)/)|${views}`, {
      from: { pathNot: views },
    }),
    {
      name: 'only-the-command-line-touches-node',
      severity: 'error',
      from: { pathNot: '^src/cli/' },
      to: { dependencyTypes: ['core'] },
    },
    forbid('the-kit-knows-no-hardware', '^src/ui/kit/', '^src/(?!engine/|ui/kit/)'),
    forbid('drawings-know-no-workbench', `^src/ui/parts/|${views}`, '^src/(ui/(state|workbench)|session|cli)/'),
    forbid('the-workbench-names-no-system', '^src/(ui|session|cli)/|^workers/', '^src/systems/[^/]+/'),
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
  },
};
