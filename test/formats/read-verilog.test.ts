import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { compile } from '../../src/flow/compile.ts';
import { loadDesign } from '../../src/formats/load-design.ts';
import { groupFiles } from '../../src/formats/verilog/group-files.ts';
import { runYosys } from '../../src/formats/verilog/yosys.ts';
import { icarusTrace, randomSteps, trace, yosysWrites } from '../support/behaviour.ts';
import { nested } from '../support/chains.ts';
import { benchmarkFile, FAST, textFile } from '../support/flows.ts';
import { testNeeding } from '../support/needs.ts';
import { aigColumns, loadText, portsOf } from '../support/netlist-text.ts';

const MIXED = readFileSync(new URL('../fixtures/verilog/mixed.sv', import.meta.url), 'utf8');
const gate = (body: string): string => `module t (input a, input b, output y);\n${body}\nendmodule\n`;

testNeeding('icarus', 'yosys')(
  'a design does what Icarus says, as Verilog and in each form that Yosys writes',
  async () => {
    const { aig } = await loadText('mixed.sv', MIXED);
    const steps = randomSteps(aig.inputs, 80);
    const outputs = aig.outputs.map(({ name }) => name);
    const expected = icarusTrace({ 'mixed.sv': MIXED }, 'mixed', aig, steps);
    expect(new Set(expected).size).toBeGreaterThan(100);
    expect(trace(aig, outputs, steps)).toEqual(expected);

    const script = `hierarchy -top mixed; proc; write_json words.json; opt; memory; techmap; opt -fast; setundef -undriven -zero
    write_json -compat-int gates.json; async2sync; dfflegalize -cell $_DFF_P_ 01; write_blif models.blif
    flatten
    abc -lut 4; opt_clean; write_json luts.json; write_blif -conn -cname -attr -param luts.eblif`;
    const files = yosysWrites(MIXED, script.replaceAll('\n', ';'), [
      'words.json',
      'gates.json',
      'models.blif',
      'luts.json',
      'luts.eblif',
    ]);
    for (const [name, bytes] of Object.entries(files)) {
      const design = await loadDesign({ name, bytes });
      // Yosys's BLIF drops the index of a bus of one bit.
      expect(
        trace(
          design.aig,
          outputs,
          steps.map((step) => new Map(step).set('c', step.get('c[7]') ?? 0)),
        ),
        name,
      ).toEqual(expected);
      if (name.endsWith('json')) expect(design.luts !== undefined, name).toBe(name === 'luts.json');
    }
  },
);

test('a design has its includes, other files, packages, memory files, macros and signed parameters', async () => {
  const top = `\`include "../include/pins.vh"
    module top #(parameter N = 9, FILE = "") (input a, input b, output y, output negative, output [1:0] chosen);
      rom #(FILE) r (\`FIRST, \`SECOND, y);
      assign negative = N - 5 < 0;
      assign chosen = codes::TWO;
    endmodule`;
  const sources = {
    'rtl/rom.v':
      'module rom #(parameter F = "") (input a, b, output y); reg bit [0:3]; initial if (F != "") $readmemb(F, bit); assign y = bit[{b, a}]; endmodule',
    'other/pins.vh': '`define FIRST b',
    'include/pins.vh': '`define FIRST a',
    'codes.sv': 'package codes; localparam logic [1:0] TWO = 2; endpackage',
    'data/table.mem': '0\r\n1\r\n0\r\n0\r\n',
  };
  const settings = { parameters: { N: '3', FILE: '"../data/table.mem"' }, defines: { SECOND: 'b' } };
  expect(aigColumns((await loadText('rtl/top.sv', top, settings, sources)).aig)).toEqual([
    '0100',
    '1111',
    '0000',
    '1111',
  ]);
});

test('SystemVerilog is read from a .v file, and a register that nothing initializes starts at 0, with a note', async () => {
  const { aig, notes } = await loadText(
    't.v',
    gate('logic started; always_ff @(negedge a) started <= 1; assign y = started;'),
  );
  expect(portsOf(aig).flipFlops).toEqual([{ name: 'started', hasClock: true, edge: 'falling', start: 0 }]);
  expect(notes).toEqual(['Flip-flops whose start value is left open start at 0.']);
});

test('a register that only its asynchronous reset writes stays a flip-flop', async () => {
  const { aig } = await loadText('t.v', gate('reg r; always @(posedge a or posedge b) if (b) r <= 1; assign y = r;'));
  expect(aigColumns(aig)).toEqual(['00111111', '00111111', '01010101']);
});

test('the top is the module that only a test bench uses, or the one that is asked for', async () => {
  const text = `module bench; t dut(); initial forever #1 $display($time); endmodule
    ${gate('inner u (a, y);')} module inner (input a, output y); assign y = !a; endmodule`;
  expect((await loadText('x.v', text)).aig.inputs).toEqual(['a', 'b']);
  expect((await loadText('x.v', text, { top: 'inner' })).aig.inputs).toEqual(['a']);
  await expect(loadText('x.v', text, { top: 'none' })).rejects.toThrow(
    'no module "none" to be the top, only "bench", "t", "inner"',
  );
  await expect(loadText('x.v', `${gate('')}module u (input a); endmodule`)).rejects.toThrow(
    'x.v: any of "t", "u" could be the top',
  );
});

test('a recursion that ends, and a loop counter that two blocks share, are no faults', async () => {
  const text = `module t #(parameter N = 3) (input clk, input a, output y, output reg [1:0] p, q);
    integer i;
    always @(posedge clk) if (a) for (i = 0; i < 2; i = i + 1) p[i] <= !p[i];
    always @(posedge clk) if (!a) for (i = 0; i < 2; i = i + 1) q[i] <= p[i];
    if (N > 0) t #(N - 1) u (.clk(clk), .a(!a), .y(y)); else assign y = a;
  endmodule`;
  const { aig } = await loadText('t.v', text);
  expect([aig.flipFlops.length, aigColumns(aig)[0].slice(0, 4)]).toEqual([4, '1100']);
});

test.each([
  [gate('assign y = a +;'), 't.v:2: syntax error'],
  [gate('assign y = `NONE;'), 't.v:2: unknown macro or compiler directive "`NONE"'],
  [gate('`include "none.vh"'), 't.v:2: the included file "none.vh" is missing'],
  [gate('`include "t.v"'), 't.v:2: this file includes itself'],
  [
    gate('wire w; reg m [0:2]; always @(posedge a) m[{a, b}] <= b; assign y = m[{b, a}] ^ w;'),
    't.v:2: nothing drives "w"',
  ],
  [gate('`include "bad.vh"'), 'bad.vh:3: syntax error'],
  [gate('assign y = a;\nassign y = 0;'), 't.v:1: "y" has two drivers'],
  [
    gate('reg r;\nalways @(posedge a or posedge b) if (y) r <= 0; else r <= 1;\nassign y = r;'),
    't.v:3: a block with several edges',
  ],
  [
    gate('reg [31:0] m [0:1 << 20]; always @(posedge a) m[b] <= a; assign y = m[a];'),
    't.v:1: the circuit has more than 1,000,000 gates',
  ],
  [
    gate('reg m [0:1]; always @(posedge a) m[a] <= b; always @(posedge b) m[b] <= a; assign y = m[a];'),
    /^t.v:2: the memory "m" .* one clock/,
  ],
  [
    gate('inner u (.a(a), .typo(b), .y(y));\nendmodule module inner (input a, output y); assign y = a;'),
    't.v:2: the module "inner" has no port "typo"',
  ],
  [
    'module t #(parameter N = 0) (output y); t #(N + 1) u (y); endmodule',
    't.v:1: recursive hierarchy: "t" contains itself',
  ],
])('%j is refused at the line of the user', async (text, message) => {
  const sources: Record<string, string> = text.includes('bad.vh') ? { 'bad.vh': '\n\nassign = 1;\n' } : {};
  await expect(loadText('t.v', text, {}, sources)).rejects.toThrow(message);
});

test.each([
  ['genvar i;\nfor (i = 0; i >= 0; i = i + 1) begin : g wire w = a; end', 't.v:3: this loop never ends'],
  ['`define A `B\n`define B (1 + `A)\nassign y = `A;', 't.v:4: the macro "A" expands to itself without end'],
  ['`ifndef GUARD\n`define GAURD\n`include "t.v"\n`endif', 't.v:4: this file includes itself without end'],
  ['wire [1023:0] p = {1024{a}} * {1024{b}}; assign y = ^p;', 't.v:1: the circuit has more than 1,000,000 gates'],
])('%j is stopped early', async (body, message) => {
  await expect(loadText('t.v', gate(body))).rejects.toThrow(message);
});

test('a macro that uses itself is no fault while nothing uses it', async () => {
  expect(aigColumns((await loadText('t.v', gate('`define A `A\nassign y = a & b;'))).aig)).toEqual(['0001']);
});

test('Yosys is stopped when its steps are spent, and works afterwards', async () => {
  const endless = gate('function f (input n); while (n) f = n; endfunction localparam P = f(1);');
  const run = (text: string) => runYosys({ script: ['read_verilog t.v'], files: new Map([['t.v', text]]), steps: 3e6 });
  expect([(await run(endless)).outcome, (await run(gate(''))).outcome]).toEqual(['exhausted', 'done']);
});

test('a value for a parameter that is not there is refused', async () => {
  await expect(loadText('t.v', gate('assign y = a;'), { parameters: { W: '1' } })).rejects.toThrow(
    't.v:1: the module "t" has no parameter "W"',
  );
});

test('names of files and modules stay names, whatever is in them', async () => {
  const text = 'module \\t;#" (input \\a;é , output \\"y\\ ); assign \\"y\\ = !\\a;é ; endmodule';
  const { aig } = await loadText('-a b; "c"\nhelp.v', text);
  expect([aig.name, portsOf(aig).inputs, portsOf(aig).outputs, aigColumns(aig)]).toEqual([
    't;#"',
    ['a;é'],
    ['"y\\'],
    ['10'],
  ]);
});

test('Verilog is read as UTF-16 with CRLF, and as gzipped Latin-1 with CR, whatever the file is called', async () => {
  const text = '// größer\nmodule t (input \\é ,\tinput b, output y);\nassign\u00a0y = \\é & !b;\nendmodule';
  const forms = [
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    gzipSync(Buffer.from(text.replaceAll('\n', '\r'), 'latin1')),
  ];
  for (const bytes of forms) {
    const { aig } = await loadDesign({ name: 'wrong.blif', bytes });
    expect([aig.inputs, aigColumns(aig)]).toEqual([['é', 'b'], ['0100']]);
  }
});

test('a hierarchy that doubles at each level is refused before it is flattened', async () => {
  await expect(loadText('t.v', nested(22, 2).v)).rejects.toThrow('t.v:1: the circuit has more than 1,000,000 gates');
});

test('files that are given together are sorted into designs by what each needs', () => {
  const [a, b] = ['a.v', 'b.v'].map((name) => textFile(name, gate('part p (a, y);')));
  const part = textFile('part.v', 'module part (input a, output y); assign y = a; endmodule');
  const [header, bench] = [textFile('d.vh', '`define D'), textFile('bench.v', 'module bench; t dut(); endmodule')];
  const names = (...args: Parameters<typeof groupFiles>) =>
    groupFiles(...args).map((design) => [design, ...(design.sources ?? [])].map(({ name }) => name).join());
  expect(names([a, b])).toEqual(['a.v', 'b.v']);
  expect(names([part, bench, a, header, b, textFile('c.blif', '.model c')])).toEqual([
    'a.v,part.v,d.vh',
    'b.v,part.v,d.vh',
    'c.blif',
  ]);
  expect(names([part], a)).toEqual(['a.v,part.v']);
  expect(names([a], { ...a, sources: [part] })).toEqual(['a.v,part.v']);
  expect(names([b], a)).toEqual(['b.v']);
});

testNeeding('shared')('the ISCAS circuits in Verilog compile and prove', async () => {
  for (const name of ['c432', 'c880', 's27', 's382']) {
    expect((await compile(benchmarkFile(`iscas-verilog/${name}.v`), FAST)).report.proved).toBe(true);
  }
});
