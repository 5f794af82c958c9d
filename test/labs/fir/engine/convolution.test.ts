import { expect, test } from 'vitest';
import type { Aig } from '../../../../src/core/logic/aig.ts';
import { networkToAig } from '../../../../src/core/logic/network-to-aig.ts';
import { simulateAig } from '../../../../src/core/logic/simulate.ts';
import { Random } from '../../../../src/core/support/random.ts';
import { readBack } from '../../../../src/devices/fabric/bits/read-back.ts';
import { compile } from '../../../../src/flow/compile.ts';
import { readBench } from '../../../../src/formats/read-bench.ts';
import { thirtySevenTaps } from '../../../../src/labs/fir/engine/examples.ts';
import { designFilters, modeFile, readFilters } from '../../../../src/labs/fir/engine/fir.ts';
import { DEFAULT_FIR_OPTIONS } from '../../../../src/labs/fir/engine/options.ts';
import { FAST, textFile } from '../../../support/flows.ts';
import { runIcarus } from '../../../support/icarus.ts';
import { testNeeding } from '../../../support/needs.ts';

function designed(modes: number[][], inputBits: number, level: number, factor: number) {
  const filters = readFilters(textFile('taps.csv', modes.join('\n')), { ...DEFAULT_FIR_OPTIONS, inputBits });
  return designFilters(filters, { level: Math.min(level, filters.bank.topLevel), factor });
}

/** Samples that drive the output to its highest and its lowest, hold each extreme, and then wander. */
function samplesFor(coefficients: number[], bits: number): bigint[] {
  const [low, high] = [-(1n << BigInt(bits - 1)), (1n << BigInt(bits - 1)) - 1n];
  const random = new Random(bits);
  const oldestFirst = coefficients.toReversed();
  return [
    ...oldestFirst.map((value) => (value > 0 ? high : low)),
    ...oldestFirst.map((value) => (value > 0 ? low : high)),
    ...[low, high].flatMap((extreme) => oldestFirst.map(() => extreme)),
    ...Array.from({ length: 12 }, () => BigInt.asIntN(bits, BigInt(random.bits()))),
  ];
}

function convolve(coefficients: number[], samples: bigint[]): bigint[] {
  return samples.map((_, now) =>
    coefficients.reduce((sum, value, delay) => sum + BigInt(value) * (samples[now - delay] ?? 0n), 0n),
  );
}

function runCircuit(aig: Aig, samples: bigint[]): bigint[] {
  const bitOf = (name: string): bigint => BigInt(/\d+/.exec(name)?.[0] ?? 0);
  let state: number[] = aig.flipFlops.map(({ start }) => start);
  return samples.map((sample) => {
    const inputs = aig.inputs.map((name) => (name === 'clk' ? 0 : Number((sample >> bitOf(name)) & 1n)));
    const { outputs, flipFlops } = simulateAig(aig, [...inputs, ...state]);
    state = flipFlops.map(({ data }) => data & 1);
    const word = outputs.reduce((sum, { name, driver }) => sum | (BigInt(driver & 1) << bitOf(name)), 0n);
    return BigInt.asIntN(outputs.length, word);
  });
}

function randomModes(seed: number): number[][] {
  const random = new Random(seed);
  const [taps, range] = [1 + random.below(24), 2 << random.below(8)];
  const row = () => Array.from({ length: taps }, () => random.below(range + 1) - (seed % 2) * (range >> 1));
  return Array.from({ length: 1 + random.below(4) }, row);
}

const CASES = [
  { modes: [thirtySevenTaps()], bits: 4, level: 6, factor: 0 },
  {
    modes: [
      [2147483647, -2147483647, -1073741824],
      [0, 0, 0],
      [-1, -1, -1],
    ],
    bits: 32,
    level: 1,
    factor: 1,
  },
  { modes: [[-8], [1]], bits: 1, level: 0, factor: 0.5 },
  ...Array.from({ length: 21 }, (_, i) => ({
    modes: randomModes(i),
    bits: 1 + (i % 9),
    level: i % 5,
    factor: (i % 6) / 5,
  })),
];

test('the gates of every mode match a direct convolution, at the extremes too', () => {
  for (const { modes, bits, level, factor } of CASES) {
    const design = designed(modes, bits, level, factor);
    for (const [mode, coefficients] of modes.entries()) {
      const samples = samplesFor(coefficients, bits);
      const { aig } = readBench('mode.bench', modeFile(design, mode, 'bench').text);
      expect(runCircuit(aig, samples)).toEqual(convolve(coefficients, samples));
    }
  }
});

testNeeding('icarus')('Icarus finds the Verilog of every mode equal to a direct convolution', () => {
  const sources: Record<string, string> = {};
  const expected: string[] = [];
  for (const [i, { modes, bits, level, factor }] of CASES.entries()) {
    const design = designed(modes, bits, level, factor);
    for (const [mode, coefficients] of modes.entries()) {
      const name = `fir${i}_${mode}`;
      const samples = samplesFor(coefficients, bits);
      expected.push(...convolve(coefficients, samples).map((y, now) => `${name} ${now} ${y}`));
      sources[`${name}.v`] = `${modeFile(design, mode, 'v').text.replace(/\bfir/g, name)}
        module ${name}_bench; reg clk = 0; reg signed [${bits - 1}:0] x; wire signed [${design.report.outputBits - 1}:0] y;
          ${name} filter(clk, x, y); integer now = 0;
          task feed(input signed [63:0] sample);
            begin x = sample; #1 $display("${name} %0d %0d", now, y); clk = 1; #1 clk = 0; now = now + 1; end
          endtask
          initial begin ${samples.map((sample) => `feed(64'h${BigInt.asUintN(64, sample).toString(16)});`).join(' ')} end
        endmodule`;
    }
  }
  expect(runIcarus(sources, '-g2001').sort()).toEqual(expected.sort());
});

test('the static section is the same text in every mode', () => {
  const design = designed(randomModes(7).concat(randomModes(7).map((row) => row.toReversed())), 8, 1, 0.5);
  const statics = design.report.modes.map((_, mode) => modeFile(design, mode, 'v').text.split('module fir_static')[1]);
  expect(new Set(statics).size).toBe(1);
  expect(statics[0]).toContain(' + ');
});

test.each(['bench', 'v'] as const)(
  'a configuration compiled from the .%s reads back as the convolution',
  async (format) => {
    const modes = [
      [3, -5, 3, 0, -8],
      [3, 7, 3, -1, 3],
    ];
    const { path, text } = modeFile(designed(modes, 4, 1, 1), 0, format);
    const { configuration } = await compile(textFile(path, text), FAST);
    const samples = samplesFor(modes[0], 4);
    expect(runCircuit(networkToAig(readBack(configuration)), samples)).toEqual(convolve(modes[0], samples));
  },
);
