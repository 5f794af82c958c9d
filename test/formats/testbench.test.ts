import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { readBack } from '../../src/devices/fabric/bits/read-back.ts';
import { compile } from '../../src/flow/compile.ts';
import { testbenchSource } from '../../src/flow/export.ts';
import { DEFAULT_COMPILE_OPTIONS } from '../../src/flow/options.ts';
import type { DesignFile } from '../../src/flow/reports.ts';
import { encodeText } from '../../src/formats/text.ts';
import { testNeeding } from '../support/needs.ts';
import { selfCheck } from '../support/self-check.ts';

const withIcarus = testNeeding('icarus');
const file = (text: string, name = 'design.v') => ({ name, bytes: encodeText(text) });

/** Compiles the design, and gives a function that runs its read-back beside the source with one edit. */
async function compiled(text: string, rest: Partial<DesignFile> = {}) {
  const { report, configuration } = await compile(
    { ...file(text), ...rest },
    { ...DEFAULT_COMPILE_OPTIONS, effort: 'fast' },
  );
  return (from = '', to = '', changes: Partial<DesignFile> = {}) => {
    expect(text).toContain(from);
    const source = testbenchSource({ ...file(text.replace(from, () => to)), ...rest, ...changes }, report.assumptions);
    return selfCheck(readBack(configuration), { ...source, cycles: 600 });
  };
}

const PASSES = { status: 0, output: expect.stringMatching(/^PASS: [1-9]/m) };
const fails = (cause: string) => ({ status: 1, output: expect.stringMatching(new RegExp(`FAIL: ${cause}`)) });
const differs = (port: string) => fails(`${port} differs in cycle \\d+`);

for (const name of ['multiplier', 'traffic', 'uart', 'clocks', 'memory']) {
  withIcarus(`the read-back of ${name}.v agrees with its source in every bit`, async () => {
    const run = await compiled(readFileSync(new URL(`../fixtures/export/${name}.v`, import.meta.url), 'utf8'));
    expect(run()).toEqual({ status: 0, output: expect.stringMatching(/^PASS: [1-9].*\n$/) });
  });
}

withIcarus('buses of any range, odd names, parameters, macros and includes reach the source', async () => {
  const run = await compiled(
    `\`include "op.vh"
    module \\my-top #(parameter W = 2) (input signed [W-1:0] a, input [0:2] bit, input [5:4] \\b+c , input \\d[0] , \\d[1] , unused,
      output [W+1:0] \\y%d , output [1:3] z);
      assign \\y%d = a \`OP \`K;
      assign z = bit + \\b+c + {\\d[0] , \\d[1] };
    endmodule`,
    { sources: [file('`define OP *\n', 'inc/op.vh')], parameters: { W: '4' }, defines: { K: '3' } },
  );
  expect(run()).toEqual(PASSES);
  expect(run('bit + ', 'bit - ')).toEqual(differs('z'));
  expect(run('', '', { defines: { K: '2' } })).toEqual(differs('y%d'));
  expect(run('', '', { parameters: {} })).toEqual(fails('a has 2 bits in the source and 4'));
});

withIcarus('a source that holds x until its reset passes, and one whose reset or count differs fails', async () => {
  const run = await compiled(`module m(input clk, rst_n, output reg idle, output reg [6:0] n);
    always @(posedge clk or negedge rst_n) if (!rst_n) n <= 0; else n <= #1 n + 1;
    always @* if (n == 0) idle = 1; else idle = 0;
  endmodule`);
  expect(run()).toEqual(PASSES);
  expect(run(' or negedge rst_n')).toEqual(differs('idle'));
  expect(run('n + 1', 'n + 1 + (n == 120)')).toEqual(differs('n'));
});

withIcarus('an asynchronous reset that is made of two inputs is held across an edge', async () => {
  const run = await compiled(`module m(input clk, a, b, d, output reg q);
    wire clear = a ^ b;
    always @(posedge clk or posedge clear) if (clear) q <= 0; else q <= d;
  endmodule`);
  expect(run()).toEqual(PASSES);
});

withIcarus('the reset of a divided clock is held as one, so its counter gets far', async () => {
  const run = await compiled(`module m(input clk, rst_n, output reg [5:0] n);
    reg half;
    always @(posedge clk or negedge rst_n) if (!rst_n) half <= 0; else half <= ~half;
    always @(posedge half or negedge rst_n) if (!rst_n) n <= 9; else n <= n + 1;
  endmodule`);
  expect(run()).toEqual(PASSES);
  expect(run('n + 1', 'n + 1 + (n == 60)')).toEqual(differs('n'));
  expect(run('n <= 9', 'n <= 8')).toEqual(differs('n'));
});

withIcarus('both edges, two clocks, and divided and gated clocks run without races, and are told apart', async () => {
  const run = await compiled(`module m(input c1, c2, en, rst, d, output reg p, f, g, output reg [2:0] n, k);
    initial begin p = 1; f = 0; g = 0; n = 5; k = 0; end
    reg half = 0;
    wire gated = c2 & en;
    always @(posedge c1) begin p <= d; half <= ~half; end
    always @(negedge c1) f <= d ^ f;
    always @(posedge half) n <= rst ? 0 : n + p;
    always @(negedge gated) k <= k + 1;
    always @(posedge c2) g <= p;
  endmodule`);
  expect(run()).toEqual(PASSES);
  expect(run('posedge c2', 'posedge c1')).toEqual(differs('g'));
  expect(run('d ^ f', 'p ^ f')).toEqual(differs('f'));
  expect(run('c2 & en', 'c2')).toEqual(differs('k'));
  expect(run('n = 5', 'n = 4')).toEqual(differs('n'));
});

withIcarus('unknown bits are left out with a word, and a run that compares nothing fails', async () => {
  const run = await compiled(`module m(input a, output [1:0] y); assign y = {1'b0, ~a}; endmodule`);
  expect(run("1'b0", "1'bx")).toEqual({
    status: 0,
    output: expect.stringMatching(/^WARNING: 1 of the 2 bits of y.*\nPASS: 1 /),
  });
  expect(run("{1'b0, ~a}", "2'bx")).toEqual(fails('nothing was compared'));
  expect(run('assign', 'initial $finish; assign')).toEqual(fails('the source ended the simulation'));
});
