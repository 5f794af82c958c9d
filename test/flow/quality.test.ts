/** Pinned quality: a change that makes these results worse by more than the noise between seeds fails here. */
import { expect, test } from 'vitest';
import { PRESETS } from '../../src/devices/fabric/presets.ts';
import { compare } from '../../src/flow/compare.ts';
import { compile } from '../../src/flow/compile.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../src/flow/options.ts';
import { crc32, multiplier, sorter } from '../../src/formats/examples/circuits.ts';
import { syntheticDesign } from '../../src/formats/examples/synthetic.ts';
import { textFile } from '../support/flows.ts';

const NOISE = 1.04;
const CIRCUITS = [
  textFile('multiplier.bench', multiplier()),
  textFile('sorter.bench', sorter()),
  textFile('crc.bench', crc32('CRC-32', 0xedb88320)),
  textFile('synthetic.blif', syntheticDesign(500, 1).text),
];

/** Geometric means over the circuits and two seeds. */
async function quality(options) {
  const runs = CIRCUITS.flatMap((file) =>
    [1, 2].map((seed) => compile(file, { ...DEFAULT_COMPARE_OPTIONS, ...options, seed })),
  );
  const reports = (await Promise.all(runs)).map(({ report }) => report);
  const meanOf = (key) => reports.reduce((product, report) => product * report[key] ** (1 / reports.length), 1);
  return Object.fromEntries(['luts', 'wirelength', 'criticalPathNs'].map((key) => [key, meanOf(key)]));
}

test.each([
  { fabric: 'k4n10', channelWidth: 48, luts: 151, wirelength: 477, criticalPathNs: 4.05 },
  { fabric: 'k4n4', channelWidth: 32, luts: 151, wirelength: 781, criticalPathNs: 4.73 },
])('small circuits compile as well as ever on $fabric', async ({ fabric, channelWidth, ...pinned }) => {
  const found = await quality({ architecture: PRESETS[fabric], channelWidth });
  for (const key of Object.keys(pinned)) expect(found[key], key).toBeLessThan(NOISE * pinned[key]);
});

test('timing-driven placement gives shorter critical paths than λ = 0', async () => {
  const delayAt = async (tradeOff) =>
    (await quality({ architecture: PRESETS.classic, placer: { tradeOff } })).criticalPathNs;
  expect(await delayAt(0.5)).toBeLessThan(0.85 * (await delayAt(0)));
});

test.each([
  { scenario: 'update', objective: 'flips', left: 0.49 },
  { scenario: 'swap', objective: 'frames', left: 0.55 },
])('$scenario leaves as few $objective as ever between unrelated designs', async ({ left, ...choices }) => {
  const files = [1, 2].map((seed) => textFile('synthetic.blif', syntheticDesign(400, seed).text));
  const { report } = await compare(files, { ...DEFAULT_COMPARE_OPTIONS, ...choices });
  const share = report.optimized[choices.objective] / report.conventional[choices.objective];
  expect(share).toBeLessThan(left + 0.04);
});
