import { expect, test } from 'vitest';
import { aigColumns, portsOf, readText } from '../support/netlist-text.ts';

const bench = (...body: string[]) => readText('t.bench', 'INPUT(a)', 'input ( b )', 'INPUT(c)', 'OUTPUT(y)', ...body);

test.each([
  ['AND(a, b, c)', '00000001'],
  ['nand(a,b)', '11101110'],
  ['OR(a, b)', '01110111'],
  ['NOR(a,\n b,\n c)', '10000000'],
  ['XOR(a, b, c)', '01101001'],
  ['XNOR(a, b)', '10011001'],
  ['NOT(c)', '11110000'],
  ['BUFF(b)', '00110011'],
  ['MUX(a, b, c)', '00100111'],
  ['LUT 0x2 ( c, a )', '00001010'],
  ['vdd', '11111111'],
  ['gnd', '00000000'],
])('y = %s is read as its function', (gate, column) => {
  expect(aigColumns(bench(`y = ${gate}`).aig)).toEqual([column]);
});

test('a DFF is on the implicit clock, and may feed itself', () => {
  const { aig } = bench('y = DFF(n)', 'n = NOT(y)');
  expect(portsOf(aig).flipFlops).toEqual([{ name: 'y', hasClock: false, edge: 'rising', start: 0 }]);
  expect(aigColumns(aig)).toEqual(['0000000011111111', '1111111100000000']);
});

test.each([
  ['y = MAJ(a, b, c)', 't.bench:5: unknown gate "MAJ"'],
  ['y = NOT(a, b)', 't.bench:5: NOT takes 1'],
  ['y = AND()', 't.bench:5: AND takes at least 1'],
  ['y = AND(a,, b)', 't.bench:5: expected'],
  ['y = AND(a, b) z = OR(a, b)', 't.bench:5: expected'],
  ['y = DFF(a, b)', 't.bench:5: the flip-flop "y"'],
  ['y = LUT 0x1ff (a, b)', 't.bench:5: "0x1ff" is not'],
  ['y = AND(a, b', 't.bench:5: the file is cut short'],
  ['y = AND(a, y)', 't.bench:5: combinational loop: "y" → "y"'],
  ['', 't.bench:4: nothing drives "y"'],
])('%j is refused with its line and cause', (line, message) => {
  expect(() => bench(line)).toThrow(message);
});
