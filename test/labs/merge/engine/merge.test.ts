import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { LutNetwork } from '../../../../src/core/logic/network.ts';
import { networkToAig } from '../../../../src/core/logic/network-to-aig.ts';
import { simulateAig } from '../../../../src/core/logic/simulate.ts';
import { complement } from '../../../../src/core/logic/truth-table.ts';
import { readBack } from '../../../../src/devices/fabric/bits/read-back.ts';
import { mapDesign } from '../../../../src/flow/map.ts';
import type { DesignFile } from '../../../../src/flow/reports.ts';
import { readBlif } from '../../../../src/formats/read-blif.ts';
import { writeBlif } from '../../../../src/formats/write-blif.ts';
import { MERGE_EXAMPLES } from '../../../../src/labs/merge/engine/examples.ts';
import { mergeDesigns } from '../../../../src/labs/merge/engine/merge-designs.ts';
import { DEFAULT_MERGE_OPTIONS, type MergeOptions } from '../../../../src/labs/merge/engine/options.ts';
import { functionalDensity, reportRealizations } from '../../../../src/labs/merge/engine/realizations.ts';
import { realizeMerge } from '../../../../src/labs/merge/engine/realize-merge.ts';
import { benchmarkFile, blifFile, FAST, textFile } from '../../../support/flows.ts';
import { testNeeding } from '../../../support/needs.ts';
import { runAbc, scratchFolder } from '../../../support/outside.ts';
import { randomNetwork } from '../../../support/random-circuits.ts';

function merge([a, b]: DesignFile[], options: Partial<MergeOptions> = {}) {
  return mergeDesigns([a, b], { ...DEFAULT_MERGE_OPTIONS, ...options });
}

function example(id: string): DesignFile[] {
  return MERGE_EXAMPLES.filter((pair) => pair.id === id).flatMap((pair) =>
    pair.files().map(({ name, text }) => textFile(name, text)),
  );
}

function benches(...texts: string[]): DesignFile[] {
  return texts.map((text, i) => textFile(`${'ab'[i]}.bench`, text.replaceAll('; ', '\n')));
}

test('the adder example has the paper’s weights, and the XOR against the XNOR as its only region', async () => {
  for (const refine of [true, false]) {
    const { report, edges, flows } = await merge(example('full-adder'), { refine });
    const weights = edges.map(({ a, b, type, position, depth }) => {
      return `${flows[0].units[a].name}-${flows[1].units[b].name} ${type}+${position}+${depth}`;
    });
    expect(weights.sort()).toEqual([
      'u1-u1 0+0+2',
      'u1-u2 3+0+0',
      'u2-u2 3+3+3',
      'u2-u3 0+0+3',
      'u3-u2 0+0+3',
      'u3-u3 3+3+3',
    ]);
    expect(report.matches).toContainEqual(expect.objectContaining({ a: 'u2', b: 'u2', weight: 9, outcome: 'shared' }));
    expect(report.matches[0].types).toEqual(['XOR2', 'XNOR2']);
    expect(report.regions).toEqual([{ a: ['u1'], b: ['u1'], demultiplexers: 2, multiplexers: 1 }]);
  }
});

test('the adder example matches alike without positions, as the paper says', async () => {
  const { report } = await merge(example('full-adder'), { weights: { ...DEFAULT_MERGE_OPTIONS.weights, position: 0 } });
  expect(report.matches.map(({ a, b, weight }) => `${a}-${b} ${weight}`)).toEqual(['u1-u1 2', 'u2-u2 6', 'u3-u3 6']);
});

test('the pattern matchers have a region for each of their 32 cells', async () => {
  const { report } = await merge(example('pattern-matcher'));
  expect(report.regions.map(({ a, b }) => `${a} ${b}`)).toEqual(
    Array.from({ length: 32 }, (_, i) => `cell${i} cell${i}`),
  );
});

test('in the image filters the subtractor meets the second adder, and the first adder meets wires', async () => {
  const { report } = await merge(example('image-filters'), { refine: false });
  expect(report.matches).toContainEqual(expect.objectContaining({ a: 'sub1', b: 'add2', outcome: 'instance' }));
  const [wires, ...others] = report.regions.toSorted((x, y) => x.a.length - y.a.length);
  expect(wires.a).toEqual([]);
  expect(wires.b.every((name) => name.startsWith('add1/'))).toBe(true);
  for (const { a, b } of others) expect(`${a} ${b}`).toMatch(/^sub1\/(bit\d\/u1|carry_in) add2\/\1$/);
});

test('a pin and a prohibition are obeyed, also between instances', async () => {
  const matched = async (id: string, options: Partial<MergeOptions>) =>
    (await merge(example(id), options)).report.matches.map(({ a, b }) => `${a} ${b}`);
  expect(await matched('full-adder', { pinned: [['u1', 'u2']] })).toContain('u1 u2');
  expect(await matched('full-adder', { forbidden: [['sum', 'u2']] })).not.toContain('u2 u2');
  expect(await matched('image-filters', { pinned: [['sub1', 'add1']] })).toContain('sub1/bit3/u2 add1/bit3/u2');
  expect((await matched('image-filters', { forbidden: [['sub1', 'add2']] })).join('\n')).not.toMatch(/^sub1.* add2/m);
});

const CROSSED = benches(
  'INPUT(x); INPUT(y); OUTPUT(o); p = AND(x, y); o = XOR(p, y)',
  'INPUT(x); INPUT(y); OUTPUT(o); q = XOR(x, y); o = AND(q, y)',
);
const BY_TYPE = { weights: { ...DEFAULT_MERGE_OPTIONS.weights, depth: 0 }, refine: false };

test('of two matches that would close a loop, one is given up', async () => {
  const { report } = await merge(CROSSED, BY_TYPE);
  expect(report.matches.map(({ outcome }) => outcome).sort()).toEqual(['dropped-for-loop', 'shared']);
});

test('requests that cannot be met are refused with the cause', async () => {
  const pinned = [
    ['p', 'o'],
    ['o', 'q'],
  ] as const;
  await expect(merge(CROSSED, { pinned })).rejects.toThrow('would close a combinational loop');
  await expect(merge(CROSSED, { pinned: [['p', 'nope']] })).rejects.toThrow(
    'b.bench: it has no gate, flip-flop or instance "nope"',
  );
  await expect(merge(CROSSED, { pinned, forbidden: [pinned[0]] })).rejects.toThrow('also forbidden');
  await expect(merge(CROSSED, { modeInput: 'y' })).rejects.toThrow('a.bench: it already has a port "y"');
  const clocked = (clock: string) => textFile('c.blif', `.inputs d c e\n.outputs q\n.latch d q re ${clock} 0\n.end`);
  await expect(merge([clocked('c'), clocked('e')], { pinned: [['q', 'q']] })).rejects.toThrow('their clocks differ');
});

test('an output that the other design has as an input is renamed, with a note', async () => {
  const { report, blif } = await merge(benches('INPUT(x); OUTPUT(y); y = NOT(x)', 'INPUT(y); OUTPUT(z); z = NOT(y)'));
  expect(blif).toContain('.inputs x y mode\n.outputs y_2 z\n');
  expect(report.notes.join()).toContain('"y" is "y_2"');
});

test('gates too wide for a table, and files without gates, are merged too', async () => {
  const inputs = Array.from({ length: 10 }, (_, i) => `i${i}`);
  const wide = (gate: string) => `INPUT(${inputs}); OUTPUT(o); o = ${gate}(${inputs})`;
  expect((await merge(benches(wide('AND'), wide('NAND')))).report.components.shared).toBe(9);
  const aiger = (literal: number) => textFile('a.aag', `aag 3 2 0 2 1\n2\n4\n${literal}\n1\n6 2 5\n`);
  expect((await merge([aiger(6), aiger(7)])).report.components).toEqual({ a: 2, b: 3, shared: 2 });
});

test('Verilog is matched down through its instances', async () => {
  const design = (unit: string, operator: string) =>
    textFile(
      `${unit}.v`,
      `module ${unit} #(parameter W = 1) (input [W-1:0] a, b, output [W-1:0] s); assign s = a ${operator} b; endmodule
       module top(input clk, input [2:0] x, output reg [2:0] y); wire [2:0] s;
         ${unit} #(3) alu(y, x, s); always @(posedge clk) y <= s; endmodule`,
    );
  const { report } = await merge([design('adder', '+'), design('subtractor', '-')]);
  expect(report.matches).toContainEqual(
    expect.objectContaining({ a: 'alu', b: 'alu', types: ['adder', 'subtractor'] }),
  );
  expect(report.matches.filter(({ types, outcome }) => types[0] === 'DFF' && outcome === 'shared')).toHaveLength(3);
});

/** Two circuits with the same names for their ports: unrelated, or one an edit of the other. */
function randomPair(seed: number, clocks: number): LutNetwork[] {
  const a = randomNetwork(seed, { luts: 40, clocks });
  const edited = a.luts.map((lut, i) =>
    i % 7 === 3 ? { ...lut, table: complement(lut.table, lut.inputs.length) } : lut,
  );
  return [a, seed % 3 === 0 ? { ...a, luts: edited } : randomNetwork(seed + 1000, { luts: 40, clocks })].map(
    (network) => ({
      ...network,
      outputs: [0, 1]
        .map((i) => ({ name: `fixed${i}`, driver: network.outputs[i]?.driver ?? 0 }))
        .concat(network.outputs.map(({ driver }, i) => ({ name: `out${i}`, driver }))),
    }),
  );
}

test('random pairs with several clocks merge without a loop, and are proved', async () => {
  let [shared, loops] = [0, 0];
  for (let seed = 1; seed <= 36; seed++) {
    const files = randomPair(seed, 3).map((network) => blifFile(network));
    const { report, blif } = await merge(files, { refine: seed % 2 === 0 });
    expect(readBlif('merged.blif', blif).aig.inputs.at(-1)).toBe('mode');
    shared += report.components.shared;
    loops += report.matches.filter(({ outcome }) => outcome === 'dropped-for-loop').length;
  }
  expect(shared).toBeGreaterThan(100);
  expect(loops).toBeGreaterThan(0);
});

testNeeding('abc')('ABC finds each mode equal to its source, from the start state on', async () => {
  const folder = scratchFolder();
  const script: string[] = [];
  for (let seed = 1; seed <= 16; seed++) {
    const pair = randomPair(seed, 1).map((network) => ({
      ...network,
      flipFlops: network.flipFlops.map((flipFlop) => ({ ...flipFlop, clock: undefined, edge: 'rising' as const })),
    }));
    const { blif } = await merge(
      pair.map((network) => blifFile(network)),
      { refine: seed % 2 === 0 },
    );
    const { inputs } = readBlif('merged.blif', blif).aig;
    const ports = `.inputs ${inputs.slice(0, -1).join(' ')}\n`;
    for (const [mode, network] of pair.entries()) {
      // As text: the mode becomes a constant, both get the same ports, and a flip-flop lets dsec take any pair.
      const outputs = `.outputs ${network.outputs.map(({ name }) => name).join(' ')} spare\n.latch in0 spare 0\n`;
      const body = (text: string) => text.slice(text.search(/^\.(latch|names)/m));
      const texts = [`.names mode\n${mode === 1 ? '1\n' : ''}${body(blif)}`, body(writeBlif(network))];
      const paths = texts.map((text, i) => {
        const path = join(folder, `${seed}-${mode}-${i}.blif`);
        writeFileSync(path, `.model m\n${ports}${outputs}${text}`);
        return path;
      });
      script.push(`dsec ${paths.join(' ')}`);
    }
  }
  expect(runAbc(script.join('; ')).match(/Networks are equivalent/g)).toHaveLength(script.length);
});

testNeeding('shared')('c3540 with a revision of one gate maps to at most 5% more LUTs than alone', async () => {
  const files = ['iscas85/c3540.bench', 'revisions/c3540.one-gate.bench'].map(benchmarkFile);
  const { blif, report } = await merge(files);
  expect(report.regions).toHaveLength(1);
  const [alone, merged] = [await mapDesign(files[0], 4), await mapDesign(textFile('merged.blif', blif), 4)];
  expect(merged.report.luts).toBeLessThanOrEqual(1.05 * alone.report.luts);
});

test('both realizations add and subtract on the fabric, and are equally dense at the break-even point', async () => {
  const { multiplexed, partial } = await realizeMerge(await merge(example('ripple-adder')), FAST);
  for (const [mode, expected] of [(200 + 77) % 256, 200 - 77].entries()) {
    for (const configuration of [multiplexed.configuration, partial.optimized[mode]]) {
      const circuit = networkToAig(readBack(configuration));
      const bitOf = (name: string) => (name === 'mode' ? mode : ((name[0] === 'a' ? 200 : 77) >> Number(name[1])) & 1);
      const { outputs } = simulateAig(circuit, circuit.inputs.map(bitOf));
      expect(outputs.reduce((sum, { name, driver }) => sum + ((driver & 1) << Number(name[1])), 0)).toBe(expected);
    }
  }
  const report = reportRealizations(multiplexed.report, partial.report.optimized, 'virtex-2');
  const lead = (cycles: number) =>
    functionalDensity(report.partial, cycles) - functionalDensity(report.multiplexed, cycles);
  expect(lead(report.breakEvenCycles ?? 0)).toBeGreaterThanOrEqual(0);
  expect(lead((report.breakEvenCycles ?? 0) - 1)).toBeLessThan(0);
});
