import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type LutNetwork, lutDepth } from '../../src/core/logic/network.ts';
import { mapToLuts } from '../../src/core/map/map-to-luts.ts';
import { writeBlif } from '../../src/formats/write-blif.ts';
import { testNeeding } from '../support/needs.ts';
import { aigColumns, networkColumns, portsOf, readText } from '../support/netlist-text.ts';
import { abcFindsEqual, runAbc, scratchFolder, sharedPath } from '../support/outside.ts';
import { randomDesign, randomNetwork } from '../support/random-circuits.ts';

const reread = (network: LutNetwork) => readText('t.blif', writeBlif(network)).aig;

test('a network is read back with its ports and functions, whatever its LUTs are called', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(undefined, '', 'in0', 'out0', 'q0', 'NIL'), (seed, lutName) => {
      const network = randomNetwork(seed, { inputs: 4, flipFlops: 3, lutSize: 6 });
      const aig = reread({ ...network, luts: network.luts.map((lut) => ({ ...lut, name: lutName ?? lut.name })) });
      expect(portsOf(aig)).toEqual(portsOf(network));
      expect(aigColumns(aig)).toEqual(networkColumns(network));
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('clashing names, and names that BLIF cannot hold, never change a function', () => {
  const name = fc.constantFrom('a', 'a', 'a_2', 'a b', 'a_b', '#', '', 'x\\', '.end', 'NIL', 'a\nb', '名', 'a\u00a0');
  fc.assert(
    fc.property(fc.nat(), fc.infiniteStream(name), (seed, names) => {
      const network = randomNetwork(seed, { inputs: 4, flipFlops: 3, luts: 8 });
      const rename = <Item>(items: readonly Item[]) => items.map((item) => ({ ...item, name: names.next().value }));
      const inputs = network.inputs.map(() => names.next().value);
      const renamed = {
        name: '',
        inputs,
        flipFlops: rename(network.flipFlops),
        outputs: rename(network.outputs),
        luts: rename(network.luts),
      };
      expect(aigColumns(reread(renamed))).toEqual(networkColumns(network));
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test('an output keeps the name of the flip-flop that it repeats through two inverters', () => {
  const inverter = (input: number) => ({ name: '', inputs: [input], table: Uint32Array.of(0b01) });
  const network: LutNetwork = {
    name: 't',
    inputs: [],
    flipFlops: [{ name: 'q', data: 1, clock: undefined, edge: 'rising', start: 1 }],
    outputs: [{ name: 'q', driver: 2 }],
    luts: [inverter(0), inverter(1)],
  };
  expect(portsOf(reread(network))).toEqual(portsOf(network));
});

testNeeding('abc')('ABC reads odd shapes, and finds them equal to their mapping', () => {
  const [own, mapped] = ['own.blif', 'mapped.blif'].map((name) => join(scratchFolder(), name));
  const designs = Array.from({ length: 25 }, (_, seed) => randomDesign(seed));
  for (const { aig, luts } of designs.filter((design) => design.aig.outputs.length > 0)) {
    writeFileSync(own, writeBlif(luts));
    writeFileSync(mapped, writeBlif(mapToLuts(aig, { lutSize: 3 })));
    expect(abcFindsEqual(own, mapped), luts.name).toBe(true);
  }
});

testNeeding('abc', 'shared')('ABC counts the LUTs and the depth that the mapper reports', () => {
  const source = readFileSync(sharedPath('benchmarks/iscas85/c880.bench'), 'utf8');
  const network = mapToLuts(readText('c880.bench', source).aig, { lutSize: 4 });
  const path = join(scratchFolder(), 'mapped.blif');
  writeFileSync(path, writeBlif(network));
  const [, luts, depth] = /nd\s*=\s*(\d+).*lev\s*=\s*(\d+)/.exec(runAbc(`read "${path}"; print_stats`)) ?? [];
  expect([Number(luts), Number(depth)]).toEqual([network.luts.length, lutDepth(network)]);
});
