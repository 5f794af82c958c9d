import fc from 'fast-check';
import { expect, test } from 'vitest';
import { proveEqual } from '../../src/core/logic/prove.ts';
import { formElements } from '../../src/core/netlist/elements.ts';
import { Random } from '../../src/core/support/random.ts';
import { checkConfiguration } from '../../src/devices/fabric/bits/check.ts';
import { decodeFields } from '../../src/devices/fabric/bits/configuration.ts';
import { readBack } from '../../src/devices/fabric/bits/read-back.ts';
import { fabricOf } from '../../src/devices/fabric/fabric.ts';
import { writeConfiguration } from '../../src/devices/fabric/formats/configuration-text.ts';
import { compare } from '../../src/flow/compare.ts';
import { compile } from '../../src/flow/compile.ts';
import { methods } from '../../src/flow/labs.ts';
import { DEFAULT_COMPARE_OPTIONS, OBJECTIVES, SCENARIOS, TECHNIQUES } from '../../src/flow/options.ts';
import { syntheticDesign } from '../../src/formats/examples/synthetic.ts';
import { readDesign } from '../../src/formats/read-design.ts';
import { plainDifference } from '../cli/framewise.ts';
import { anyArchitecture, benchmarkFile, blifFile, textFile } from '../support/flows.ts';
import { testNeeding } from '../support/needs.ts';
import { randomNetwork } from '../support/random-circuits.ts';
import { edited, shuffled, sideBySide } from '../support/revisions.ts';

const FAST = { ...DEFAULT_COMPARE_OPTIONS, effort: 'fast' } as const;
const UPDATE = { ...FAST, scenario: 'update', objective: 'flips' } as const;

function synthetic(luts, seed) {
  const { name, bytes } = textFile('s.blif', syntheticDesign(luts, seed).text);
  return readDesign(name, bytes).luts;
}

const anyChoices = fc.record({
  architecture: anyArchitecture,
  seed: fc.nat(),
  scenario: fc.constantFrom(...SCENARIOS),
  objective: fc.constantFrom(...OBJECTIVES),
  without: fc.oneof(fc.constant([]), fc.subarray([...TECHNIQUES])),
  speedBudgetPercent: fc.constantFrom(0, 5, 50),
  remap: fc.boolean(),
});

/** The rules of honest savings, checked from the outside. */
async function expectHonest(files, options, isRevision = false) {
  const { report, conventional, optimized } = await compare(files, options);
  const fabric = fabricOf(optimized[0].fabric);
  for (const [design, configuration] of optimized.entries()) {
    expect(configuration.fabric).toEqual(conventional[0].fabric);
    expect(await proveEqual(readDesign(files[design].name, files[design].bytes).aig, readBack(configuration))).toEqual({
      verdict: 'proved',
    });
    expect(checkConfiguration(fabric, decodeFields(fabric, configuration.bits), configuration.labels)).toEqual([]);
    if (options.method !== 'framewise') continue;
    const earlierNs = isRevision ? report.conventional.designs[0].criticalPathNs : 0;
    const limitNs = report.conventional.designs[design].criticalPathNs * (1 + options.speedBudgetPercent / 100);
    expect(report.optimized.designs[design].criticalPathNs).toBeLessThanOrEqual(Math.max(limitNs, earlierNs) + 1e-5);
  }
  for (const { from, to, frames, flips } of report.optimized.transitions) {
    expect(plainDifference(writeConfiguration(optimized[from]), writeConfiguration(optimized[to]))).toMatchObject({
      frames,
      flips,
    });
  }
  const counts = report.steps.map((step) => step[options.objective]);
  expect(counts).toEqual(counts.toSorted((a, b) => b - a));
  expect([counts[0], counts.at(-1)]).toEqual([
    report.conventional[options.objective],
    report.optimized[options.objective],
  ]);
  expect(
    report.steps.filter(({ technique }) => options.method === 'framewise' && options.without.includes(technique)),
  ).toEqual([]);
  if (options.scenario === 'update') expect(optimized[0]).toEqual(conventional[0]);
}

test('random sets of designs are proved and honestly counted, on any fabric and with any techniques', async () => {
  await fc.assert(
    fc.asyncProperty(anyChoices, fc.array(fc.nat(), { minLength: 2, maxLength: 3 }), (choices, seeds) =>
      expectHonest(
        seeds.map((seed) => blifFile(randomNetwork(seed, { luts: 50, outputs: 10 }))),
        { ...FAST, ...choices },
      ),
    ),
    { seed: 1, numRuns: Number(process.env.FRAMEWISE_RUNS ?? 40) },
  );
});

test('random revisions are proved and honestly counted', async () => {
  await fc.assert(
    fc.asyncProperty(anyChoices, fc.nat(8), (choices, edits) => {
      const random = new Random(choices.seed);
      const network = randomNetwork(choices.seed, { luts: 80, outputs: 12, flipFlops: 10 });
      const revised = shuffled(edited(network, random, edits, ['bit', 'input', 'add', 'remove']), random);
      return expectHonest(
        [network, revised].map((each) => blifFile(each)),
        { ...FAST, ...choices },
        true,
      );
    }),
    { seed: 1, numRuns: Number(process.env.FRAMEWISE_RUNS ?? 40) },
  );
});

test.each(methods().filter((method) => method !== 'framewise'))(
  'the method of %s is proved and honestly counted',
  async (method) => {
    await fc.assert(
      fc.asyncProperty(anyChoices, fc.nat(), (choices, other) => {
        const scenario = method === 'rullmann' ? 'swap' : choices.scenario;
        return expectHonest(
          [choices.seed, other].map((seed) => blifFile(randomNetwork(seed))),
          { ...FAST, ...choices, scenario, method },
        );
      }),
      { seed: 1, numRuns: Number(process.env.FRAMEWISE_RUNS ?? 12) },
    );
  },
);

test('the conventional results are those of compiling each design alone', async () => {
  const files = [1, 2].map((seed) => blifFile(synthetic(150, seed)));
  const { conventional, report } = await compare(files, FAST);
  const { grid, channelWidth } = report.fabric;
  for (const [design, file] of files.entries()) {
    expect((await compile(file, { ...FAST, grid, channelWidth })).configuration).toEqual(conventional[design]);
  }
});

test.each(SCENARIOS)('in %s, a shuffled and renamed copy costs nothing, also with several clocks', async (scenario) => {
  for (const network of [
    synthetic(300, 1),
    ...[1, 2, 3, 4, 5].map((seed) => randomNetwork(seed, { luts: 90, flipFlops: 12, outputs: 12 })),
  ]) {
    const files = [network, shuffled(network, new Random(1))].map((each) => blifFile(each));
    expect((await compare(files, { ...FAST, scenario })).report.optimized).toMatchObject({ frames: 0, flips: 0 });
  }
});

test('one changed table bit costs at most one flip', async () => {
  const network = formElements(synthetic(300, 2));
  for (let seed = 0; seed < 5; seed++) {
    const random = new Random(seed);
    const files = [network, shuffled(edited(network, random, 1, ['bit']), random)].map((each) => blifFile(each));
    expect((await compare(files, UPDATE)).report.optimized.flips).toBeLessThanOrEqual(1);
  }
});

testNeeding('shared')('an edit that makes paths too slow moves a few blocks, and keeps the rest', async () => {
  const original = benchmarkFile('mcnc/alu4.blif');
  const random = new Random(1);
  const revised = edited(readDesign(original.name, original.bytes).luts, random, 15, ['bit', 'input']);
  const { conventional, optimized } = (await compare([original, blifFile(shuffled(revised, random))], UPDATE)).report;
  expect(optimized.designs[1].criticalPathNs).toBeLessThanOrEqual(1.05 * conventional.designs[1].criticalPathNs + 1e-5);
  expect(optimized.flips).toBeLessThan(0.1 * conventional.flips);
});

test('revisions chain from an optimized configuration, with its inverted signals and kept fields', async () => {
  const [first, second] = [3, 4].map((seed) => synthetic(200, seed));
  const { optimized } = await compare([blifFile(first), blifFile(second)], UPDATE);
  const saved = textFile('b.config', writeConfiguration(optimized[1]));
  const again = await compare([saved, blifFile(second)], UPDATE);
  expect(again.optimized[0]).toEqual(optimized[1]);
  expect(again.report.optimized.flips).toBe(0);
  await expect(compare([saved, blifFile(second)], FAST)).rejects.toThrow(/b.config: .*in the update scenario/);
});

test('designs that share half of their logic keep that half', async () => {
  const [common, one, other] = [5, 6, 7].map((seed) => synthetic(200, seed));
  const files = [sideBySide(common, one), shuffled(sideBySide(other, common), new Random(1))].map((each) =>
    blifFile(each),
  );
  const flipsWithout = async (...without) =>
    (await compare(files, { ...UPDATE, grid: 7, speedBudgetPercent: 15, without })).report.optimized.flips;
  expect(await flipsWithout()).toBeLessThan(0.75 * (await flipsWithout('revision')));
});

test('a transition that weighs more ends cheaper', async () => {
  const files = [1, 2, 3].map((seed) => blifFile(synthetic(150, seed)));
  const flipsWith = async (from, to) =>
    (
      await compare(files, { ...FAST, objective: 'flips', weights: [{ from, to, weight: 20 }] })
    ).report.optimized.transitions.map(({ flips }) => flips);
  const [forFirst, forLast] = [await flipsWith(0, 1), await flipsWith(2, 1)];
  expect(forFirst[0]).toBeLessThan(forLast[0]);
  expect(forLast[2]).toBeLessThan(forFirst[2]);
});
