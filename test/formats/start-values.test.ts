/** Start values, parameters and attributes, wherever a netlist gives them. */
import { expect, test } from 'vitest';
import { parseLiteral } from '../../src/formats/cells/parameters.ts';
import { icarusTrace, randomSteps, trace, yosysWrites } from '../support/behaviour.ts';
import { testNeeding } from '../support/needs.ts';
import { aigColumns, loadText, readText } from '../support/netlist-text.ts';

const GATES = 'hierarchy -top t; proc; techmap; opt_clean';
const written = (verilog: string, script: string, name: string) =>
  loadText(name, `${yosysWrites(verilog, `${script} ${name}`, [name])[name]}`);

const REGISTERS = `
module inner(input clk, input [1:0] d, output reg [1:0] q = 2'b10); always @(posedge clk) q <= d; endmodule
module t(input clk, input [3:0] d, output [1:0] y, output reg [3:0] z = 4'b0111, output reg s = 1, output [2:0] k, output [1:0] w);
  reg [5:3] r = 3'b110;
  reg [39:0] wide = 40'h8000000001;
  inner u(clk, d[1:0], y);
  always @(posedge clk) begin z <= d; s <= ^d; r <= ~d; wide <= {wide, d[0]}; end
  assign k = ~r, w = ~{wide[39], wide[35]};
endmodule`;

for (const [script, name] of [
  [`${GATES}; write_edif -attrprop`, 't.edf'],
  [`${GATES}; flatten; opt_clean; write_edif -attrprop -pvector bra`, 't.edf'],
  [`${GATES}; splitnets; write_edif -attrprop`, 't.edf'],
  [`${GATES}; write_json`, 't.json'],
]) {
  testNeeding('icarus', 'yosys')(`registers start as in Icarus after ${script}`, async () => {
    const { aig } = await written(REGISTERS, script, name);
    const steps = randomSteps(aig.inputs, 42);
    const outputs = aig.outputs.map((output) => output.name);
    expect(trace(aig, outputs, steps)).toEqual(icarusTrace({ 't.v': REGISTERS }, 't', aig, steps));
  });
}

const parent = (own: string) => `
module ff(input c, input [1:0] d, output reg [1:0] q${own}); always @(posedge c) q <= d; endmodule
module mid(input c, input [1:0] d, output [1:0] q); ff u(c, d, q); endmodule
module t((* LOC = "A1" *) input c, input [1:0] d, output [1:0] y);
  (* init = 2'b10 *) wire [1:0] w; mid u(c, d, w); assign y = w;
endmodule`;

for (const [script, name] of [
  ['hierarchy -top t; proc; techmap; write_json', 't.json'],
  ['hierarchy -top t; proc; write_json', 't.json'],
  ['hierarchy -top t; proc; techmap; write_edif -attrprop', 't.edf'],
]) {
  testNeeding('yosys')(`an init on a wire two levels up holds, unless it conflicts: ${script}`, async () => {
    const { aig, notes } = await written(parent(''), script, name);
    expect(trace(aig, ['y[1]', 'y[0]'], [new Map()])).toEqual(['10']);
    expect(notes.join()).toContain('"LOC" was skipped');
    expect(notes.join()).not.toContain('left open');
    await expect(written(parent(" = 2'b11"), script, name)).rejects.toThrow(
      /t\.\w+:\d+: .* two start values.* line \d+/,
    );
  });
}

testNeeding('yosys')('a parameter that Yosys has not applied to its module is refused', async () => {
  const verilog = `module g #(parameter P = 0) (input a, output y); assign y = a ^ P[0]; endmodule
    module t(input a, output y); g #(.P(1)) u(.a(a), .y(y)); endmodule`;
  for (const script of ['write_json', 'techmap; write_json'])
    await expect(written(verilog, script, 't.json')).rejects.toThrow(/t.json:\d+: the parameter "P" cannot change "g"/);
});

const edif = (property: string) =>
  readText(
    't.edf',
    '(edif t (library L (cell DFF (view V (interface (port D (direction INPUT)) (port CK (direction INPUT)) (port Q (direction OUTPUT)))))',
    '(cell t (view V (interface (port d (direction INPUT)) (port q (direction OUTPUT))) (contents',
    `(instance r (viewRef V (cellRef DFF)) (property ${property}))`,
    '(net d (joined (portRef d) (portRef D (instanceRef r)) (portRef CK (instanceRef r))))',
    '(net q (joined (portRef q) (portRef Q (instanceRef r)))))))))',
  );

test('a generic flip-flop of EDIF takes its INIT, and a property that it cannot follow is refused', () => {
  for (const value of ['(string "1")', '(integer 1)', `(string "1'b1")`, '(string "S")', '(boolean (true))'])
    expect(edif(`init ${value}`)).toMatchObject({ aig: { flipFlops: [{ start: 1 }] }, assumptions: [] });
  expect(edif(`INIT (string "1'bx")`).assumptions).toEqual([expect.stringMatching(/left open/)]);
  expect(() => edif('INIT (integer 2)')).toThrow('t.edf:3: the INIT "2" does not fit');
  expect(() => edif('IS_CK_INVERTED (integer 1)')).toThrow('t.edf:3: "DFF" has no parameter IS_CK_INVERTED');
  expect(edif('Package_Pin (string "A1")').notes.join()).toContain('"PACKAGE_PIN" was skipped');
});

const blif = (...lines: string[]) => readText('t.eblif', '.model t', '.inputs c d', '.outputs q', ...lines, '.end');
const FDE = '.subckt FDE C=c D=d CE=d Q=q';
const MODEL = ['.end', '.model ff', '.inputs d', '.outputs q', '.latch d q'];

test.each([
  ...['1', "1'b1", "1'h1", "1'd1", "1'o1", `"1'b1"`, '"1"', "32'sd1"].map((value) => [FDE, `.param INIT ${value}`]),
  [FDE, '.param init 1'],
  [FDE, '.attr init 1'],
  ['.subckt $_DFF_P_ C=c D=d Q=q', '.param INIT 1'],
  ['.latch d q re c 2', ".attr init 1'b1"],
  ['.latch d q re c', '.param INIT 1'],
  ['.subckt ff d=d q=q', '.attr init 1', ...MODEL],
])('BLIF gives a start value of 1: %s %s', (...lines) => {
  expect(blif(...lines)).toMatchObject({ aig: { flipFlops: [{ start: 1 }] }, assumptions: [] });
});

test.each([
  [[FDE, '.param INIT high'], 't.eblif:5: the INIT "high" is not a number'],
  [[FDE, ".param INIT 2'b10"], 't.eblif:5: the INIT "2\'b10" does not fit'],
  [[FDE, '.param INIT 1', '.param INIT 0'], 't.eblif:6: INIT has another value on line 5'],
  [[FDE, '.param INIT 1', '.attr init 0'], 't.eblif:6: "q" has two start values: 0 here and 1 on line 4'],
  [['.latch d q re c 0', '.attr init 1'], 't.eblif:5: "q" has two start values: 1 here and 0 on line 4'],
  [[FDE, '.param IS_C_INVERTED yes'], 't.eblif:5: the IS_C_INVERTED "yes" is not a number'],
  [['.subckt ff d=d q=q', '.param INIT 1', ...MODEL], 't.eblif:5: the parameter "INIT" cannot change "ff"'],
])('BLIF refuses %j', (lines, message) => {
  expect(() => blif(...lines)).toThrow(message);
});

test('a table may be a sized literal, and its x is an assumption', () => {
  const lut = (init: string) => blif('.subckt LUT2 I0=c I1=d O=q', `.param INIT ${init}`);
  for (const init of ["4'hD", "4'd13", "4'b11_01", '0xd', '1101']) expect(aigColumns(lut(init).aig)).toEqual(['1011']);
  expect(lut('1x01').assumptions).toEqual([expect.stringMatching(/\(x\) became 0/)]);
});

test('a leading x fills its literal, and digits beyond the size are no number', () => {
  expect(parseLiteral("6'bx1", 'b')).toEqual({ value: 1n, unknown: 0b111110n });
  expect(parseLiteral("8'h1x", 'b')).toEqual({ value: 16n, unknown: 15n });
  expect(parseLiteral("2'd4", 'b')).toBeUndefined();
});

test.each(['.attr LOC A1', '.attr chip_pin "7"', '.param IO_LOC 3', '.attr bel X1/Y1'])('%s gets a note', (line) => {
  expect(blif('.names d q', '1 1', line).notes.join()).toMatch(/was skipped: the placer/);
});
