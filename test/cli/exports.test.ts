import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { testNeeding } from '../support/needs.ts';
import { scratchFolder } from '../support/outside.ts';
import { runTestbench } from '../support/self-check.ts';
import { chainFile, framewise, framewiseJson, readText, scratchFile } from './framewise.ts';

const FIXTURES = fileURLToPath(new URL('../fixtures', import.meta.url));
const CONFIGURATION = join(FIXTURES, 'configuration-v1', 'k4n10.config');

test('export writes into a folder, or one file where the path names one', () => {
  const out = join(scratchFolder(), 'new');
  const written = (format: string, path: string) =>
    framewiseJson('export', CONFIGURATION, '--format', format, '--out', path).files;
  expect(written('verilog', out)).toEqual([join(out, 'fabric.v'), join(out, 'top.v')]);
  expect(written('fasm', join(out, 'mine.fasm'))).toEqual([join(out, 'mine.fasm')]);
  expect(written('place', out)).toEqual([join(out, 'design.place')]);
  expect(readdirSync(out).sort()).toEqual(['design.place', 'fabric.v', 'mine.fasm', 'top.v']);
  const onFile = framewise('export', CONFIGURATION, '--out', join(out, 'top.v'));
  expect(onFile).toMatchObject({ status: 1, stderr: expect.stringContaining('not a folder') });
  expect(framewise('export', CONFIGURATION, '--format', 'vhdl', '--out', out).status).toBe(2);
  expect(framewise('export', scratchFile('a.config', 'hello'), '--out', out).stderr).toContain(
    'a.config:1: not a configuration',
  );
});

test('compare writes its figures as CSV and HTML, where a file’s name stays text', () => {
  const out = scratchFolder();
  const designs = [chainFile('AND', '<script>,"x.bench'), chainFile('OR')];
  const { conventional, optimized } = framewiseJson(
    'compare',
    ...designs,
    '--effort',
    'fast',
    '--jobs',
    '1',
    '--out',
    out,
  );
  const rows = readText(out, 'report.csv').split('\r\n');
  expect(rows[0]).toBe('group,item,figure,conventional,optimized');
  expect(rows).toContain(`total,all,frames,${conventional.frames},${optimized.frames}`);
  expect(rows).toContain(`kind,crossbar,flips,${conventional.flipsByKind.crossbar},${optimized.flipsByKind.crossbar}`);
  expect(rows).toContain(
    `design,B,wirelength,${conventional.designs[1].wirelength},${optimized.designs[1].wirelength}`,
  );
  expect(rows.find((row) => row.startsWith('design,A,file'))).toMatch(/,""x\.bench"$/);
  const html = readText(out, 'report.html');
  expect(html).toContain(`Frames to write: ${conventional.frames} → ${optimized.frames}`);
  expect(html).not.toMatch(/<script|src=|href=|url\(/);
});

testNeeding('icarus')('export writes a testbench that checks a design with its parameters', () => {
  const text = 'module m #(parameter W = 1) (input [W-1:0] a, b, output [W:0] y); assign y = a + b; endmodule';
  const [source, out] = [scratchFile('my adder.v', text), scratchFolder()];
  const configuration = join(out, 'm.config');
  framewiseJson('compile', source, '--set', 'W=3', '--out', configuration);
  framewiseJson('export', configuration, source, '--set', 'W=3', '--format', 'testbench', '--out', out);
  const run = () => runTestbench(readText(out, 'testbench.v'), out);
  expect(run()).toEqual({ status: 0, output: expect.stringContaining('PASS: 4 output bits') });
  writeFileSync(source, text.replace('+', '|'));
  expect(run()).toEqual({ status: 1, output: expect.stringContaining('FAIL: y differs in cycle') });
  expect(framewise('export', configuration, source, '--format', 'testbench', '--out', source).status).toBe(1);
  expect(framewise('export', configuration, source, '--out', out).status).toBe(2);
});
