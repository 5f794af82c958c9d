import fc from 'fast-check';
import { expect, test } from 'vitest';
import { portsOf, readParameters, readValues, writeValues } from '../../../../src/labs/specialize/engine/parameters.ts';
import { loadParameterized } from '../../../../src/labs/specialize/engine/specialize.ts';
import { markedInputs } from '../../../../src/labs/specialize/engine/verilog-marks.ts';
import { textFile } from '../../../support/flows.ts';

const NAMES = ['c[2]', 'c[0]', 'c[1]', 'mode', 'k_0', 'k_1', 'a', 'a1'];
const values = (text: string) => [...readValues({ name: 'v.txt', text }, NAMES)];
const REST = 'mode 0\nk 0\na 0\na1 0\n';

test('a bus’s name stands for its bits, unless an input has that name', () => {
  const list = (text: string) => readParameters({ name: 'p.txt', text }, NAMES);
  expect(list('c\n# a comment\n\n k_1 \r\nc[0]\na')).toEqual([0, 1, 2, 5, 6]);
  expect(() => list('c\nd')).toThrow('p.txt:2: the design has no input or bus named "d"');
  expect(portsOf(['x1', 'x01']).map(({ name }) => name)).toEqual(['x1', 'x01']);
});

test('a listed bit that synthesis removed from its bus is a note, and keeps its place in the value', async () => {
  const file = textFile('t.blif', '.model t\n.inputs x c[1] c[3]\n.outputs y\n.names x c[1] c[3] y\n111 1\n.end');
  const load = (text: string) => loadParameterized(file, { name: 'p.txt', text });
  const { parameters, removed, notes } = await load('c[0]\nc[1]\nc[2]\nc[3]\nc[4]');
  expect(parameters).toEqual([1, 2]);
  expect(notes).toEqual([expect.stringContaining('p.txt names "c[0]", "c[2]", "c[4]", which the design lacks')]);
  const given = (text: string) => [...readValues({ name: 'v.txt', text }, ['c[1]', 'c[3]'], removed)];
  expect(given('c 0b10111')).toEqual([1, 0]);
  expect(given('c[1] 0\nc[2] 1\nc[3] 1')).toEqual([0, 1]);
  for (const name of ['d[0]', 'x[0]', 'c0', 'd'])
    await expect(load(`c[1]\n${name}`)).rejects.toThrow(`p.txt:2: the design has no input or bus named "${name}"`);
});

test('values go to bits by their numbers, in decimal, hexadecimal or binary', () => {
  expect(values('c 6\nmode 0x1\nk 0b10\na 0\na1 1')).toEqual([1, 0, 1, 1, 0, 1, 0, 1]);
  expect(values(`c[0] 1\nc[1] 0\nc[2] 0\n${REST}`).slice(0, 3)).toEqual([0, 1, 0]);
});

test.each([
  [`c 8\n${REST}`, 'v.txt:1: the value of "c" must be a whole number from 0 to 7, not "8"'],
  [`c -1\n${REST}`, 'the value of "c" must be a whole number'],
  [`d 1\n${REST}`, 'v.txt:1: there is no parameter named "d"'],
  [`c\n${REST}`, 'v.txt:1: the parameter "c" has no value'],
  [REST, 'v.txt: the parameter "c" has no value'],
  [`c[0] 1\nc[2] 1\n${REST}`, 'the parameter "c[1]" has no value'],
  [`c 1\nc[1] 1\n${REST}`, 'v.txt:2: "c[1]" already got a value on line 1'],
])('bad values are refused by name: %j', (text, message) => {
  expect(() => values(text)).toThrow(message);
});

test('written values read back the same, whatever the names', () => {
  const names = fc.uniqueArray(fc.stringMatching(/^[ab]{1,2}(_?\d{1,2}|\[\d\]|\d\[\d\])?$/), { maxLength: 12 });
  fc.assert(
    fc.property(names, fc.nat(), (parameters, number) => {
      const bits = Uint8Array.from(parameters, (_, i) => (number >> i) & 1);
      expect(readValues({ name: 'v', text: writeValues(parameters, bits) }, parameters)).toEqual(bits);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('// PARAM marks the inputs on its line, in the top module alone', () => {
  const text = `module inner(input x); // PARAM
    endmodule
    module top #(parameter W = 4) (
      input x, // not a PARAM
      input wire signed [W-1:0] gain, offset, // PARAM: set at start-up
      /* input y, // PARAM */
        key, //PARAM
      output y // PARAM
    );
    input late; // PARAMETER
    endmodule`;
  expect(markedInputs(text, 'top')).toEqual(['gain', 'offset', 'key']);
});
