import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serveSite } from '../../scripts/site.ts';
import { testNeeding } from '../support/needs.ts';
import { abcFindsEqual, scratchFolder, sharedPath } from '../support/outside.ts';
import { chainFile, framewise, framewiseJson, readText } from './framewise.ts';

const design = chainFile('XOR');

test('every command has help', () => {
  const { stdout, status } = framewise('--help');
  expect(status).toBe(0);
  for (const command of [
    'serve',
    'map',
    'compile',
    'compare',
    'sweep',
    'columns',
    'diff',
    'readback',
    'apply',
    'patch',
    'wear',
    'fabric',
  ]) {
    expect(stdout).toMatch(new RegExp(`^  ${command} `, 'm'));
    expect(framewise(command, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: framewise ${command}`),
    });
  }
});

testNeeding('abc')('map writes as many LUTs as it reports, equal to the source', () => {
  const out = join(scratchFolder(), 'mapped.blif');
  const report = framewiseJson('map', design, '-k', '3', '--out', out);
  // A node with one input only gives a signal another name.
  const luts = readText(out).match(/^\.names( \S+){3,4}$/gm)?.length;
  const notes = [expect.stringContaining('start at 0')];
  expect(report).toEqual({ luts, depth: expect.any(Number), tunableLuts: 0, notes, assumptions: notes });
  expect(abcFindsEqual(design, out)).toBe(true);
});

testNeeding('abc')('compile reports the contract’s fields, and its configuration reads back as the source', () => {
  const [configuration, blif] = ['x.config', 'x.blif'].map((name) => join(scratchFolder(), name));
  const numbers = (names: string) => Object.fromEntries(names.split(' ').map((name) => [name, expect.any(Number)]));
  expect(framewiseJson('compile', design, '--out', configuration)).toMatchObject({
    ...numbers('luts depth clusters grid channelWidth wirelength criticalPathNs'),
    proved: true,
    seconds: numbers('map pack place route prove'),
  });
  expect(readText(configuration)).toMatch(/^framewise-config 1\n/);
  framewiseJson('readback', configuration, '--out', blif);
  expect(abcFindsEqual(design, blif)).toBe(true);
});

test('--min-width is no wider than the default, and --paths lists that many', () => {
  expect(framewiseJson('compile', design, '--min-width').channelWidth).toBeLessThanOrEqual(
    framewiseJson('compile', design).channelWidth,
  );
  expect(framewise('compile', design, '--paths', '3').stdout.match(/, path \d: /g)).toHaveLength(3);
});

test('a preset saved as JSON compiles to the same bits', () => {
  const [json, fromPreset, fromFile] = ['k4n4.json', 'a.config', 'b.config'].map((name) => join(scratchFolder(), name));
  framewiseJson('fabric', 'k4n4', '--out', json);
  framewiseJson('compile', design, '--fabric', 'k4n4', '--out', fromPreset);
  framewiseJson('compile', design, '--fabric', json, '--out', fromFile);
  expect(readText(fromFile)).toBe(readText(fromPreset));
});

testNeeding('shared')('fabric lists what it ignores in a VPR file, and refuses one that it cannot model', () => {
  const { stdout } = framewise('fabric', sharedPath('fabrics/k6_N10_40nm.xml'));
  expect(stdout).toMatch(/^LUT inputs \(K\) +6$/m);
  expect(stdout).toMatch(/^Note: /m);
  expect(framewise('fabric', sharedPath('fabrics/k6_frac_N10_mem32K_40nm.xml'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('memory'),
  });
});

testNeeding('shared', 'abc')('columns saves frames, and writes netlists equal to their sources', () => {
  const out = scratchFolder();
  const [a, b] = ['a', 'b'].map((side) => sharedPath(`benchmarks/columns/c432.${side}.blif`));
  const { before, after } = framewiseJson('columns', a, b, '--luts-per-column', '4', '--effort', 'fast', '--out', out);
  expect(after).toBeLessThan(before);
  expect([abcFindsEqual(a, join(out, 'a.blif')), abcFindsEqual(b, join(out, 'b.blif'))]).toEqual([true, true]);
});

test('serve prints a URL with the page on it, and a second server on its port says why it cannot start', async () => {
  const { url, stop } = await serveSite();
  onTestFinished(stop);
  expect(await (await fetch(url)).text()).toContain('<title>Framewise');
  expect((await fetch(`${url}missing.js`)).status).toBe(404);
  expect(framewise('serve', '--port', new URL(url).port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already in use'),
  });
});
