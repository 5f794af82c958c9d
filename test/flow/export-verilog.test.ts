import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Architecture } from '../../src/devices/fabric/architecture.ts';
import { type Configuration, decodeFields, encodeFields } from '../../src/devices/fabric/bits/configuration.ts';
import { fabricOf } from '../../src/devices/fabric/fabric.ts';
import { PRESETS } from '../../src/devices/fabric/presets.ts';
import { compare } from '../../src/flow/compare.ts';
import { exportConfiguration } from '../../src/flow/export.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../src/flow/options.ts';
import type { DesignFile } from '../../src/formats/design-file.ts';
import { loadDesign } from '../../src/formats/load-design.ts';
import { writeVerilog } from '../../src/formats/write-verilog.ts';
import { anyArchitecture, blifFile, compiled, textFile } from '../support/flows.ts';
import { runIcarus } from '../support/icarus.ts';
import { testNeeding } from '../support/needs.ts';
import { scratchFolder } from '../support/outside.ts';
import { randomNetwork } from '../support/random-circuits.ts';
import { type Bench, simulateBeside } from '../support/testbench.ts';

const BENCHES = {
  uart: {
    clocks: ['clk'],
    inputs: { reset: 1, send: 1, data: 8, rx: 1 },
    outputs: { tx: 1, busy: 1, received: 8, valid: 1 },
    stimuli: { reset: '$random % 150 == 0', rx: "source_tx !== 1'b0" },
    cycles: 300,
  },
  traffic: {
    clocks: ['clk'],
    inputs: { reset_n: 1, button: 1 },
    outputs: { lights: 3, walk: 1, timer: 4 },
    stimuli: { reset_n: '$random % 40 != 0' },
    cycles: 300,
  },
  memory: {
    clocks: ['clk'],
    inputs: { write: 1, address: 3, other: 3, data: 4 },
    outputs: { registered: 4, direct: 4 },
    cycles: 100,
  },
  multiplier: { clocks: [], inputs: { a: 5, b: 4 }, outputs: { product: 9 }, cycles: 150 },
  clocks: {
    clocks: ['clk', 'other_clk'],
    inputs: { d: 2 },
    outputs: { rising: 3, falling: 2, other: 2, slow: 2 },
    cycles: 100,
  },
} satisfies Record<string, Omit<Bench, 'module'>>;

type Name = keyof typeof BENCHES;

const sourceOf = (name: Name) => readFileSync(new URL(`../fixtures/export/${name}.v`, import.meta.url), 'utf8');
const loadedFiles = new Map<Name, DesignFile>();

/** Yosys runs once for each design. */
async function fileOf(name: Name): Promise<DesignFile> {
  const source = textFile(`${name}.v`, sourceOf(name));
  const file = loadedFiles.get(name) ?? { ...source, loaded: await loadDesign(source) };
  loadedFiles.set(name, file);
  return file;
}

function simulate(name: Name, files: Record<string, string>, module?: string) {
  return simulateBeside({ 'source.v': sourceOf(name), ...files }, { module: name, ...BENCHES[name] }, module);
}

function expectAgreement(name: Name, configuration: Configuration): void {
  const { mismatches, values } = simulate(name, exportConfiguration(configuration, 'verilog'));
  expect(mismatches).toBe(0);
  expect(values).toBeGreaterThan(15);
}

const CASES: [Name, Architecture][] = [
  ['uart', PRESETS.k4n10],
  ['traffic', PRESETS.classic],
  ['memory', { ...PRESETS.k6n10, frameLayout: 'packed' }],
  ['multiplier', { ...PRESETS.k4n4, frameRows: 2 }],
  ['clocks', PRESETS.k4n10],
  ['clocks', { ...PRESETS.classic, frameLayout: 'packed' }],
];

for (const [name, architecture] of CASES) {
  testNeeding('icarus')(
    `${name}.v agrees with its bits on ${architecture.name}, ${architecture.frameLayout}`,
    async () => {
      const { configuration } = await compiled(await fileOf(name), { architecture });
      expectAgreement(name, configuration);
      const netlist = exportConfiguration(
        { ...configuration, labels: { ...configuration.labels, design: 'mapped' } },
        'netlist-verilog',
      );
      expect(simulate(name, netlist, 'mapped').mismatches).toBe(0);
    },
  );
}

testNeeding('icarus')('both designs of an optimized pair agree with their sources, on one fabric.v', async () => {
  const names = ['uart', 'memory'] as const;
  const { optimized, report } = await compare([await fileOf(names[0]), await fileOf(names[1])], {
    ...DEFAULT_COMPARE_OPTIONS,
    effort: 'fast',
  });
  expect(report.optimized.frames).toBeLessThan(report.conventional.frames);
  for (const [design, name] of names.entries()) expectAgreement(name, optimized[design]);
  const [a, b] = optimized.map((configuration) => exportConfiguration(configuration, 'verilog'));
  expect(a['fabric.v']).toBe(b['fabric.v']);
});

testNeeding('icarus')('one wrong start value, clock edge or LUT bit shows in the simulation', async () => {
  const { configuration, fabric } = await compiled(await fileOf('clocks'));
  expectAgreement('clocks', configuration);
  const { site } = configuration.labels.flipFlops[0];
  const { fields, floorplan } = fabric;
  for (const field of [fields.start(site), fields.fallingEdge(floorplan.clusterOfSite(site)), fields.table(site, 0)]) {
    const values = decodeFields(fabric, configuration.bits);
    values[field] ^= 1;
    const files = exportConfiguration({ ...configuration, bits: encodeFields(fabric, values) }, 'verilog');
    expect(simulate('clocks', files).mismatches).toBeGreaterThan(0);
  }
});

testNeeding('icarus')('random circuits that name no clock behave as their netlists, on random fabrics', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), anyArchitecture, async (seed, architecture) => {
      const random = randomNetwork(seed, { luts: 12 });
      const network = {
        ...random,
        flipFlops: random.flipFlops.map((flipFlop) => ({ ...flipFlop, clock: undefined, edge: 'rising' as const })),
        outputs: random.outputs.map(({ driver }, i) => ({ name: `out${i}`, driver })),
      };
      fc.pre(network.outputs.length > 0);
      const { configuration } = await compiled(blifFile(network), { architecture });
      const bench = {
        module: network.name,
        clocks: network.flipFlops.length > 0 ? ['clock'] : [],
        inputs: Object.fromEntries(network.inputs.map((name) => [name, 1])),
        outputs: Object.fromEntries(network.outputs.map(({ name }) => [name, 1])),
        cycles: 60,
      };
      const files = { 'source.v': writeVerilog(network), ...exportConfiguration(configuration, 'verilog') };
      expect(simulateBeside(files, bench).mismatches).toBe(0);
    }),
    { seed: 1, numRuns: 6, endOnFailure: true },
  );
});

testNeeding('yosys')(
  'Yosys folds the bits into the fabric, and proves the multiplier equal to its source',
  async () => {
    const { configuration } = await compiled(await fileOf('multiplier'), { architecture: PRESETS.k6n10 });
    const cwd = scratchFolder();
    const files = { ...exportConfiguration(configuration, 'verilog'), 'source.v': sourceOf('multiplier') };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const script = `read_verilog fabric.v top.v source.v; proc; flatten; opt_expr -mux_bool; opt_clean;
    miter -equiv -flatten multiplier top miter; sat -verify -prove trigger 0 miter`;
    expect(execFileSync('yosys', ['-p', script], { cwd, encoding: 'utf8', maxBuffer: 1 << 28 })).toContain('SUCCESS');
  },
);

testNeeding('icarus')('any name makes legal Verilog, and never joins two signals', async () => {
  const { configuration } = await compiled(
    textFile('t.bench', 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(z)\ny = XOR(a, q)\nz = NOT(b)\nq = DFF(b)\n'),
    { architecture: PRESETS.k4n4 },
  );
  const names = [
    ['clock', 'chip', 'clock', 'configuration'],
    ['module', 'logic', '1', '$finish'],
    ['a b', 'a_b', '`define', '"'],
    ['/*', '//', '*/', '\\'],
    ['', '名', '#', '@'],
    ['a[0]', 'a[2]', 'a[1]', 'a'],
    ['a[0]', '(*', 'a[1]', 'x\n);'],
  ];
  for (const [a, b, y, z] of names) {
    const { inputs, outputs, flipFlops } = configuration.labels;
    const labels = {
      ...configuration.labels,
      design: 'mapped',
      inputs: inputs.map(({ pad }, i) => ({ pad, name: [a, b][i] })),
      outputs: outputs.map(({ pad }, i) => ({ pad, name: [y, z][i] })),
      flipFlops: flipFlops.map((flipFlop) => ({ ...flipFlop, name: z })),
    };
    const testbench = `module testbench; reg a, b; wire [3:0] o;
      top chip (a, b, 1'b0, o[3], o[2]); mapped netlist (a, b, 1'b0, o[1], o[0]);
      initial begin {a, b} = 2; #1 $display("%b", o); {a, b} = 1; #1 $display("%b", o); end endmodule`;
    const [fabric, netlist] = (['verilog', 'netlist-verilog'] as const).map((format) =>
      exportConfiguration({ ...configuration, labels }, format),
    );
    expect(runIcarus({ ...fabric, ...netlist, 'testbench.v': testbench }, '-g2012'), a).toEqual(['1111', '0000']);
  }
});

test('a configuration with a combinational loop is refused', async () => {
  const { configuration } = await compiled(textFile('t.bench', 'INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n'));
  const fabric = fabricOf(configuration.fabric);
  const values = decodeFields(fabric, configuration.bits);
  values[fabric.fields.crossbar(9, 0)] = fabric.fields.feedbackCode(9);
  const looped = { ...configuration, bits: encodeFields(fabric, values) };
  expect(() => exportConfiguration(looped, 'verilog')).toThrow(/combinational loop/);
});
