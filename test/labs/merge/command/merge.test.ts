import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chainFile, framewiseJson, plainDifference, readText } from '../../../cli/framewise.ts';
import { scratchFolder } from '../../../support/outside.ts';

test('merge writes a design with a mode input, and the bits of both realizations', () => {
  const folder = scratchFolder();
  const out = join(folder, 'merged.blif');
  const args = ['--out', out, '--configs', folder, '--effort', 'fast', '--pin', 'g0=g1'];
  const { matches, realizations } = framewiseJson('merge', chainFile('AND'), chainFile('OR'), ...args);
  expect(readText(out)).toMatch(/^\.inputs .* mode$/m);
  expect(matches).toContainEqual(expect.objectContaining({ a: 'g0', b: 'g1', foundBy: 'pin' }));
  expect(realizations.partial).toMatchObject(
    plainDifference(readText(folder, 'mode0.config'), readText(folder, 'mode1.config')),
  );
});
