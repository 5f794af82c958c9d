/** Asynchronous resets on derived clocks, against Icarus running the source. */
import { expect, test } from 'vitest';
import { mapToLuts } from '../../src/core/map/map-to-luts.ts';
import { Random } from '../../src/core/support/random.ts';
import { GLOBAL_CLOCKS } from '../../src/devices/fabric/architecture.ts';
import { exportConfiguration } from '../../src/flow/export.ts';
import { MAX_CLOCKS } from '../../src/formats/limits.ts';
import { writeVerilog } from '../../src/formats/write-verilog.ts';
import { yosysWrites } from '../support/behaviour.ts';
import { compiled, textFile } from '../support/flows.ts';
import { runIcarus } from '../support/icarus.ts';
import { testNeeding } from '../support/needs.ts';
import { loadText, readText } from '../support/netlist-text.ts';

const flop = (q: string, clock: string, value: string | number, next: string, reset = 'posedge rst'): string =>
  `always @(${clock} or ${reset}) if (${reset.replace('posedge ', '').replace('negedge ', '!')}) ${q} <= ${value}; else ${q} <= ${next};`;
const counter = (clock: string, start = '', reset?: string): string =>
  `reg [3:0] n${start}; assign y = n; ${flop('n', clock, 9, 'en ? n + 1 : n', reset)}`;
const divider = (value: number, reset?: string): string => `reg h; ${flop('h', 'posedge clk', value, '~h', reset)}`;

const BODIES = {
  'a divided clock': divider(0) + counter('posedge h'),
  'a divided clock that the reset raises': divider(1) + counter('posedge h'),
  'a start value other than the reset value': divider(0) + counter('negedge h', ' = 3'),
  'an inverted reset': `wire rst_n = ~rst; ${divider(0, 'negedge rst_n')}${counter('posedge h', '', 'negedge rst_n')}`,
  'a gated clock': `reg g = 0; always @(negedge clk) g <= ~g; wire gated = clk & g; ${counter('posedge gated')}`,
  'a ripple counter': `reg a, b, c, d; assign y = {d, c, b, a};
    ${flop('a', 'posedge clk', 1, '~a')} ${flop('b', 'negedge a', 0, '~b')}
    ${flop('c', 'posedge b', 1, 'c ^ en')} ${flop('d', 'negedge c', 1, '~d')}`,
  'a synchronized reset': `reg s; ${flop('s', 'negedge clk', 1, '0')} ${divider(0, 'posedge s')}${counter('posedge h', '', 'posedge s')}`,
};

/** One input changes at a time, so that resets of every length, down to none of the clock's edges, occur. */
function stimuli(): string {
  const random = new Random(1);
  let isReset = true;
  return Array.from({ length: 600 }, () => {
    const togglesReset = random.below(isReset ? 3 : 40) === 0;
    isReset = isReset !== togglesReset;
    const name = togglesReset ? 'rst' : random.below(5) === 0 ? 'en' : 'clk';
    return `#1 ${name} = ~${name}; #1 $display("%b %b", expected, actual);`;
  }).join('\n');
}

function expectAlike(source: string, files: Record<string, string>, module: string): void {
  // The source is told of the reset at power-up, as a chip's flip-flops are; the copy sees no edge of it.
  const testbench = `module testbench;
    reg clk = 0, rst = 1, en = 1, on = 0; wire [3:0] expected, actual;
    source s(.clk(clk), .rst(rst & on), .en(en), .y(expected));
    ${module} c(.clk(clk), .rst(rst), .en(en), .y(actual));
    initial begin #1 on = 1; ${stimuli()} end
  endmodule`;
  const rows = runIcarus({ 'source.v': source, ...files, 'testbench.v': testbench }, '-g2012').map((row) =>
    row.split(' '),
  );
  expect(rows.map(([, actual]) => actual).join(' ')).toBe(rows.map(([expected]) => expected).join(' '));
  expect(new Set(rows.map(([expected]) => expected)).size).toBeGreaterThan(5);
}

for (const [name, body] of Object.entries(BODIES)) {
  testNeeding('icarus', 'yosys')(`resets of any length act as in the source, with ${name}`, async () => {
    const source = `module source(input clk, input rst, input en, output [3:0] y); ${body} endmodule`;
    const json = `${yosysWrites(source, 'proc; techmap; opt_clean; rename source copy; write_json t.json', ['t.json'])['t.json']}`;
    const design = await loadText('t.json', json);
    expect(design.assumptions.join()).not.toMatch(/held across/);
    expectAlike(source, { 'copy.v': writeVerilog(mapToLuts(design.aig, { lutSize: 4 })) }, 'copy');
    const { configuration } = await compiled(textFile('t.json', json));
    expectAlike(source, exportConfiguration(configuration, 'verilog'), 'top');
  });
}

const blif = (...cells: string[]) =>
  readText('t.blif', '.model t', '.inputs clk r s d', '.outputs q', '.latch d h re clk 0', ...cells, '.end');

test('on a clock from a pad, a reset is logic, and that is an assumption', () => {
  const { aig, assumptions } = blif('.names clk n', '0 1', '.subckt FDC C=n CLR=r D=d Q=q');
  expect(aig.flipFlops.map(({ name }) => name)).toEqual(['h', 'q$state']);
  expect(assumptions).toEqual([expect.stringMatching(/held across a clock edge/)]);
});

test('a control that is tied off costs no flip-flop and no assumption', () => {
  const { aig, assumptions } = blif('.names zero', '.subckt FDCP C=h CLR=zero PRE=zero D=d Q=q');
  expect([aig.flipFlops.length, assumptions]).toEqual([2, []]);
  expect(blif('.names zero', '.subckt FDCP C=h CLR=r PRE=zero D=d Q=q').aig.flipFlops).toHaveLength(3);
});

test.each([
  [['.subckt FDCP C=h CLR=r PRE=s D=d Q=q'], /t.blif:5: "q" has both .* derived clock "h"/],
  [['.subckt $_ALDFF_PP_ C=h L=r AD=s D=d Q=q'], /t.blif:5: "q" has an asynchronous load/],
  [['.subckt FDC C=clk CLR=x D=d Q=q', '.names q s x', '11 1'], /t.blif:5: "q" resets itself/],
  [['.subckt FDC C=h CLR=r D=d Q=x', '.param INIT 1', '.latch d q re x 0'], /t.blif:5: "x" .* to 0 but starts at 1/],
])('what plain flip-flops cannot do is refused: %j', (cells, message) => {
  expect(() => blif(...cells)).toThrow(message);
});

test('a reset that would be one clock too many is refused at its register', () => {
  expect(MAX_CLOCKS).toBe(GLOBAL_CLOCKS);
  const ripple = (stages: number) =>
    blif(
      ...Array.from({ length: stages }, (_, i) => `.subckt FDC C=${i ? `x${i}` : 'h'} CLR=r D=d Q=x${i + 1}`),
      `.conn x${stages} q`,
    );
  expect(ripple(6).aig.flipFlops).toHaveLength(13);
  expect(() => ripple(7)).toThrow(/t.blif:5: .* "r" of "x1" needs a clock of its own/);
});
