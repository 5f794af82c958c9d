/** A source becomes the circuit that Icarus runs, or is refused at its line for the true cause. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { proveEqual } from '../../src/core/logic/prove.ts';
import { loadDesign } from '../../src/formats/load-design.ts';
import { readDesign } from '../../src/formats/read-design.ts';
import { icarusTrace, randomSteps, trace, withWakingStep } from '../support/behaviour.ts';
import { testNeeding } from '../support/needs.ts';
import { aigColumns, loadText, portsOf } from '../support/netlist-text.ts';
import { sharedPath } from '../support/outside.ts';
import { judge } from '../support/random-verilog/judge.ts';
import { randomModule } from '../support/random-verilog/modules.ts';

const PORTS = 'input clk, input reset, input [3:0] a, input signed [2:0] s, output [7:0] y';
const module = (body: string): string => `module t (${PORTS});\n${body}\nendmodule\n`;
const DATA = { 'a.hex': '@6 c d// last\n@1 /* then */ 7\r\n8_0 @7 2\n', 'long.hex': '1 2\n3 4\n5 6\n' };

/** Each has every output known. A name ends in the file's extension. */
const SOURCES = {
  'a file over a loop, at addresses out of order.v': `reg [7:0] m [0:7]; integer i;
    initial begin for (i = 0; i < 8; i = i + 1) m[i] = 3 * i; $readmemh("a.hex", m); m[0] = 1; end
    assign y = m[a[2:0]];`,
  'a file that is longer than its range.v': `reg [7:0] m [7:0]; integer i;
    initial begin for (i = 0; i < 8; i = i + 1) m[i] = 9; $readmemh("long.hex", m, 2, 4); end
    assign y = m[a[2:0]];`,
  'memories with negative, signed and narrow addresses.v': `reg [3:0] m [-4:3], n [0:7]; integer i;
    initial for (i = 0; i < 8; i = i + 1) begin m[i - 4] <= i; n[i] <= i; end
    always @(posedge clk) begin m[s] <= a; n[s] <= a; end
    assign y = {m[s] ^ m[-1], n[a[2:0]]};`,
  'a write address that is narrower than its memory.v': `reg [7:0] m [0:7]; integer i;
    initial for (i = 0; i < 8; i = i + 1) m[i] = i;
    always @(posedge clk) m[a[1:0]] <= s;
    assign y = m[a[3:1]];`,
  'a default before marked cases, and items that overlap.sv': `logic [1:0] p, u, f, c;
    always_comb begin p = 1; priority case (1'b1) a[0]: p = s; a[1]: p = ~s; endcase end
    always_comb begin u = 2; unique casez (a) 4'b1???: u = s; 4'b?1??: u = ~s; endcase end
    always @* begin f = 3; (* parallel_case, full_case *) case (1'b1) a[2]: f = s; a[1]: f = 0; endcase end
    always @* begin c = s; case (a[1:0]) // synopsys full_case
      0: c = 0; endcase end
    assign y = {p, u, f, c};`,
  'comparisons with x and z.v': `localparam UNKNOWN = 4'bx; reg k;
    always @* case (a[1:0]) 2'b0x, 2'bz1: k = 1; default: k = s[0]; endcase
    assign y = {^a === 1'bx, a[0] !== 1'bz, a === UNKNOWN, a !== 4'b00x0, k, s};`,
  'conditions that compare with x.v': `reg p, q, r;
    always @* begin p = 0; q = 0; r = 0; if (a == 4'bx) p = 1; if (a[0] != 1'bx) q = 1; if (a != 4'b1x0z) r = 1; end
    assign y = {p, q, r, 5'b0};`,
  'powers.v': `wire signed [3:0] p = 2 ** s, q = s ** 3; assign y = {p, q} ^ a ** 2 ^ 2 ** a;`,
  'bits that only a reset writes.v': `reg [3:0] r = 0, k = 0;
    always @(posedge clk or posedge reset) if (reset) begin : start r <= 4'hc; k <= 5; end else r[1:0] <= a;
    assign y = {r, k};`,
  'a function that two blocks call, with a constant that is narrower than its argument.v': `reg [3:0] p, q; integer i;
    function [3:0] top(input [39:0] x); top = x >> 33 ^ x; endfunction
    task invert(input [3:0] x, output [3:0] z); z = ~x; endtask
    always @* begin invert(a, p); for (i = 0; i < 2; i = i + 1) p = p + top(a) + top(2 ** 35); end
    always @* begin q = top(s); repeat (2) q = q + a; end
    reg [3:0] r = 0;
    always @(posedge clk) for (i = 0; i < 4; i = i + 1) r[i] <= s[i % 3];
    assign y = {p, q ^ r};`,
  'arrays of structures.sv': `typedef struct packed { logic [2:0] hi; logic lo; } pair_t; pair_t [1:0] p;
    always @* begin p = '0; p[1].hi = s; p[0].lo = a[0]; end
    assign y = p;`,
  'branches that cover every value.v': `reg [7:0] r; assign y = r;
    always @* if (a < 4) r = s; else if (a[3]) r = ~s; else if (a[2]) r = a;`,
  'a wide case.v': `reg [7:0] r; assign y = r;
    always @* case ({8{a}}) ${[...'123456789abcde'].map((digit, i) => `32'h${digit.repeat(8)}: r = ${7 * i};`).join(' ')}
      default: r = s; endcase`,
  'a dotted name, a supply, a cell of a library and gates with several outputs.v': `supply1 high;
    inner u (a); buf (y[1], y[2], u.mid); not (y[3], y[4], a[0]); assign y[0] = high & a[3], y[7:5] = s;
    endmodule\n\`celldefine\nmodule inner (input [3:0] a); wire mid = ^a;`,
  'what only a simulation does.v': `reg [7:0] r = 0; assign y = r;
    initial $dumpfile("none.vcd");
    always @(posedge clk) begin r <= r + a; if (s > 3) begin $display("%m at %t", $time); $finish; end end`,
  'a register with set and reset, which slang leaves to the lenient reader.v': `reg [7:0] r = 0; assign y = r; wire set = 0;
    always @(posedge clk or posedge reset or posedge set) if (reset) r <= 0; else if (set) r <= 255; else r <= r + a;`,
};

for (const [name, body] of Object.entries(SOURCES)) {
  testNeeding('icarus')(`${name} does what Icarus says`, async () => {
    const [file, text] = [`t${name.slice(name.lastIndexOf('.'))}`, module(body)];
    const { aig, assumptions } = await loadText(file, text, { top: 't' }, DATA);
    const steps = withWakingStep(randomSteps(aig.inputs, 150));
    const outputs = aig.outputs.map(({ name }) => name);
    const expected = icarusTrace({ [file]: text, ...DATA }, 't', aig, steps);
    expect(trace(aig, outputs, steps).slice(1)).toEqual(expected.slice(1));
    expect(assumptions.some((sentence) => sentence.includes('lenient'))).toBe(name.includes('lenient'));
  });
}

testNeeding('icarus')('the read-back of a random module does what Icarus says of its source', async () => {
  for (let seed = 1; seed <= 24; seed++) {
    const verdict = await judge(randomModule(seed).files);
    expect(verdict, `seed ${seed}`).toMatchObject({ outcome: 'same' });
    expect('bits' in verdict && verdict.bits).toBeGreaterThan(100);
  }
});

testNeeding('icarus')('the judge of random modules sees a difference', async () => {
  const text = module('reg [7:0] r; assign y = r; always @(a) r = a + s;');
  expect(await judge({ 't.v': text }, 't')).toMatchObject({ outcome: 'different' });
});

testNeeding('shared')('sources that are easy to misread equal the circuits that come with them', async () => {
  const file = (name: string) => ({ name, bytes: readFileSync(sharedPath('inputs', name)) });
  const names = [
    'fill-then-readmem.v',
    'readmem-last-first.v',
    'func-const.v',
    'priority-default.sv',
    'struct-array-write.sv',
  ];
  for (const name of names) {
    const { aig } = await loadDesign({ ...file(name), sources: ['fill.hex', 'last-first.hex'].map(file) });
    const wanted = file(name.replace(/\.s?v$/, '.want.blif'));
    const { luts } = readDesign(wanted.name, wanted.bytes);
    expect(luts && (await proveEqual(aig, luts)), name).toEqual({ verdict: 'proved' });
  }
});

test.each([
  [
    'reg [7:0] r; assign y = r;\nalways @(clk) r <= a;',
    /^The sensitivity list on line 3 has no edge and leaves out "a"/,
  ],
  [
    'reg [7:0] r; assign y = r; function f(input x); f = x ^ s[0]; endfunction\nalways @(a[0] or clk) r = f(clk) + a[1];',
    /on line 3 .* leaves out "a", "s"/,
  ],
  ['reg [7:0] r = 0; assign y = r;\nalways @(posedge clk) r <= #1 a;', /^Delays, as on line 3, were left out/],
  ["assign y = a[0] ? a :\n8'bx;", /^Unknown values \(x\), as on line 2/],
  ['\nassign y = a[s +: 2];', /^Unknown values \(x\), as on line 3/],
  ['\nwire #2 w = a[0]; assign y = w;', /^Delays, as on line 3/],
  ['\nassign y = a / s;', /^Unknown values \(x\), as on line 3/],
  ["\nassign y = a === 4'bx;", /comparison with x or z, as on line 3, never matches/],
  ['assign y = a;\n`ifndef SYNTHESIS\nassign y = 0;\n`endif', /marked for simulation only, as on line 3/],
  [
    'reg [7:0] r; assign y = r;\nalways @* (* full_case *) case (a) 0: r = s; 1: case (s[1:0]) 0, 1: r = 0; 2, 3: r = 1; endcase endcase',
    /holds "r\[0\]" \(on line 3\) in a latch/,
  ],
])('%j is read, with an assumption', async (body, assumption) => {
  expect((await loadText('t.v', module(body))).assumptions).toContainEqual(expect.stringMatching(assumption));
});

test('a source that leaves nothing open has no assumption', async () => {
  const body = `reg [3:0] r, t; parameter P = 1; wire [7:0] twice = {a, a};
    always @(a or s) begin t = a ^ P; r = t + s; end
    assign y = {twice[2 * a[1:0] +: 2], a[s[1:0]], s / (a | 1), r};`;
  expect((await loadText('t.v', module(body))).assumptions).toEqual([]);
});

test.each([
  ['reg [7:0] r; assign y = r;\nalways_comb if (a < 15) r = s;', /^t.sv:3: "r\[0\]" is a level-sensitive latch/],
  [
    'reg p, q; assign y = {p, q};\nalways @* begin if (s) p = 1; unique case (a) 0: q = s; endcase end',
    /^t.sv:3: "p" is a level/,
  ],
  ['\nnmos (y[0], a[0], a[1]); assign y[7:1] = 0;', /^t.sv:3: this nmos is a switch/],
  ['reg r; assign y = r;\ninitial r = a[0];', /^t.sv:3: an initial value must be constant/],
  [
    'logic r, k; assign y = r, k = a[0];\ninitial if (k) r = 1; else r = 0;',
    /^t.sv:3: an initial value must be constant/,
  ],
  ['\nlogic r = a[0] & a[1]; assign y = r;', /^t.sv:3: an initial value must be constant/],
  ['reg r; assign y = r;\ninitial begin r = 1; #5 r = 0; end', /^t.sv:3: this initial block waits/],
  ['reg r; assign y = r;\nalways @(posedge clk) begin r <= 1; @(posedge clk) r <= 0; end', /^t.sv:3: this block waits/],
  [
    'reg r; assign y = r;\nalways @(posedge clk, posedge reset) r <= reset ? 0 : a[0];',
    /^t.sv:3: a block with several edges/,
  ],
  [
    'part u (a, y); endmodule\nmodule part (input [3:0] a, output [7:0] y);\nwire w;\nassign w = a[0], w = a[1], y = w;',
    /^t.sv:4: "u.w" has two drivers/,
  ],
  [
    'part u (a, y); endmodule\nmodule part (input [3:0] a, output reg y);\nlogic k; assign k = a[0];\ninitial y = k;',
    /^t.sv:5: an initial value must be constant/,
  ],
  ['\ntri1 w; assign y = w;', /^t.sv:3: a tri1 net cannot become logic/],
  ['\nassign y = a * 1.5;', /^t.sv:3: Yosys cannot make logic of this line$/],
  ['reg [7:0] m [0:1]; assign y = m[a[0]];\ninitial $readmemh("bad.hex", m);', /^bad.hex:2: "0g" is neither a word/],
  ['assign y = a; endmodule\nmodule t (output y); assign y = 0;', /^t.sv:3: duplicate definition of "t"/],
])('%j is refused', async (body, message) => {
  await expect(loadText('t.sv', module(body), {}, { 'bad.hex': '1\n0g\n' })).rejects.toThrow(message);
});

test('a package is imported in a header or a body, and ports keep the order of the source', async () => {
  const text = `package p; localparam logic [1:0] TWO = 2; endpackage package q; localparam ONE = 1; endpackage
    module t import p::*; (input z, input [1:0] m, output y, output b); import q::*; assign y = m == TWO, b = z ^ ONE; endmodule`;
  const { aig } = await loadText('t.sv', text);
  expect([portsOf(aig).inputs, portsOf(aig).outputs]).toEqual([
    ['z', 'm[0]', 'm[1]'],
    ['y', 'b'],
  ]);
  expect(aigColumns(aig)).toEqual(['00001100', '10101010']);
});

test("a vendor's primitives stand beside procedures, and a pin attribute gets a note", async () => {
  const text = `module t ((* PACKAGE_PIN = "W5" *) input c, input a, output y, output reg q = 1);
    wire clk; BUFG b (.I(c), .O(clk)); LUT1 #(.INIT(2'b01)) l (.I0(a), .O(y)); always @(posedge clk) q <= y; endmodule`;
  const { aig, notes } = await loadText('t.v', text);
  expect(aigColumns(aig)[0]).toBe('11001100');
  expect(notes).toEqual([expect.stringContaining('"PACKAGE_PIN"')]);
});
