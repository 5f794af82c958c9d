import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { framewise, framewiseJson, readText, scratchFile } from '../../../cli/framewise.ts';
import { scratchFolder } from '../../../support/outside.ts';

test('fir writes each mode, and refuses what it cannot do', () => {
  const [file, out] = [scratchFile('taps.csv', '\ufeffTitle\r\n0,5;-1;0,5\r\n1;1;1\r\n'), scratchFolder()];
  const args = ['fir', file, '--input-bits', '4', '--out', out];
  expect(framewise(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining('taps.csv:2: coefficient 1') });
  expect(framewise(...args, '--scale', '2', '--level', '3').stderr).toContain('has levels 0 to 2');
  expect(framewise(...args, '--factor', '2').status).toBe(2);
  expect(readdirSync(out)).toEqual([]);
  // The second mode's 2 + 2 + 2 times −8 is −48, which takes 7 bits.
  expect(framewiseJson(...args, '--scale', '2', '--vhdl')).toMatchObject({ taps: 3, outputBits: 7, latency: 0 });
  expect(readdirSync(out).sort()).toEqual(['mode0.v', 'mode0.vhd', 'mode1.v', 'mode1.vhd']);
  expect(readText(out, 'mode1.v')).toContain('module fir(input clk, input signed [3:0] x, output signed [6:0] y);');
});
