/** The rules of .dependency-cruiser.js, tried on a small tree that breaks them. `npm run lint` holds the source to them. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from './support/outside.ts';

/** Each import is of types alone, and breaks the rule named, if any. */
const IMPORTS: [from: string, to: string, rule?: string][] = [
  ['src/flow/a.ts', 'src/core/a.ts'],
  ['src/labs/one/view/a.tsx', 'src/app/state/a.ts'],
  ['src/labs/one/view/a.tsx', 'src/labs/one/engine/a.ts'],
  ['src/labs/list.ts', 'src/labs/one/lab.ts'],
  ['src/reconfig/a.ts', 'src/flow/a.ts', 'reconfig-imports-downward'],
  ['src/labs/one/engine/a.ts', 'src/labs/two/engine/a.ts', 'lab-engine-imports-downward'],
  ['src/labs/one/view/a.tsx', 'src/app/views/a/a.ts', 'lab-view-imports-ui-and-state'],
  ['src/cli/a.ts', 'src/labs/one/command/a.ts', 'only-the-list-names-a-lab'],
  ['src/app/state/a.ts', 'src/app/ui/a.ts', 'state-imports-no-ui'],
  ['src/library/a.ts', 'src/library/b.ts'],
  ['src/library/b.ts', 'src/library/a.ts', 'no-cycle-of-files'],
  ['src/flow/x/a.ts', 'src/flow/y/a.ts'],
  ['src/flow/y/b.ts', 'src/flow/x/b.ts', 'no-cycle-of-folders'],
];

test('a wrong import or a cycle fails the check, even of types alone', () => {
  const root = scratchFolder();
  for (const [at, [from, to]] of IMPORTS.entries()) {
    const line = `import type { T as T${at} } from './${posix.relative(posix.dirname(from), to)}';\n`;
    for (const [path, text] of Object.entries({ [from]: line, [to]: '' })) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text, { flag: 'a' });
    }
  }
  const tool = resolve('node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const args = [tool, 'src', '--config', resolve('.dependency-cruiser.js')];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  const broken = new Set(Array.from(stdout.matchAll(/ ([a-z-]+): src/g), ([, rule]) => rule));
  expect(status).toBeGreaterThan(0);
  expect([...broken]).toEqual(expect.arrayContaining(IMPORTS.flatMap(([, , rule]) => rule ?? [])));
  for (const allowed of ['src/core/a.ts', 'src/labs/one/lab.ts']) expect(stdout).not.toContain(allowed);
});
