import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { framewise, framewiseJson, readText, scratchFile } from '../../../cli/framewise.ts';
import { testNeeding } from '../../../support/needs.ts';
import { abcFindsEqual, runAbc, scratchFolder } from '../../../support/outside.ts';
import { benchWithValues } from '../../../support/parameterized.ts';

const FIXTURE = fileURLToPath(new URL('../../../fixtures/parameterized-v1.json', import.meta.url));

function generated(...args: string[]) {
  const folder = scratchFolder();
  const at = (name: string) => join(folder, name);
  const [design, params, values] = ['design.bench', 'params.txt', 'values.txt'].map(at);
  framewiseJson('generate', ...args, '--out', design, '--params', params, '--values', values);
  const specialize = (...more: string[]) =>
    framewiseJson('specialize', design, '--params', params, '--values', values, ...more);
  return {
    at,
    design,
    params,
    values,
    specialize,
    fixed: scratchFile('fixed.bench', benchWithValues(readText(design), readText(values))),
  };
}

testNeeding('abc')(
  'ABC finds the tunable mapping, the specialized netlist and the read-back equal to the source',
  () => {
    const { at, design, params, specialize, fixed } = generated('fir', '--width', '4', '--taps', '2');
    const mapped = framewiseJson('map', design, '-k', '4', '--params', params, '--out', at('generic.blif'));
    expect(abcFindsEqual(design, at('generic.blif'))).toBe(true);
    expect(specialize('--out', at('a.blif'))).toMatchObject({ ...mapped, proved: true });
    expect(abcFindsEqual(fixed, at('a.blif'))).toBe(true);
    specialize('--out', at('a.config'));
    framewiseJson('readback', at('a.config'), '--out', at('back.blif'));
    expect(abcFindsEqual(fixed, at('back.blif'))).toBe(true);
  },
);

testNeeding('abc', 'gcc')('a saved network with TCONs changes by a patch, and its C and AIGER say the same', () => {
  const { at, values, specialize, fixed } = generated('clos', '--permutation', '3,14,1,5,9,2,6,0,8,7,4,10,15,13,12,11');
  const report = specialize(
    '--tcons',
    '--fabric',
    'classic',
    '--out',
    at('a.config'),
    '--save',
    at('saved.json'),
    '--aiger',
    at('f.aig'),
    '--c',
    at('f.c'),
  );
  framewiseJson('readback', at('a.config'), '--out', at('back.blif'));
  expect(abcFindsEqual(fixed, at('back.blif'))).toBe(true);

  const ones = scratchFile('ones.txt', readText(values).replace(/ \d$/gm, ' 3'));
  framewiseJson('specialize', at('saved.json'), '--values', ones, '--from', values, '--out', at('b.patch'));
  framewiseJson('apply', at('a.config'), at('b.patch'), '--out', at('b.config'));
  const hexOf = (name: string) =>
    Array.from(readText(at(name)).matchAll(/^frame \S+ \S+ (\S+)$/gm), ([, hex]) => hex).join('');
  const main = scratchFile(
    'main.c',
    `#include <stdio.h>
    #include "${at('f.c')}"
    static uint8_t chip[] = {${hexOf('a.config').replace(/../g, '0x$&,')}};
    int main(void) {
      uint8_t parameters[FRAMEWISE_PARAMETERS];
      for (int i = 0; i < FRAMEWISE_PARAMETERS; i++) parameters[i] = 1;
      framewise_specialize(parameters, chip);
      for (size_t i = 0; i < sizeof chip; i++) printf("%02x", chip[i]);
    }`,
  );
  execFileSync('gcc', ['-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror', main, '-o', at('main')]);
  expect(hexOf('b.config')).not.toBe(hexOf('a.config'));
  expect(execFileSync(at('main'), { encoding: 'utf8' })).toBe(hexOf('b.config'));

  const statistics = runAbc(`read ${at('f.aig')}; print_stats`);
  expect(statistics).toMatch(new RegExp(`i/o = +96/ *${report.tunedBits} .*and = +${report.tuningGates} `));
});

test('// PARAM marks a Verilog input', () => {
  const design = scratchFile(
    'pick.v',
    'module pick(\n  input [3:0] I,\n  input [1:0] S, // PARAM\n  output O);\n  assign O = I[S];\nendmodule\n',
  );
  expect(framewiseJson('map', design, '-k', '4')).toMatchObject({ luts: 1, tunableLuts: 1, parameters: 2 });
});

test('a parameterized configuration of version 1 still specializes, and a damaged one is refused', () => {
  const [values, out] = [scratchFile('values.txt', 'S 2'), join(scratchFolder(), 'a.config')];
  expect(framewiseJson('specialize', FIXTURE, '--values', values, '--out', out)).toMatchObject({
    parameters: 2,
    proved: true,
  });
  const damaged = scratchFile('saved.json', readText(FIXTURE).replace('"positions":[', '"positions":[0,'));
  expect(framewise('specialize', damaged, '--values', values, '--out', out)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is damaged'),
  });
});

test('a value out of range is refused by name, and nothing is written', () => {
  const { at, design, params } = generated('multiplexer');
  const { status, stderr } = framewise(
    'specialize',
    design,
    '--params',
    params,
    '--values',
    scratchFile('v.txt', 'S 4'),
    '--out',
    at('a.config'),
  );
  expect([status, existsSync(at('a.config'))]).toEqual([1, false]);
  expect(stderr).toContain('v.txt:1: the value of "S" must be a whole number from 0 to 3');
});
