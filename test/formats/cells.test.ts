/** Every library cell against its model in Verilog, as Yosys ships it and Icarus runs it. */
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { readDesign } from '../../src/formats/read-design.ts';
import { icarusTrace, randomSteps, trace, yosysWrites } from '../support/behaviour.ts';
import { testNeeding } from '../support/needs.ts';

/** The package keeps its small files in an archive. */
async function model(...path: string[]): Promise<string> {
  const archive = new URL(
    'yosys-resources.0.tar',
    pathToFileURL(createRequire(import.meta.url).resolve('@yowasp/yosys')),
  );
  return execFileSync('tar', ['-xOf', fileURLToPath(archive), path.join('/')], {
    encoding: 'utf8',
    maxBuffer: 1 << 24,
  });
}

/** Until then, a model's flip-flops may be unknown, or have seen the clock fall from x. */
const SETTLING_CYCLES = 30;

/** Compares at the end of each cycle: between edges, a model does not follow one asynchronous control when another lets go. */
function expectAlike(file: string, bytes: Uint8Array, sources: Record<string, string>): void {
  const { aig } = readDesign(file, bytes);
  const steps = randomSteps(aig.inputs, 300);
  const outputs = aig.outputs.map(({ name }) => name);
  const columns = (rows: string[]) => {
    const kept = rows.filter((_, step) => step % 3 === 2 && step >= 3 * SETTLING_CYCLES);
    return Object.fromEntries(outputs.map((name, i) => [name, kept.map((row) => row[i]).join('')]));
  };
  expect(columns(trace(aig, outputs, steps))).toEqual(columns(icarusTrace(sources, 'cells', aig, steps)));
}

testNeeding('icarus')("Yosys's gates and flip-flops do what its own models do", async () => {
  const library = await model('simcells.v');
  const cells = Array.from(library.matchAll(/^module \\(\S+) \((.*)\);/gm), ([, type, pins]) => ({
    type,
    pins: pins.split(', '),
  })).filter(({ type }) => !/LATCH|_SR_|TBUF|_FF_/.test(type));
  expect(cells.length).toBeGreaterThan(120);
  const net = (pin: string, position: number, { type }: (typeof cells)[number], index: number): string =>
    pin === 'Y' || pin === 'Q' ? `y${index}` : pin === 'C' && type.includes('FF') ? 'clk' : `x${position}`;
  const inputs = ['clk', ...Array.from({ length: 20 }, (_, i) => `x${i}`)];
  const outputs = cells.map((_, index) => `y${index}`);
  const blif = cells.map(
    (cell, index) =>
      `.subckt ${cell.type} ${cell.pins.map((pin, i) => `${pin}=${net(pin, i, cell, index)}`).join(' ')}`,
  );
  const verilog = cells.map(
    (cell, index) => `\\${cell.type} u${index} (${cell.pins.map((pin, i) => net(pin, i, cell, index))});`,
  );
  expectAlike(
    'cells.blif',
    Buffer.from([`.inputs ${inputs.join(' ')}`, `.outputs ${outputs.join(' ')}`, ...blif].join('\n')),
    {
      'library.v': library,
      'cells.v': `module cells (input ${inputs}, output ${outputs});\n${verilog.join('\n')}\nendmodule`,
    },
  );
});

const lutPins = (width: number): string => Array.from({ length: width }, (_, i) => `.I${i}(x[${i + 1}])`).join();
const flipFlop = (type: string, control: string, parameters = ''): string =>
  `${type} ${parameters} @(.Q(#), .C(clk), .D(x[1]), .CE(x[2]), .${control}(x[3]))`;

/** `@` is the instance's name and `#` an output. */
const XILINX = [
  ...["2'h1", "4'hb", "8'h4d", "16'h6c1e", "32'hf1e2_8d47", "64'h9f31_c47a_0be5_d268"].map(
    (init, i) => `LUT${i + 1} #(.INIT(${init})) @(.O(#), ${lutPins(i + 1)})`,
  ),
  `LUT6_2 #(.INIT(64'h8f31_c47a_9be5_d268)) @(.O6(#), .O5(#), ${lutPins(6)})`,
  ...['INV', 'IBUF', 'OBUF', 'BUFG'].map((type) => `${type} @(.O(#), .I(x[4]))`),
  ...['MUXF5', 'MUXF7', 'MUXF8'].map((type) => `${type} @(.O(#), .I0(x[1]), .I1(x[2]), .S(x[3]))`),
  'MUXCY @(.O(#), .CI(x[1]), .DI(x[2]), .S(x[3]))',
  'XORCY @(.O(#), .CI(x[1]), .LI(x[2]))',
  'MULT_AND @(.LO(#), .I0(x[1]), .I1(x[2]))',
  'CARRY4 @(.O({#, #, #, #}), .CO({#, #, #, #}), .CI(x[9]), .CYINIT(x[10]), .DI(x[4:1]), .S(x[8:5]))',
  ...['', '#(.CARRY_TYPE("DUAL_CY4"))'].map(
    (kind) =>
      `CARRY8 ${kind} @(.O({${Array(8).fill('#')}}), .CO({${Array(8).fill('#')}}), .CI(x[9]), .CI_TOP(x[10]), .DI(x[8:1]), .S({x[3:1], x[8:4]}))`,
  ),
  ...[
    'SRL16 @(',
    "SRL16E #(.IS_CLK_INVERTED(1'b1)) @(.CE(x[6]), ",
    'SRLC16 @(.Q15(#), ',
    "SRLC16E #(.INIT(16'h9c35)) @(.Q15(#), .CE(x[6]), ",
  ].map((head) => `${head}.Q(#), .CLK(clk), .D(x[1]), .A0(x[2]), .A1(x[3]), .A2(x[4]), .A3(x[5]))`),
  "SRLC32E #(.INIT(32'h9c35_e1a7)) @(.Q(#), .Q31(#), .CLK(clk), .CE(x[7]), .D(x[1]), .A(x[6:2]))",
  'GND @(.G(#))',
  'VCC @(.P(#))',
  ...Object.entries({ FDRE: 'R', FDSE: 'S', FDCE: 'CLR', FDPE: 'PRE' }).flatMap(([type, control]) => [
    flipFlop(type, control),
    flipFlop(`${type}_1`, control),
    flipFlop(type, control, `#(.INIT(1'b1), .IS_D_INVERTED(1'b1), .IS_${control}_INVERTED(1'b1))`),
    flipFlop(type, control, "#(.INIT(1'b0), .IS_C_INVERTED(1'b1))"),
  ]),
  'FDRSE @(.Q(#), .C(clk), .D(x[1]), .CE(x[2]), .R(x[3]), .S(x[4]))',
];

testNeeding('icarus', 'yosys')(
  "Xilinx's primitives, in the EDIF that Yosys writes, do what its models of them do",
  async () => {
    let count = 0;
    const instances = XILINX.map(
      (text, i) => `${text.replace('@', `u${i} `).replace(/#(?!\()/g, () => `y[${count++}]`)};`,
    );
    const verilog = `module cells (input clk, input [10:1] x, output [${count - 1}:0] y);\n${instances.join('\n')}\nendmodule`;
    const used = new Set(XILINX.map((text) => text.split(' ')[0]));
    const library =
      (await model('xilinx', 'cells_sim.v'))
        .match(/^module [\s\S]*?^endmodule/gm)
        ?.filter((text) => used.has(text.split(/\W+/)[1])) ?? [];
    const models = library.join('\n').replace(/specify[\s\S]*?endspecify/g, '');
    const blackBoxes = models.replace(/^module/gm, '(* blackbox *) module');
    const files = yosysWrites(
      `${blackBoxes}\n${verilog}`,
      'hierarchy -top cells; write_edif -nogndvcc -pvector bra cells.edf',
      ['cells.edf'],
    );
    expectAlike('cells.edf', files['cells.edf'], { 'library.v': models, 'cells.v': verilog });
  },
);
