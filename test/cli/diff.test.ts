import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { writeAsc } from '../../src/devices/ice40/bitstream/write-asc.ts';
import { writeBin } from '../../src/devices/ice40/bitstream/write-bin.ts';
import { diffFiles } from '../../src/flow/diff.ts';
import { noise } from '../support/ice40-bits.ts';
import { builtDesign, tool } from '../support/icestorm.ts';
import { testNeeding } from '../support/needs.ts';
import { scratchFolder, sharedPath } from '../support/outside.ts';
import { framewise, framewiseJson, plainDifference, readText } from './framewise.ts';

const folder = scratchFolder();
function saved(name: string, contents: Uint8Array | string): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const first = noise('1k', 1);
/** Three flips in two frames that lie in different sectors, and two flips in one RAM. */
const second = {
  ...first,
  bits: first.bits.map((byte, at) => byte ^ ({ 1000: 3, 20000: 16 }[at] ?? 0)),
  ram: first.ram.map((word, at) => word ^ (at === 300 ? 0x8001 : 0)),
};
const [a, b] = [saved('a.bin', writeBin(first)), saved('b.asc.gz', gzipSync(writeAsc(second)))];

testNeeding('zstd')('diff counts frames, flips, RAM and pages apart, and zstd applies its delta', () => {
  const out = scratchFolder();
  const report = framewiseJson('diff', a, b, '--out', out);
  // The CRC is on a page of its own, in the sector of the last RAMs.
  expect(report).toMatchObject({
    device: 'ice40-hx1k',
    frames: 2,
    flips: 3,
    ram: { flips: 2, blocks: 1 },
    flash: { pages: 4, pageCount: 126, sectors: 4 },
    delta: { kind: 'zstd', bytes: readFileSync(join(out, 'a-to-b.zst')).length },
  });
  expect(report.delta.bytes).toBeLessThan(100);
  expect(JSON.parse(readText(out, 'diff.json'))).toEqual(report);
  tool('zstd', '-d', '--patch-from', a, join(out, 'a-to-b.zst'), '-o', join(out, 'new.bin'));
  expect(readFileSync(join(out, 'new.bin')).equals(writeBin(second))).toBe(true);
  expect(framewise('diff', a, b).stdout).toMatch(/^Frames +2 +576\nFlips +3 +191,232$/m);
});

test('diff of two configurations counts as their text does, and writes their patch', () => {
  const [from, patch] = ['config', 'patch'].map((type) => `test/fixtures/configuration-v1/k4n10.${type}`);
  const [to, out] = [join(folder, 'to.config'), scratchFolder()];
  framewiseJson('apply', from, patch, '--out', to);
  const report = framewiseJson('diff', from, to, '--out', out);
  expect(report).toMatchObject({ device: 'k4n10', ...plainDifference(readText(from), readText(to)) });
  const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count);
  expect(total(Object.values(report.flipsByKind))).toBe(report.flips);
  expect(total(report.flipsByTile.map(({ flips }: { flips: number }) => flips))).toBe(report.flips);
  expect(plainDifference(readText(out, 'a-to-b.patch'), readText(patch))).toEqual({ frames: 0, flips: 0 });
  expect(framewise('diff', from, a)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/fabric.*iCE40.*one device/),
  });
});

testNeeding('icestorm')('--image picks from a multi-boot file, whose images are otherwise listed', () => {
  const multi = join(folder, 'multi.bin');
  tool('icemulti', '-o', multi, a, saved('b.bin', writeBin(second)));
  expect(framewise('diff', multi, a)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--image:\n {2}0 .*\n {2}1 /),
  });
  expect(framewiseJson('diff', multi, multi, '--image', '0,1').flips).toBe(3);
  expect(framewiseJson('diff', a, multi, '--image', 'power-on').flips).toBe(0);
});

const refusal = (bytes: Uint8Array) => diffFiles({ name: 'a', bytes: writeBin(first) }, { name: 'b', bytes });
const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');

test.each([
  [/a is for an iCE40 HX1K.* and b for an iCE40 UP5K/, writeBin(noise('5k', 1))],
  [/^b: the file is empty/, new Uint8Array(0)],
  [/^b: the bitstream is cut short/, writeBin(first).subarray(0, 8)],
  [/^b: this is not a configuration/, latin1('module top; endmodule')],
  [/^b: this is a Lattice ECP5/, latin1('\xff\0Part: LFE5U-25F\0\xff\xff\xff\xbd\xb3\xff\xff\xff\xff')],
  [/^b: this is a Lattice ECP5/, latin1('.device LFE5U-25F\n')],
  [/^b: this is a Gowin/, latin1(`${'1'.repeat(160)}\n${'1'.repeat(16)}\n1010010111000011\n`)],
  [/^b: this is an Intel \(Altera\)/, latin1(`${'\xff'.repeat(32)}\x6a\xf7\xf7`)],
  [/^b: this is an Intel \(Altera\)/, latin1('SOF\0\0\0\0\0')],
])('a file that cannot be compared gets %s', (message, bytes) => expect(refusal(bytes)).rejects.toThrow(message));

testNeeding('shared')('a Xilinx file is called that, beside an iCE40’s', async () => {
  for (const name of ['design.bit.gz', 'design.rbt.gz', 'ultrascale.bit.gz'])
    await expect(refusal(readFileSync(sharedPath('xilinx', name)))).rejects.toThrow('Xilinx');
});

testNeeding(
  'yosys',
  'nextpnr',
  'icestorm',
)('readback writes a module chip, says what is in it, and spares the PCF', () => {
  const { bin, pcf } = builtDesign('flops');
  const out = join(folder, 'chip.v');
  const report = framewiseJson('readback', bin, '--package', 'cm81', '--pcf', pcf, '--out', out);
  expect(report).toMatchObject({ out, device: 'ice40-hx1k', package: 'cm81', cells: { SB_DFF: 20 }, unexplained: [] });
  expect(readText(out)).toMatch(/^module chip \($.*^ {2}output wire \[19:0\] q /ms);
  const own = saved('own.pcf', readText(pcf));
  expect(framewise('readback', bin, '--pcf', own, '--out', own).stderr).toContain('would be overwritten');
});
