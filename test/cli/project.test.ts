import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readLink } from '../../src/flow/project/link.ts';
import { scratchFolder } from '../support/outside.ts';
import { chainFile, framewise, framewiseJson, readText, scratchFile } from './framewise.ts';

const FIXTURE = 'test/fixtures/project-v1/work.framewise';

function optimized(...args: string[]) {
  const out = scratchFolder();
  framewiseJson('compare', ...args, '--jobs', '1', '--out', out);
  return readText(out, 'optimized/b.config');
}

test('a saved project gives the bits of its files and flags, and a flag overrides it', () => {
  const [a, b, c] = [chainFile('AND'), chainFile('OR'), chainFile('XOR')];
  const flags =
    '--fabric k4n4 --frame-layout packed --effort fast --trade-off 0.2 --weight a:c=9 --without polarity'.split(' ');
  const project = join(scratchFolder(), 'set.framewise');
  const { link } = framewiseJson(
    'project',
    a,
    b,
    c,
    ...flags,
    '--seed',
    '4',
    '--out',
    project,
    '--link',
    'https://example.org/fpga/',
  );
  expect(readLink(new URL(link).hash).settings).toMatchObject({ seed: 4, weights: [{ from: 0, to: 2, weight: 9 }] });
  expect(optimized(project, '--seed', '5')).toBe(optimized(a, b, c, ...flags, '--seed', '5'));
});

test('changing a project’s settings keeps the rest of it', () => {
  const out = join(scratchFolder(), 'changed.framewise');
  framewiseJson('project', FIXTURE, '--seed', '8', '--out', out);
  const before = JSON.parse(readText(FIXTURE));
  expect(JSON.parse(readText(out))).toEqual({ ...before, settings: { ...before.settings, seed: 8 } });
});

test('a configuration in a project fixes the fabric and the scenario, as on the page', () => {
  const config = join(scratchFolder(), 'a.config');
  const { grid } = framewiseJson('compile', FIXTURE, '--out', config);
  expect(grid).toBe(3);
  const project = JSON.parse(readText(FIXTURE));
  project.designs[0] = { name: 'a.config', text: readText(config) };
  project.settings = { fabric: 'classic', grid: 9, effort: 'fast' };
  const report = framewiseJson('compare', scratchFile('x.framewise', JSON.stringify(project)), '--jobs', '1');
  expect(report).toMatchObject({ scenario: 'update', fabric: { name: 'mine', grid: 3 } });
});

test('a project that cannot serve is refused in one line', () => {
  const header = '{"format": "framewise-project", "version":';
  for (const [args, status, message] of [
    [[scratchFile('x.framewise', `${header} 2}`)], 1, 'is from a newer Framewise'],
    [[scratchFile('x.framewise', `${header} 1}`)], 1, 'the project has no design A'],
    [[FIXTURE, chainFile('OR')], 2, 'give it alone'],
    [[chainFile('OR')], 2, "missing required argument 'b'"],
  ] as const) {
    expect(framewise('compare', ...args)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  }
});
