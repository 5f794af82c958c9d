import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { framewise, framewiseJson, readText, scratchFile } from '../../../cli/framewise.ts';
import { testNeeding } from '../../../support/needs.ts';
import { abcFindsEqual, scratchFolder, sharedPath } from '../../../support/outside.ts';

const fixture = (name: string) => fileURLToPath(new URL(`../../../fixtures/lehmer-v1/${name}`, import.meta.url));

testNeeding('shared', 'abc')(
  'tseng packs to 12 bits a LUT, and ABC finds what it unpacks to equal to the source',
  () => {
    const source = sharedPath('benchmarks/mcnc/tseng.blif');
    const folder = scratchFolder();
    const [plain, packed, unpacked, blif] = ['a.config', 'a.lehmer', 'b.config', 'b.blif'].map((name) =>
      join(folder, name),
    );
    const { grid } = framewiseJson('compile', source, '--effort', 'fast', '--out', plain);
    const bits = { lutBitsBefore: 16 * 10 * grid * grid, lutBitsAfter: 12 * 10 * grid * grid };
    expect(framewiseJson('lehmer', 'pack', plain, '--out', packed)).toMatchObject(bits);
    expect(framewiseJson('lehmer', 'unpack', packed, '--out', unpacked)).toMatchObject(bits);
    framewiseJson('readback', unpacked, '--out', blif);
    expect(abcFindsEqual(source, blif)).toBe(true);
  },
);

test('a packed file and a watermark of version 1 are still read', () => {
  const out = join(scratchFolder(), 'out.config');
  // It fails unless the result has the checksum that the file gives.
  expect(framewise('lehmer', 'unpack', fixture('packed.lehmer'), '--out', out).status).toBe(0);
  expect(framewiseJson('lehmer', 'read-mark', fixture('marked.config'))).toEqual({ text: 'Framewise ✓' });
  expect(framewise('lehmer', 'read-mark', out)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no watermark'),
  });
});

test('a file of the wrong kind, of a later version or cut short is refused with its cause', () => {
  const refusal = (path: string) =>
    framewise('lehmer', 'unpack', path, '--out', join(scratchFolder(), 'out.config')).stderr;
  const text = readText(fixture('packed.lehmer'));
  expect(refusal(fixture('marked.config'))).toContain('marked.config:1: not a packed configuration');
  expect(refusal(scratchFile('a', text.replace('lehmer 1', 'lehmer 2')))).toContain('this Framewise reads version 1');
  expect(refusal(scratchFile('a', text.slice(0, -5)))).toMatch(/the tables have \d+ digits, and the fabric needs \d+/);
});

testNeeding('shared')('a fabric with a partial crossbar is refused with that reason', () => {
  const full = readText(sharedPath('fabrics/k4_n10.xml'));
  const partial = full.replace(/(<complete name="crossbar" input=")[^"]*/, '$1clb.I[10:0]');
  expect(partial).not.toBe(full);
  expect(framewise('lehmer', 'decoder', '--fabric', scratchFile('partial.xml', partial))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('has no full crossbar'),
  });
});
