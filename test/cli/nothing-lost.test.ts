import { spawnSync } from 'node:child_process';
import { cpSync, linkSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/outside.ts';
import { BIN, scratchFile } from './framewise.ts';

const local = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const gate = (row: string) => `.model m\n.inputs a b\n.outputs y\n.names a b y\n${row} 1\n.end\n`;
const FILES = {
  'a.blif': gate('11'),
  'b.blif': gate('01'),
  'c.blif': gate('10'),
  'top.v':
    '`include "defs.vh"\nmodule m(input a, output y); reg r [0:1]; initial $readmemh("rom.hex", r); assign y = r[a]; endmodule',
  'defs.vh': '`define W 1',
  'rom.hex': '0 1',
  'lib.v': '',
  'p.txt': 'a',
  'v.txt': 'a 1',
  'mode0.v': '1 2\n3 4\n',
};

function workFolder() {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  cpSync(local('../fixtures/configuration-v1/k4n10.config'), join(cwd, 'x.config'));
  cpSync(local('../fixtures/configuration-v1/k4n10.patch'), join(cwd, 'x.patch'));
  cpSync(local('../fixtures/fabric-v1.json'), join(cwd, 'f.json'));
  cpSync(local('../fixtures/project-v1/work.framewise'), join(cwd, 'w.framewise'));
  mkdirSync(join(cwd, 'deep/er'), { recursive: true });
  symlinkSync('a.blif', join(cwd, 'soft'));
  symlinkSync('deep/er', join(cwd, 'jump'));
  symlinkSync('later', join(cwd, 'dangling'));
  linkSync(join(cwd, 'a.blif'), join(cwd, 'hard'));
  linkSync(join(cwd, 'x.config'), join(cwd, 'deep/top.v'));
  return cwd;
}

function run(cwd: string, line: string, ...nodeFlags: string[]) {
  return spawnSync(process.execPath, [...nodeFlags, BIN, ...line.split(' ')], { cwd, encoding: 'utf8' });
}

/** The text of every file, hidden ones too. */
function contents(folder: string): Record<string, string> {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile())
      .map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
}

function expectRefusal(cwd: string, line: string, cause: RegExp) {
  const before = contents(cwd);
  expect(run(cwd, line)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(cause) });
  expect(contents(cwd)).toEqual(before);
}

// A width of 1 fails the job, so a refusal that came after the work would have another cause.
test.each([
  'compile a.blif --out a.blif',
  'compile a.blif --out soft',
  'compile soft --out hard',
  'compile a.blif --out jump/../../a.blif',
  'compile a.blif --out absent/../a.blif --channel-width 1',
  'compile a.blif --fabric f.json --out f.json',
  'compile w.framewise --out w.framewise',
  'map top.v -k 4 --out rom.hex',
  'map top.v -k 4 --out defs.vh',
  'map top.v -k 4 --source lib.v --out lib.v',
  'map a.blif -k 4 --params p.txt --out p.txt',
  'readback x.config --out x.config',
  'apply x.config x.patch --out x.patch',
  'export x.config --out deep',
  'lehmer pack x.config --out x.config',
  'merge a.blif b.blif --compile --fabric f.json --out f.json',
  'columns a.blif b.blif --luts-per-column 2 --out .',
  'fir mode0.v --input-bits 4 --out .',
  'specialize a.blif --params p.txt --values v.txt --out o.config --save v.txt --channel-width 1',
])('"%s" would overwrite an input, and is refused', (line) => {
  expectRefusal(workFolder(), line, /input.*would be overwritten/);
});

test.each([
  'generate multiplier --out later --params dangling',
  'generate multiplier --out hard --params a.blif',
  'generate multiplier --out new --values new/values',
  'merge a.blif b.blif --out new/mode0.config --configs new --channel-width 1',
  'specialize a.blif --params p.txt --values v.txt --out o.config --save ./o.config --channel-width 1',
])('"%s" gives two outputs one file, and is refused', (line) => {
  expectRefusal(workFolder(), line, /give each output its own name/);
});

test('apply patches a configuration in place', () => {
  const cwd = workFolder();
  run(cwd, 'apply x.config x.patch --out y.config');
  expect(run(cwd, 'apply x.config x.patch --out x.config').status).toBe(0);
  expect(contents(cwd)['x.config']).toBe(contents(cwd)['y.config']);
});

test('only the shared file code of the command line changes the disk', () => {
  const writers = Object.entries(contents(local('../../src')))
    // A family's build step is no part of the product.
    .filter(([name]) => !/^devices\/\w+\/setup\.js$/.test(name))
    .filter(([, text]) =>
      /\b(write|append|copy)File(Sync)?\b.*node:fs|\b(writeFile|rename|rm|unlink|cp)Sync\(|node:fs\/promises/.test(
        text,
      ),
    )
    .map(([name]) => name);
  expect(writers.sort()).toEqual(['cli/kit/files.ts', 'cli/kit/replacement.ts']);
});

const COMPARE = 'compare c.blif a.blif --effort fast --jobs 1 --out result';
const NEW_NAMES = [
  ...['conventional', 'optimized'].flatMap((folder) =>
    ['a-to-b.patch', 'a.config', 'b.config'].map((name) => `${folder}/${name}`),
  ),
  ...['csv', 'html', 'json'].map((kind) => `report.${kind}`),
];
let earlier: string | undefined;

/** A folder with a result of three designs. */
function withEarlierResult() {
  const cwd = workFolder();
  if (earlier === undefined) {
    earlier = workFolder();
    run(earlier, 'compare a.blif b.blif c.blif --effort fast --jobs 1 --grid 2 --out result');
  }
  cpSync(join(earlier, 'result'), join(cwd, 'result'), { recursive: true });
  return { cwd, result: join(cwd, 'result') };
}

test('a file inside the result’s folder is an input like any other', () => {
  const line = 'compare result/optimized/a.config b.blif --scenario update --out result';
  expectRefusal(withEarlierResult().cwd, line, /a\.config: it is an input/);
});

test('a result with fewer designs removes what is left of the earlier one, and nothing of the user’s', () => {
  const { cwd, result } = withEarlierResult();
  const own = ['notes.txt', 'optimized/c.config', 'optimized/d.config', 'optimized/c-to-a.patch'];
  for (const name of own) cpSync(join(cwd, 'x.config'), join(result, name));
  expect(run(cwd, COMPARE).status).toBe(0);
  expect(Object.keys(contents(result)).sort()).toEqual([...NEW_NAMES, ...own].sort());
});

/** Node's flags for a run in which `action` happens before the `count`th call of a function of `node:fs`. */
function atCall(name: string, count: number, action: string) {
  const script = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';
    const real = fs.${name}; let calls = 0;
    fs.${name} = (...args) => { if (++calls === ${count}) { ${action} } return real(...args); };
    syncBuiltinESMExports();`;
  return ['--import', pathToFileURL(scratchFile('fault.mjs', script)).href];
}

test.each([
  ['SIGINT', 'writeFileSync', 3],
  ['SIGTERM', 'renameSync', 5],
  ['SIGHUP', 'renameSync', 25],
])('%s in the middle of writing ends the run once the result is whole', (signal, call, count) => {
  const { cwd, result } = withEarlierResult();
  expect(run(cwd, COMPARE, ...atCall(call, count, `process.kill(process.pid, '${signal}');`)).signal).toBe(signal);
  const after = contents(result);
  expect(Object.keys(after).sort()).toEqual(NEW_NAMES);
  for (const name of NEW_NAMES.filter((each) => each.includes('/'))) expect(after[name]).toContain('\ngrid 1\n');
});

test.each([
  ['writeFileSync', 5],
  ['renameSync', 25],
])('a full disk in %s leaves the earlier result', (call, count) => {
  const { cwd, result } = withEarlierResult();
  const before = contents(result);
  const fault = atCall(call, count, `throw Object.assign(new Error(), { errno: -28 });`);
  expect(run(cwd, COMPARE, ...fault)).toMatchObject({ status: 1, stderr: expect.stringContaining('no space left') });
  expect(contents(result)).toEqual(before);
});

test('SIGKILL leaves no new file beside an old one and none hidden, and the next run tidies up', () => {
  const { cwd, result } = withEarlierResult();
  const before = contents(result);
  run(cwd, COMPARE, ...atCall('renameSync', 25, `process.kill(process.pid, 'SIGKILL');`));
  const inPlace = Object.entries(contents(result)).filter(
    ([name]) => !/^(\w+\/)?\w.*\.framewise-(new|old)$/.test(name),
  );
  expect(inPlace.length).toBeGreaterThan(0);
  for (const [name, text] of inPlace) {
    expect(name).toMatch(/\.(config|patch)$/);
    expect(text).not.toBe(before[name]);
  }
  run(cwd, COMPARE);
  expect(Object.keys(contents(result)).sort()).toEqual(NEW_NAMES);
});
