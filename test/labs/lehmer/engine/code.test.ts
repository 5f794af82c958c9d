import { expect, test } from 'vitest';
import { Random } from '../../../../src/core/support/random.ts';
import { upTo } from '../../../../src/core/support/up-to.ts';
import {
  bitsInOrder,
  groupDigits,
  lehmerCode,
  OrderCode,
  permutationOf,
} from '../../../../src/labs/lehmer/engine/code.ts';
import { buildDecoder, countGates } from '../../../../src/labs/lehmer/engine/decoder.ts';
import { writeDecoderVerilog } from '../../../../src/labs/lehmer/engine/write-decoder-verilog.ts';
import { runIcarus } from '../../../support/icarus.ts';
import { testNeeding } from '../../../support/needs.ts';

const SIZES = [2, 3, 4, 5, 6, 7, 8];

function permutations(values: readonly number[]): number[][] {
  if (values.length === 0) return [[]];
  return values.flatMap((first, i) => permutations(values.toSpliced(i, 1)).map((rest) => [first, ...rest]));
}

test('L([57024631]) is 56012210, as in the paper', () => {
  expect(lehmerCode([5, 7, 0, 2, 4, 6, 3, 1]).join('')).toBe('56012210');
  expect(permutationOf([5, 6, 0, 1, 2, 2, 1, 0]).join('')).toBe('57024631');
});

test('4-, 5- and 6-LUTs store 12, 26 and 55 bits', () => {
  expect([4, 5, 6].map((lutSize) => (1 << lutSize) - bitsInOrder(lutSize))).toEqual([12, 26, 55]);
});

test('digits are grouped as in figure 4', () => {
  const written = (lutSize: number) =>
    groupDigits(lutSize)
      .map(({ digits }) => digits.toSorted((a, b) => b - a).join(''))
      .join(' ');
  expect(SIZES.map(written)).toEqual(['0', '1 0', '2 1 0', '3 2 1 0', '4 30 2 1', '5 41 3 20', '6 52 4 31 0']);
});

test('digits of radix 3 and 6 are merged as in the paper’s table', () => {
  const code = new OrderCode(6);
  const digits = upTo(16).map((merged) => lehmerCode(code.orderFor(merged << 1)));
  expect(digits.map((each) => each[0]).join('')).toBe('0004111522243335');
  expect(digits.map((each) => each[3]).join('')).toBe('0120012001210121');
});

test.each(SIZES)('every value of the bits of a %i-LUT has an order', (lutSize) => {
  const code = new OrderCode(lutSize);
  const all = upTo(1 << code.bitCount);
  expect(all.filter((bits) => code.bitsOf(code.orderFor(bits)) !== bits)).toEqual([]);
  expect(all.filter((bits) => new Set(code.orderFor(bits)).size !== lutSize)).toEqual([]);
});

for (const lutSize of SIZES) {
  const which = lutSize <= 7 ? 'every order' : '5,000 orders';
  testNeeding('icarus')(`Icarus finds the decoder of a ${lutSize}-LUT equal to the software on ${which}`, () => {
    const [random, selectBits, code] = [new Random(lutSize), 6, new OrderCode(lutSize)];
    const orders = lutSize <= 7 ? permutations(upTo(lutSize)) : upTo(5000).map(() => random.shuffle(upTo(lutSize)));
    const cases = orders.map((order) => {
      const selects = random
        .shuffle(upTo(1 << selectBits))
        .slice(0, lutSize)
        .sort((a, b) => a - b);
      return order.map((rank) => selects[rank]);
    });
    const pins = upTo(lutSize).map((pin) => `s${pin}`);
    const binary = (selects: number[]) =>
      selects.map((select) => select.toString(2).padStart(selectBits, '0')).join('');
    const testbench = `module testbench;
      reg [${selectBits - 1}:0] ${pins}; wire [${code.bitCount - 1}:0] bits;
      lehmer_decoder decoder (${pins}, bits);
      initial begin
        ${cases.map((selects) => `{${pins}} = ${lutSize * selectBits}'b${binary(selects)}; #1 $display("%0d", bits);`).join('\n')}
      end
    endmodule`;
    const decoder = buildDecoder(lutSize, selectBits);
    const verilog = writeDecoderVerilog(decoder);
    const printed = runIcarus({ 'decoder.v': verilog, 'testbench.v': testbench });
    expect(printed.map(Number)).toEqual(cases.map((selects) => code.bitsOf(selects)));
    expect(verilog.match(/^ {2}wire g\d+ = /gm)).toHaveLength(countGates(decoder).gates);
  });
}
