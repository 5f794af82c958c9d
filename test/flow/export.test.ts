import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../../src/flow/compare.ts';
import { exportConfiguration } from '../../src/flow/export.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../src/flow/options.ts';
import { writeBlif } from '../../src/formats/write-blif.ts';
import { anyArchitecture, blifFile, compiled } from '../support/flows.ts';
import { testNeeding } from '../support/needs.ts';
import { abcFindsEqual, scratchFolder } from '../support/outside.ts';
import { randomNetwork } from '../support/random-circuits.ts';

const FEATURE = /^[A-Z]\w*(\.[A-Z]\w*)+(\[\d+:0\] = \d+'h[\da-f]+)?$/;

/** What a FASM file's outputs are, at given inputs and states, by following its lines alone. */
function evaluateFasm(text: string, given: ReadonlyMap<string, number>): Record<string, number> {
  const labelled = (keyword: string) =>
    Array.from(text.matchAll(new RegExp(`^# ${keyword} (\\S+) (.*)$`, 'gm')), ([, node, name]) => [
      node,
      JSON.parse(name),
    ]);
  const known = new Map<string, number>([
    ...[...labelled('input'), ...labelled('flip-flop')].map(([node, name]) => [node, given.get(name) ?? 0] as const),
    ...labelled('inverted-flip-flop').map(([node, name]) => [node, 1 - (given.get(name) ?? 0)] as const),
  ]);
  const after = (prefix: string) => new RegExp(`^${prefix}(\\w+)$`, 'm').exec(text)?.[1];
  const signalAt = (node: string | undefined): number => {
    if (node === undefined) return 0;
    const [, tile, slot] = /^(X\d+Y\d+)_OUT(\d+)$/.exec(node) ?? [];
    if (!known.has(node) && tile === undefined) known.set(node, signalAt(after(`\\w+\\.${node}\\.`)));
    if (!known.has(node) && after(`${tile}\\.FF${slot}\\.(?=USED)`) === undefined) {
      const pins = Array.from({ length: 8 }, (_, pin) => signalAt(after(`${tile}\\.LUT${slot}\\.PIN${pin}\\.`)) << pin);
      const table = BigInt(`0x${after(`${tile}\\.LUT${slot}\\.INIT.*'h`) ?? 0}`);
      known.set(node, Number((table >> BigInt(pins.reduce((a, b) => a | b))) & 1n));
    }
    return known.get(node) ?? 0;
  };
  return Object.fromEntries(labelled('output').map(([node, name]) => [name, signalAt(node)]));
}

function expectFasmOf(network: ReturnType<typeof randomNetwork>, text: string): void {
  expect(text.split('\n').filter((line) => line !== '' && !line.startsWith('# ') && !FEATURE.test(line))).toEqual([]);
  const names = [...network.inputs, ...network.flipFlops.map(({ name }) => name)];
  for (let pattern = 0; pattern < 1 << names.length; pattern += 3) {
    const values = names.map((_, i) => (pattern >> i) & 1);
    for (const { inputs, table } of network.luts)
      values.push((table[0] >> inputs.reduce((address, input, pin) => address | (values[input] << pin), 0)) & 1);
    expect(evaluateFasm(text, new Map(names.map((name, i) => [name, values[i]])))).toEqual(
      Object.fromEntries(network.outputs.map(({ name, driver }) => [name, values[driver]])),
    );
  }
}

test('following a FASM file’s features gives the source’s outputs, on any fabric', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), anyArchitecture, async (seed, architecture) => {
      const network = randomNetwork(seed, { inputs: 4, flipFlops: 2 });
      const { configuration } = await compiled(blifFile(network), { architecture });
      expectFasmOf(network, exportConfiguration(configuration, 'fasm')['design.fasm']);
    }),
    { seed: 1, numRuns: 10, endOnFailure: true },
  );
});

const NETWORKS = [5, 6].map((seed) =>
  randomNetwork(seed, { inputs: 5, luts: 100, outputs: 20, flipFlops: 3, clocks: 1 }),
);

test('FASM of an optimized pair gives each source’s outputs', async () => {
  const files = NETWORKS.map((network) => blifFile(network));
  const { optimized } = await compare(files, { ...DEFAULT_COMPARE_OPTIONS, effort: 'fast' });
  for (const [design, configuration] of optimized.entries())
    expectFasmOf(NETWORKS[design], exportConfiguration(configuration, 'fasm')['design.fasm']);
});

test('a placement has each cluster and pad once, on a tile of its kind, under a name of the BLIF', async () => {
  const { configuration, report } = await compiled(blifFile(NETWORKS[0]), { grid: 3, remap: true });
  const [, size, , , ...lines] = exportConfiguration(configuration, 'place')['design.place'].trimEnd().split('\n');
  expect(size).toBe('Array size: 5 x 5 logic blocks');
  const blocks = lines.map((line) => line.split('\t'));
  const [inside, ring] = [0, 1].map((edges) =>
    blocks.filter(([, x, y]) => [x, y].filter((at) => at === '0' || at === '4').length === edges),
  );
  const { inputs, outputs, implicitClock } = configuration.labels;
  expect(inside).toHaveLength(report.clusters);
  expect(ring.map(([name]) => name)).toEqual([
    ...outputs.map(({ name }) => `out:${name}`),
    ...inputs.map(({ name }) => name),
    ...(implicitClock === undefined ? [] : ['clock']),
  ]);
  expect(new Set(blocks.map(([, ...place]) => place.slice(0, 3).join())).size).toBe(blocks.length);
  const blif = exportConfiguration(configuration, 'blif')['design.blif'];
  for (const [name] of inside) expect(blif).toContain(` ${name}\n`);
});

testNeeding('yosys', 'abc')('Yosys reads the netlist’s Verilog, and ABC finds that equal to the source', async () => {
  const network = randomNetwork(5, { inputs: 8, luts: 100, outputs: 20, flipFlops: 0 });
  const source = { ...network, outputs: network.outputs.map(({ driver }, i) => ({ name: `y[${i}]`, driver })) };
  const { configuration } = await compiled(blifFile(source));
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'source.blif'), writeBlif(source));
  writeFileSync(join(cwd, 'design.v'), exportConfiguration(configuration, 'netlist-verilog')['design.v']);
  execFileSync('yosys', ['-q', '-p', 'read_verilog design.v; techmap; opt_expr; opt_clean; write_blif read.blif'], {
    cwd,
  });
  expect(abcFindsEqual(join(cwd, 'source.blif'), join(cwd, 'read.blif'))).toBe(true);
});
