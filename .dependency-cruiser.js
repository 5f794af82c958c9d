/** The direction of imports, which docs/architecture.md explains. Imports of types count. */

const rule = (name, from, to, more) => ({ name, severity: 'error', from, to, ...more });
const OURS = '^(src|workers)/';

/** Of our own files, those at `path` import only the `allowed` ones. */
const only = (name, path, allowed) => rule(name, { path }, { path: OURS, pathNot: allowed });

/** Each imports from itself and from those before it. */
const ENGINE = ['core', 'formats', 'devices', 'reconfig', 'flow', 'classroom'];
const upTo = (layer) => `^src/(${ENGINE.slice(0, ENGINE.indexOf(layer) + 1).join('|')})/`;
const FAMILY = '^src/devices/([^/]+)/';
const FABRIC = '^src/devices/fabric/';
const LAB = '^src/labs/([^/]+)/';
const OWN_ENGINE = '^src/labs/$1/engine/';
/** The list, and the few files beside it that gather the labs' parts. */
const ALL_LABS = '^src/labs/[^/]+$';
const JOBS = '^workers/jobs/';

const rules = [
  ...ENGINE.map((layer) => only(`${layer}-imports-downward`, `^src/${layer}/`, [upTo(layer)])),
  rule('optimizer-knows-no-family', { path: '^src/reconfig/' }, { path: '^src/devices/' }),
  rule(
    'only-the-fabric-numbers-its-nodes',
    { pathNot: FABRIC },
    { path: `${FABRIC}(nodes|wires|pictures/channels)\\.ts$` },
  ),
  // The flow compiles for the fabric, so that one family is named elsewhere too.
  rule(
    'only-the-list-names-a-family',
    { pathNot: [FAMILY, '^src/devices/families\\.ts$'] },
    { path: FAMILY, pathNot: FABRIC },
  ),
  rule('family-imports-no-other', { path: FAMILY }, { path: FAMILY, pathNot: '^src/devices/$1/' }),

  only('lab-engine-imports-downward', `${LAB}(engine/|lab\\.ts)`, [upTo('flow'), OWN_ENGINE]),
  only('lab-lesson-imports-downward', `${LAB}lesson/`, [upTo('classroom'), '^src/labs/$1/(engine|lesson)/']),
  only('lab-view-imports-ui-and-state', `${LAB}view/`, [
    upTo('flow'),
    '^src/labs/$1/(engine|view)/',
    '^src/app/(ui|state)/',
  ]),
  only('lab-command-imports-the-kit', `${LAB}command/`, [
    upTo('flow'),
    '^src/labs/$1/(engine|command)/',
    '^src/cli/kit/',
  ]),
  only('list-imports-downward', ALL_LABS, [upTo('classroom'), ALL_LABS, `${LAB}lab\\.ts$`]),
  rule('only-the-list-names-a-lab', { pathNot: [LAB, '^src/labs/list\\.ts$'] }, { path: LAB }),

  only('jobs-import-downward', JOBS, [upTo('classroom'), JOBS]),
  only('workers-import-no-page', '^workers/[^/]+$', [upTo('classroom'), ALL_LABS, '^workers/']),
  only('state-imports-no-ui', '^src/app/state/', [upTo('flow'), JOBS, '^src/app/state/']),
  only('ui-imports-no-view', '^src/app/ui/', [upTo('flow'), JOBS, '^src/app/(state|ui)/']),
  only('views-import-no-shell', '^src/app/views/', [upTo('classroom'), ALL_LABS, JOBS, '^src/app/(state|ui|views)/']),
  only('page-imports-no-command', '^src/app/', [upTo('classroom'), ALL_LABS, '^(src/app|workers)/']),
  only('kit-imports-no-command', '^src/cli/kit/', [upTo('flow'), '^src/cli/kit/']),
  only('commands-import-no-page', '^src/cli/', [upTo('classroom'), ALL_LABS, '^src/cli/']),
  only('library-imports-downward', '^src/library/', [upTo('flow'), ALL_LABS, '^src/library/']),
  rule('product-imports-no-test', {}, { path: '^(test|e2e|bench|scripts)/' }),

  rule('no-cycle-of-files', {}, { circular: true }),
  rule('no-cycle-of-folders', {}, { circular: true }, { scope: 'folder' }),
  // An import that cannot be followed would escape every rule above.
  rule('imports-resolve', {}, { path: '^\\.', couldNotResolve: true }),
];

export default {
  forbidden: rules,
  options: {
    // TypeScript 7 has no API to parse with, so package.json installs 6 as `typescript`, and 7, for `tsc`, beside it.
    tsPreCompilationDeps: true,
    exclude: 'node_modules',
  },
};
