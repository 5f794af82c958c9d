import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FramewiseError } from '../../../src/core/support/errors.ts';
import type { Bitstream } from '../../../src/devices/ice40/bitstream/bitstream.ts';
import { commentsOf } from '../../../src/devices/ice40/bitstream/comments.ts';
import { listImages, readBitstream } from '../../../src/devices/ice40/bitstream/read-bitstream.ts';
import { writeAsc } from '../../../src/devices/ice40/bitstream/write-asc.ts';
import { writeBin } from '../../../src/devices/ice40/bitstream/write-bin.ts';
import { DIE_NAMES } from '../../../src/devices/ice40/chip/dies.ts';
import { noise } from '../../support/ice40-bits.ts';
import { icepack, iceunpack, tool } from '../../support/icestorm.ts';
import { testNeeding } from '../../support/needs.ts';
import { scratchFolder } from '../../support/outside.ts';

const withIcestorm = testNeeding('icestorm');

function saved(bytes: Uint8Array): string {
  const path = join(scratchFolder(), 'image.bin');
  writeFileSync(path, bytes);
  return path;
}

const read = (file: Uint8Array | string, image?: string) => readBitstream('f', Buffer.from(file), image);
const same = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;
const sameMemories = (a: Bitstream, b: Bitstream): boolean =>
  same(a.bits, b.bits) && same(new Uint8Array(a.ram.buffer), new Uint8Array(b.ram.buffer));
const erased = (count: number): Uint8Array => new Uint8Array(count).fill(0xff);

for (const die of DIE_NAMES) {
  withIcestorm(`a ${die} of random bits is unpacked as by iceunpack, and packed as by icepack`, () => {
    const bin = writeBin(noise(die, 1));
    const text = iceunpack(saved(bin));
    expect(writeAsc(read(bin).bitstream) === text).toBe(true);
    expect(same(readFileSync(icepack(text)), bin)).toBe(true);
    expect(same(read(text).flash, bin)).toBe(true);
    expect(same(read(text.replaceAll('\n', '\r\n')).flash, bin)).toBe(true);
  });
}

withIcestorm('comments, warm boot, no-sleep and RAM that is left alone come out as they went in', () => {
  const body = writeAsc(noise('5k', 2)).replace(/^.*?(?=\.device)/s, '');
  for (const opening of [
    '',
    '.comment dropped\n',
    '.comment\none\n\n  two, née 2\n',
    '.warmboot disabled\n.comment\n',
  ]) {
    expect(same(read(opening + body).flash, readFileSync(icepack(opening + body)))).toBe(true);
  }
  const bin = readFileSync(icepack(`.comment\nkept\n${body}.warmboot disabled\n`, '-s', '-n'));
  const { bitstream, notes } = read(bin);
  expect(bitstream.boot).toEqual({ oscillator: 'low', warmBoot: false, coldBoot: false, noSleep: true });
  expect(commentsOf(bitstream.header)).toEqual(['kept']);
  expect(notes.join()).toContain('leaves block RAM as it finds it');
  expect(same(writeBin(bitstream), bin)).toBe(true);
});

withIcestorm('iceunpack reads the oscillator’s range that we write', () => {
  const plain = noise('1k', 3);
  const bin = writeBin({ ...plain, boot: { ...plain.boot, oscillator: 'high' } });
  expect(tool('sh', '-c', 'iceunpack -v "$0" 2>&1 >/dev/null', saved(bin))).toContain("freqrange to 'high'");
  expect(read(bin).bitstream.boot.oscillator).toBe('high');
});

test('symbols are kept, and a comment whose closing mark has slipped is read whole', () => {
  const text = `${writeAsc(noise('1k', 4))}.sym 7 clk$glb\n.sym 9 a[0]\n`;
  expect(writeAsc(read(text).bitstream) === text).toBe(true);
  const header = Buffer.from('\xff\0Lattice\0Date: J\0\xffan 1\0', 'latin1');
  const bin = writeBin({ ...noise('1k', 4), header });
  expect(commentsOf(read(bin).bitstream.header)).toEqual(['Lattice', 'Date: Jan 1']);
  expect(same(writeBin(read(bin).bitstream), bin)).toBe(true);
});

test('a flash’s padding is passed over in silence, and its other data with a note', () => {
  const bin = writeBin(noise('1k', 5));
  const padded = read(Buffer.concat([erased(4096), bin, new Uint8Array(9), erased(70_000)]));
  expect([same(padded.flash, bin), padded.notes]).toEqual([true, []]);
  const dump = read(Buffer.concat([bin, erased(100), Buffer.from('firmware')]));
  expect([same(dump.flash, bin), dump.notes.join()]).toEqual([true, expect.stringContaining('other data')]);
  const second = writeBin(noise('1k', 6));
  const two = Buffer.concat([bin, erased(100), Buffer.from('firmware'), erased(100), second]);
  expect(listImages(two).map(({ name }) => name)).toEqual(['0', '1']);
  expect(same(read(two, '1').flash, second)).toBe(true);
});

withIcestorm('the images of icemulti’s file are named, and each can be picked', () => {
  const bins = ['boot', 'blink', 'uart'].map((comment, seed) => writeBin(noise('1k', seed, comment)));
  for (const flags of [['-p1'], ['-p1', '-A16']]) {
    const out = join(scratchFolder(), 'multi.bin');
    tool('icemulti', ...flags, '-o', out, ...bins.map(saved));
    const multi = readFileSync(out);
    expect(() => read(multi)).toThrow(
      /3 images.*\n {2}0 at 0x0\w+: iCE40 HX1K.*"boot"\n {2}1 .*also 3, power-on.*"blink"/,
    );
    expect(() => read(multi, '7')).toThrow('no image "7"');
    for (const [name, index] of [
      ['0', 0],
      ['2', 2],
      ['power-on', 1],
    ] as const)
      expect(same(read(multi, name).flash, bins[index])).toBe(true);
    const cut = multi.subarray(0, multi.length - 100);
    expect(listImages(cut).map(({ isReadable }) => isReadable)).toEqual([true, true, false]);
    expect(() => read(cut, '2')).toThrow(/image 2: .*cut short/);
  }
});

withIcestorm('the other iCE40 dies are refused by name', () => {
  for (const [name, title] of [
    ['384', 'LP384'],
    ['lm4k', 'LM4K'],
    ['u4k', 'U4K'],
  ]) {
    const text = `.comment\n.device ${name}\n.extra_bit 0 0 0\n`;
    for (const file of [text, readFileSync(icepack(text))])
      expect(() => read(file)).toThrow(new RegExp(`${title}.*not supported`));
  }
});

test('a bad CRC, a cut file and a damaged line each say so', () => {
  const bin = writeBin(noise('1k', 7));
  expect(() => read(bin.map((byte, at) => (at === 9000 ? byte ^ 4 : byte)))).toThrow('f: bad CRC');
  expect(() => read(bin.subarray(0, 9000))).toThrow('cut short: it ends after 9,000 bytes, in bank 1');
  const lines = writeAsc(noise('1k', 7)).split('\n');
  expect(() => read(lines.slice(0, 3 + 17 * 5).join('\n'))).toThrow('cut short: it lacks .io_tile 6 0');
  expect(() => read(lines.slice(0, 30).join('\n'))).toThrow('f:21: .io_tile 2 0 has 9 rows');
  expect(() => read(lines.with(5, '01x').join('\n'))).toThrow('f:6: expected 18 bits');
});

const damage = fc.array(
  fc.record({
    kind: fc.constantFrom('flip', 'set', 'drop', 'add', 'cut'),
    // Commands and statements gather at the ends of a file.
    at: fc.oneof(fc.nat(60), fc.integer({ min: -12, max: -1 }), fc.nat(1 << 20)),
    value: fc.oneof(fc.nat(255), fc.constantFrom(0, 0xff, 10, 46, 49)),
  }),
  { minLength: 1, maxLength: 3 },
);

function damaged(
  whole: Uint8Array,
  edits: typeof damage extends fc.Arbitrary<infer Edits> ? Edits : never,
): Uint8Array {
  return edits.reduce((bytes, { kind, at: anywhere, value }) => {
    const at = (anywhere + bytes.length) % Math.max(1, bytes.length);
    const middle = { flip: [bytes[at] ^ (1 << (value % 8))], set: [value], drop: [], add: [value, bytes[at]], cut: [] }[
      kind
    ];
    return Buffer.concat([
      bytes.subarray(0, at),
      Uint8Array.from(middle),
      bytes.subarray(kind === 'cut' ? bytes.length : at + 1),
    ]);
  }, whole);
}

function readOrRefused(bytes: Uint8Array): ReturnType<typeof read> | undefined {
  try {
    return read(bytes);
  } catch (error) {
    expect(error).toBeInstanceOf(FramewiseError);
    expect((error as Error).message).toMatch(/^f(:\d+)?: \S.{10,400}$/s);
    expect((error as Error).message).not.toMatch(/undefined|NaN/);
    return undefined;
  }
}

test('a damaged .bin is refused clearly, or gives the bits that it had, or says that it has no CRC', () => {
  const originals = [noise('1k', 8), noise('5k', 8)].map((bitstream) => ({ bitstream, bin: writeBin(bitstream) }));
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(fc.nat(3), damage, (which, edits) => {
      const { bitstream, bin } = originals[which === 3 ? 1 : 0];
      const opened = readOrRefused(damaged(bin, edits));
      outcomes[opened === undefined ? 'refused' : 'read']++;
      return (
        opened === undefined || sameMemories(opened.bitstream, bitstream) || opened.notes.join().includes('no CRC')
      );
    }),
    { seed: 40, numRuns: 1000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(20);
});

test('a damaged .asc is refused clearly, or is read as something that can be written and read again', () => {
  const text = Buffer.from(`${writeAsc(noise('1k', 9))}.sym 1 net\n`);
  fc.assert(
    fc.property(damage, (edits) => {
      const opened = readOrRefused(damaged(text, edits));
      return opened === undefined || sameMemories(read(opened.flash).bitstream, opened.bitstream);
    }),
    { seed: 40, numRuns: 120 },
  );
});
