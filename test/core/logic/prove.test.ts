import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AigBuilder } from '../../../src/core/logic/aig-builder.ts';
import { firstLutSignal, type LutNetwork } from '../../../src/core/logic/network.ts';
import { networkToAig } from '../../../src/core/logic/network-to-aig.ts';
import { proveEqual } from '../../../src/core/logic/prove.ts';
import { mapToLuts } from '../../../src/core/map/map-to-luts.ts';
import { Random } from '../../../src/core/support/random.ts';
import { readDesign } from '../../../src/formats/read-design.ts';
import { testNeeding } from '../../support/needs.ts';
import { aigColumns, networkColumns, readText } from '../../support/netlist-text.ts';
import { abcFindsEqual, runAbc, scratchFolder, sharedPath } from '../../support/outside.ts';
import { randomDesign } from '../../support/random-circuits.ts';

/** Flips a table bit or moves a pin. Either may well change nothing that can be seen. */
function mutate(network: LutNetwork, random: Random): LutNetwork {
  const index = random.below(network.luts.length);
  if (network.luts.length === 0) return network;
  const lut = structuredClone(network.luts[index]);
  const address = random.below(1 << lut.inputs.length);
  if (lut.inputs.length > 0 && random.below(3) === 0) {
    const inputs = lut.inputs.with(random.below(lut.inputs.length), random.below(firstLutSignal(network) + index));
    return { ...network, luts: network.luts.with(index, { ...lut, inputs }) };
  }
  lut.table[address >> 5] ^= 1 << address;
  return { ...network, luts: network.luts.with(index, lut) };
}

const readFile = (path: string) => readDesign(path, readFileSync(path));
const blif = (...body: string[]) => readText('t.blif', '.inputs a b', '.outputs y', ...body, '.end');

test('the verdict on a chain of mutants is that of brute force', async () => {
  const verdicts = { proved: 0, different: 0, 'out-of-budget': 0 };
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.constantFrom(0, 2, 4, 7), async (seed, lutSize) => {
      const { aig, luts } = randomDesign(seed, { inputs: 5, flipFlops: 2, luts: 30 });
      const expected = networkColumns(luts).join();
      const random = new Random(seed);
      let network = lutSize === 0 ? luts : mapToLuts(aig, { lutSize });
      for (let step = 0; step < 8; step++) {
        const mutant = step === 0 ? network : mutate(network, random);
        const isEqual = networkColumns(mutant).join() === expected;
        const { verdict } = await proveEqual(aig, mutant);
        expect(verdict).toBe(isEqual ? 'proved' : 'different');
        verdicts[verdict]++;
        if (isEqual) network = mutant;
      }
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(Math.min(verdicts.proved, verdicts.different)).toBeGreaterThan(400);
});

test('so it is where too many inputs for a window meet in gates that are almost always 0', async () => {
  const inputs = Array.from({ length: 15 }, (_, i) => `in${i}`);
  for (let seed = 0; seed < 12; seed++) {
    const random = new Random(seed);
    const products = Array.from({ length: 3 }, () => inputs.map((_, i) => 2 * (i + 1) + random.below(2)));
    const build = () => {
      const builder = new AigBuilder(inputs.length);
      const terms = products.map((product) => random.shuffle([...product]).reduce((a, b) => builder.and(a, b)));
      return builder.finish({
        name: 't',
        inputs,
        flipFlops: [],
        outputs: [{ name: 'y', driver: builder.xorAll(terms) }],
      });
    };
    const source = build();
    const network = mapToLuts(build(), { lutSize: 4 });
    expect(await proveEqual(source, network)).toEqual({ verdict: 'proved' });
    for (let count = 0; count < 5; count++) {
      const mutant = mutate(network, random);
      const isEqual = aigColumns(networkToAig(mutant))[0] === aigColumns(source)[0];
      expect((await proveEqual(source, mutant)).verdict).toBe(isEqual ? 'proved' : 'different');
    }
  }
});

test('a difference on one pattern in 2^64 is found, but not without a budget', async () => {
  const inputs = Array.from({ length: 64 }, (_, i) => `in${i}`).join(' ');
  const circuit = (...body: string[]) => readText('t.blif', `.inputs ${inputs}`, '.outputs y', ...body, '.end');
  const { aig } = circuit(`.names ${inputs} y`, `${'01'.repeat(32)} 1`);
  const zero = circuit('.names y').luts as LutNetwork;
  expect(await proveEqual(aig, zero)).toEqual({ verdict: 'different', reason: 'output "y" differs' });
  expect(await proveEqual(aig, zero, { conflictBudget: 0 })).toMatchObject({
    reason: expect.stringMatching('out of its budget'),
  });
});

test.each([
  [['.latch a y re b 1'], 'flip-flop "y" starts at 1 instead of 0'],
  [['.latch a y fe b 0'], 'the clock edge of flip-flop "y" differs'],
  [['.latch a y re a 0'], 'the clock of flip-flop "y" differs'],
  [['.latch a y 0'], 'the clock of flip-flop "y" differs'],
  [['.latch b y re b 0'], 'the next state of flip-flop "y" differs'],
  [['.latch a q re b 0', '.conn q y'], 'flip-flop "q" is not in the source'],
  [['.conn a y'], 'flip-flop "y" is missing'],
  [['.inputs c', '.latch a y re b 0'], 'input "c" is not in the source'],
  [['.outputs a', '.latch a y re b 0'], 'output "a" is not in the source'],
])('%j differs from a flip-flop on the rising edge of b', async (body, reason) => {
  expect(await proveEqual(blif('.latch a y re b 0').aig, blif(...body).luts as LutNetwork)).toEqual({
    verdict: 'different',
    reason,
  });
});

test('ports are matched by name, and a falling edge is the rising edge of the complement', async () => {
  const { luts } = readText('t.blif', '.inputs b a', '.outputs y', '.names b n', '0 1', '.latch a y fe n 0', '.end');
  expect(await proveEqual(blif('.latch a y re b 0').aig, luts as LutNetwork)).toEqual({ verdict: 'proved' });
});

testNeeding('shared')("a multiplier's mapping and a file's own LUTs are proved without the solver", async () => {
  for (const circuit of ['iscas85/c6288.bench', 'epfl/max.aig', 'mcnc/ex5p.blif', 'mcnc/tseng.blif']) {
    const { aig, luts } = readFile(sharedPath('benchmarks', circuit));
    expect(await proveEqual(aig, luts ?? mapToLuts(aig, { lutSize: 4 }), { conflictBudget: 0 })).toEqual({
      verdict: 'proved',
    });
  }
});

testNeeding('shared', 'abc')("circuits that ABC rewrote with don't-cares are proved", async () => {
  for (const circuit of ['c6288', 'c3540']) {
    const source = sharedPath('benchmarks', 'iscas85', `${circuit}.bench`);
    const rewritten = join(scratchFolder(), 'rewritten.blif');
    runAbc(`read "${source}"; strash; if -K 4; mfs2; write_blif "${rewritten}"`);
    expect(abcFindsEqual(source, rewritten)).toBe(true);
    expect(await proveEqual(readFile(source).aig, readFile(rewritten).luts as LutNetwork)).toEqual({
      verdict: 'proved',
    });
  }
});
