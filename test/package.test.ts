/** The package as npm packs it, unpacked outside the checkout with nothing but its declared dependencies. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { chainFile, readText } from './cli/framewise.ts';
import { scratchFolder } from './support/outside.ts';

const cwd = scratchFolder();
const installed = join(cwd, 'node_modules', 'framewise');
const bin = join(installed, manifest.bin.framewise);
const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });

beforeAll(() => {
  // What npm would pack, without running its `prepare` script: other tests are using dist.
  cpSync('package.json', join(installed, 'package.json'));
  for (const path of manifest.files.filter((entry) => !entry.includes('*')))
    cpSync(path, join(installed, path), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true });
    symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name), 'junction');
  }
}, 60_000);

test('serve gives the page, under the content security policy', async () => {
  const server = spawn(process.execPath, [bin, 'serve', '--port', '0', '--json'], { cwd });
  try {
    const [printed] = await once(server.stdout, 'data');
    const response = await fetch(JSON.parse(String(printed)).url);
    expect(response.headers.get('Content-Security-Policy')).toContain("default-src 'self'");
    expect(await response.text()).toContain('<title>Framewise');
  } finally {
    server.kill();
  }
});

test('the example in docs/command-line.md passes a strict type check, and writes the command’s files', () => {
  const [, example] = /```ts\n(.*?)```/s.exec(readText('docs/command-line.md')) ?? [];
  cpSync(chainFile('AND'), join(cwd, 'a.bench'));
  cpSync(chainFile('XOR'), join(cwd, 'b.bench'));
  for (const name of ['example.mts', 'example.mjs']) writeFileSync(join(cwd, name), example);
  const types = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node'];
  node(
    resolve('node_modules/@typescript/native/bin/tsc'),
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    ...types,
    'example.mts',
  );
  const printed = node('example.mjs');
  const report = JSON.parse(node(bin, 'compare', 'a.bench', 'b.bench', '--effort', 'fast', '--out', 'out', '--json'));
  expect(printed).toBe(`${report.conventional.frames} → ${report.optimized.frames} frames\n`);
  expect(readText(cwd, 'a-to-b.patch')).toBe(readText(cwd, 'out/optimized/a-to-b.patch'));
});

test('the library exports what it promises, and nothing else', () => {
  expect(node('--input-type=module', '-e', "console.log(Object.keys(await import('framewise')).join(' '))")).toBe(
    'FramewiseError applyPatch compare compile exportConfiguration makePatch\n',
  );
});
