/** A layer may import only those before it. See docs/architecture.md. */
const LAYERS = [
  'base',
  'workload',
  'engine',
  'policies',
  'analysis',
  'scenario',
  'sweep',
  'experiments',
  'lessons',
  'render',
  'runner',
  'exports',
  'library',
  'ui',
  'cli',
];

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, i) =>
      rule(
        `${layer}-imports-only-earlier-layers`,
        { path: `^src/${layer}/` },
        { path: `^(workers|src/(${LAYERS.slice(i + 1).join('|')}))/` },
      ),
    ),
    rule('every-folder-is-a-layer', {}, { path: `^src/(?!(${LAYERS.join('|')})/)` }),
    rule('only-cli-knows-node', { pathNot: '^src/cli/' }, { dependencyTypes: ['core'] }),
    rule(
      'only-ui-knows-react',
      { pathNot: '^src/ui/' },
      { path: '^src/ui/|node_modules/(react|react-dom|zustand|radix-ui)/' },
    ),
    rule('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
