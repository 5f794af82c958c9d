import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readArchitecture } from '../../src/devices/fabric/formats/read-architecture.ts';
import { readConfiguration } from '../../src/devices/fabric/formats/read-configuration.ts';
import { compile } from '../../src/flow/compile.ts';
import { readDesign } from '../../src/formats/read-design.ts';
import { CHAINS, chainColumn, nested } from '../support/chains.ts';
import { FAST, textFile } from '../support/flows.ts';
import { aigColumns, loadText } from '../support/netlist-text.ts';

test.each([
  ['a design', readDesign, 64],
  ['a configuration', readConfiguration, 64],
  ['a fabric', readArchitecture, 4],
])('%s past its size is refused, packed or not', (_, read, mebibytes) => {
  const piece = Buffer.alloc(1 << 20, ' ');
  const message = `t: the file is larger than ${mebibytes} MiB`;
  expect(() => read('t', new Uint8Array((mebibytes << 20) + 1))).toThrow(message);
  if (read !== readConfiguration)
    expect(() => read('t', Buffer.concat(Array(mebibytes + 1).fill(gzipSync(piece))))).toThrow(message);
});

test.each(['bench', 'aag', 'json', 'edf'])('a chain too deep for recursion is read from a .%s file', async (format) => {
  expect(aigColumns((await loadText(`t.${format}`, CHAINS[format](12_000))).aig)).toEqual([chainColumn(12_000)]);
});

test.each(['edf', 'json'] as const)(
  'a .%s file may have 256 levels and no more, nor double at each of 30',
  async (format) => {
    await loadText(`t.${format}`, nested(256, 1)[format]);
    await expect(loadText(`t.${format}`, nested(257, 1)[format])).rejects.toThrow(
      'the hierarchy has 257 levels, and the limit is 256',
    );
    await expect(loadText(`t.${format}`, nested(30, 2)[format])).rejects.toThrow('more than 1,000,000 gates');
  },
);

test('more than 100,000 LUTs are refused before they are packed', async () => {
  await expect(compile(textFile('t.blif', CHAINS.blif(100_001)), FAST)).rejects.toThrow(
    't.blif: the design has 100,001 LUTs, and the limit is 100,000',
  );
});

test.each([
  ['t.aig', 'aig 2000000 2000000 0 0 0\n', '1,000,000 gates'],
  ['t.pla', '.i 2000000\n.o 1\n', '1,000,000 gates'],
  ['t.pla', '.i 10000\n.o 10000\n', '64,000,000 entries'],
  ['t.json', `{"modules": ${'['.repeat(100_000)}`, 'nested too deeply'],
  ['t.edf', `(edif ${'('.repeat(100_000)}`, 'nested too deeply'],
])('a %s file that announces or nests too much is refused', async (name, text, message) => {
  await expect(loadText(name, text)).rejects.toThrow(message);
});

test('a fabric file that nests without end gets our own error', () => {
  const { bytes } = textFile(
    '',
    `{"format": "framewise-fabric", "version": ${'['.repeat(100_000)}${']'.repeat(100_000)}}`,
  );
  expect(() => readArchitecture('t.json', bytes)).toThrow('t.json:1: the brackets are nested too');
});
