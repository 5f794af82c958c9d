import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testNeeding } from '../support/needs.ts';
import { aigColumns, networkColumns, portsOf, readText } from '../support/netlist-text.ts';
import { runAbc, scratchFolder } from '../support/outside.ts';

const blif = (...body: string[]) => readText('t.blif', '.model t', '.inputs a b', '.outputs y', ...body, '.end');

test.each([
  ['an on-set', ['.names a b y', '10 1'], '0100'],
  ['an off-set', ['.names a b y', '0- 0', '-0 0'], '0001'],
  ['an empty cover', ['.names y'], '0000'],
  ['an empty cover with inputs', ['.names a b y'], '0000'],
  ['a constant 1', ['.names y', ' 1'], '1111'],
  ['a constant 0', ['.names y', ' 0'], '0000'],
  ['one signal on two pins', ['.names a a y', '10 1', '11 1'], '0101'],
  ['continued lines', ['.names a \\', '  b \\ # why not', 'y', '1\\', '1 1'], '0001'],
  ['tabs and capitals', ['.NAMES\ta\tb\ty', '01\t1'], '0010'],
  ['a .conn', ['.conn b y'], '0011'],
  ['a Yosys gate', ['.subckt $_ORNOT_ A=a B=b Y=y'], '1101'],
])('%s is read as its function', (_, body, column) => {
  const { aig, luts } = blif(...body);
  expect(aigColumns(aig)).toEqual([column]);
  expect(luts && networkColumns(luts)).toEqual([column]);
});

test('the LUTs are the .names, unswept, with their pin order and their place in the file', () => {
  const { luts, lutFileOrder } = blif('.names n a y', '11 1', '.names b a n', '10 1', '.names a dead', '1 1');
  expect(luts?.luts.map(({ name, inputs }) => [name, ...inputs])).toEqual([
    ['n', 1, 0],
    ['y', 2, 0],
    ['dead', 0],
  ]);
  expect(lutFileOrder).toEqual([1, 0, 2]);
});

test('any cover is true exactly where a row matches, also with one signal on several pins', () => {
  const cube = fc.string({ unit: fc.constantFrom('0', '1', '-'), minLength: 7, maxLength: 7 });
  const pins = fc.array(fc.nat(5), { minLength: 7, maxLength: 7 });
  fc.assert(
    fc.property(fc.array(cube, { maxLength: 30, size: 'max' }), pins, (cubes, inputs) => {
      const rows = cubes.map((row) => `${row} 1`);
      const { aig } = readText(
        't.blif',
        '.inputs 0 1 2 3 4 5',
        '.outputs y',
        `.names ${inputs.join(' ')} y`,
        ...rows,
        '.end',
      );
      const matches = (row: string, address: number) =>
        inputs.every((input, pin) => row[pin] !== `${~(address >> input) & 1}`);
      const column = Array.from({ length: 64 }, (_, address) => Number(cubes.some((row) => matches(row, address))));
      expect(aigColumns(aig)).toEqual([column.join('')]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a cover too wide for a LUT leaves the design to be mapped', () => {
  const names = 'a b c d e f g h i j';
  const design = readText(
    't.blif',
    `.inputs ${names}`,
    '.outputs y',
    `.names ${names} y`,
    '1111111111 1',
    '000000000- 1',
    '.end',
  );
  expect(design.luts).toBeUndefined();
  expect([...aigColumns(design.aig)[0].matchAll(/1/g)].map((match) => match.index)).toEqual([0, 512, 1023]);
});

test.each([
  ['', false, 'rising', 0],
  ['1', false, 'rising', 1],
  ['2', false, 'rising', 0],
  ['re b', true, 'rising', 0],
  ['fe b 1', true, 'falling', 1],
  ['fe NIL 3', false, 'falling', 0],
])('.latch a y %s has its clock, edge and start value', (rest, hasClock, edge, start) => {
  expect(portsOf(blif(`.latch a y ${rest}`).aig).flipFlops).toEqual([{ name: 'y', hasClock, edge, start }]);
});

test('a lone .clock is the implicit clock, and several become inputs', () => {
  expect(blif('.clock c', '.latch a y re c 0').aig.inputs).toEqual(['a', 'b']);
  expect(blif('.clock c d', '.latch a q re c 0', '.latch q y re d 0').aig.inputs).toEqual(['a', 'b', 'c', 'd']);
});

test('each instance of a model has its own signals, even where the top model comes last', () => {
  const { aig } = readText(
    't.blif',
    ...['.model nand', '.inputs p q', '.outputs r', '.names p q t', '11 1', '.names t r', '0 1', '.end'],
    ...['.model top', '.inputs a b', '.outputs y', '.subckt nand p=a q=b r=t', '.subckt nand p=a q=t r=u'],
    ...['.subckt nand q=b p=t r=v', '.subckt nand p=u q=v r=y', '.end'],
  );
  expect([aig.name, ...aigColumns(aig)]).toEqual(['top', '0110']);
});

test("don't-cares and delays are skipped with a note", () => {
  const design = blif(
    '.default_input_arrival 0 0',
    '.names a b y',
    '11 1',
    '.exdc',
    '.inputs a b',
    '.outputs y',
    '.names a y',
    '0 1',
  );
  expect(aigColumns(design.aig)).toEqual(['0001']);
  expect(design.notes.join()).toMatch(/Timing.*exdc/);
});

test('a missing .end is noted', () => {
  expect(readText('t.blif', '.model t', '.inputs a', '.outputs a').notes.join()).toMatch(/cut short/);
});

test.each([
  [['.names a y', '1 1', '.names b y', '1 1'], 't.blif:6: "y" has two drivers: here and on line 4'],
  [['.names y', '.names y a', '1 1'], 't.blif:5: "a" has two drivers'],
  [['.names a c y', '11 1'], 't.blif:4: nothing drives "c"'],
  [['.latch a y re c 0'], 't.blif:4: nothing drives "c"'],
  [
    ['.names q y', '1 1', '.names y p', '1 1', '.names p q', '0 1'],
    't.blif:4: combinational loop: "y" → "p" → "q" → "y"',
  ],
  [['.latch a y ah b 0'], 't.blif:4: "y" is a level-sensitive latch'],
  [['.subckt $_DLATCH_P_ D=a E=b Q=y'], 't.blif:4: "y" is a level-sensitive latch'],
  [['.subckt $_TBUF_ A=a E=b Y=y'], 't.blif:4: "y" is tri-state'],
  [['.subckt adder a=a sum=y'], 't.blif:4: unknown cell "adder"'],
  [['.subckt m p=a r=y', '.end', '.model m', '.inputs p', '.outputs r', '.blackbox'], 't.blif:4: "m" is a black box'],
  [['.subckt m z=y', '.end', '.model m'], 't.blif:4: the model "m" has no port "z"'],
  [['.subckt t a=a b=b y=y'], 't.blif:1: recursive hierarchy'],
  [['.names a b y', '11 1', '00 0'], 't.blif:6: this cover has rows for both 1 and 0'],
  [['.names a b y', '111 1'], 't.blif:5: the row "111 1"'],
  [['.names a b y', '1x 1'], 't.blif:5: the row "1x 1"'],
  [['.latch a y 7'], 't.blif:4: the start value "7"'],
  [['.frobnicate'], 't.blif:4: unknown directive'],
])('%j is refused with its line and cause', (body, message) => {
  expect(() => blif(...body)).toThrow(message);
});

test.each(['.names a b y\n1', '.names a b y', '.names a \\', '.latch a'])(
  'a file that stops at %j is cut short',
  (end) => {
    expect(() => readText('t.blif', '.model t', '.inputs a b', '.outputs y', end)).toThrow(/^t.blif:\d: .*cut short/);
  },
);

test('a hierarchy that doubles at each level is refused before it is flattened', () => {
  const models = Array.from({ length: 60 }, (_, i) => `.model m${i}\n.subckt m${i + 1}\n.subckt m${i + 1}\n.end`);
  expect(() => readText('t.blif', ...models, '.model m60', '.end')).toThrow('more than 1,000,000 gates');
});

test('a hierarchy may have 256 levels and no more', () => {
  const nested = (levels: number) =>
    readText(
      't.blif',
      ...Array.from({ length: levels - 1 }, (_, i) => `.model m${i}\n.subckt m${i + 1}\n.end`),
      `.model m${levels - 1}`,
      '.end',
    );
  expect(nested(256).aig.name).toBe('m0');
  expect(() => nested(257)).toThrow('257 levels');
});

test('a chain of 100,000 gates is read, even listed backwards', () => {
  const gates = Array.from({ length: 100_000 }, (_, i) => `.names n${i + 1} n${i}\n0 1`).join('\n');
  expect(aigColumns(blif('.conn n0 y', gates, '.conn a n100000').aig)).toEqual(['0101']);
});

// The variables are D, R, E, C and the stored bit.
test.each<[string, string, (d: number, r: number, e: number, q: number) => number[]]>([
  ['$_DFF_P_', '', (d, _r, _e, q) => [q, d]],
  ['$_DFFE_PN_', 'E=e', (d, _r, e, q) => [q, e ? q : d]],
  ['$_SDFF_PN1_', 'R=r', (d, r, _e, q) => [q, r ? d : 1]],
  ['$_SDFFE_PP0P_', 'R=r E=e', (d, r, e, q) => [q, r ? 0 : e ? d : q]],
  ['$_SDFFCE_PP0P_', 'R=r E=e', (d, r, e, q) => [q, e ? (r ? 0 : d) : q]],
  ['$_DFF_PP1_', 'R=r', (d, r, _e, q) => [r ? 1 : q, r ? 1 : d]],
  ['$_DFFE_PN0P_', 'R=r E=e', (d, r, e, q) => [r ? q : 0, r ? (e ? d : q) : 0]],
])('the cell %s has its output and next state', (cell, pins, expected) => {
  const { aig } = readText('t.blif', '.inputs d r e c', '.outputs q', `.subckt ${cell} C=c D=d Q=q ${pins}`, '.end');
  const rows = Array.from({ length: 32 }, (_, i) => expected(i & 1, (i >> 1) & 1, (i >> 2) & 1, i >> 4));
  expect(aigColumns(aig).slice(0, 2)).toEqual([0, 1].map((column) => rows.map((row) => row[column]).join('')));
});

testNeeding('abc')('flip-flops inside instances get the names that ABC gives them', () => {
  const text = [
    '.model top\n.inputs a\n.outputs y\n.subckt k p=u r=y\n.subckt m p=t r=u\n.subckt k p=a r=t\n.end',
    '.model k\n.inputs p\n.outputs r\n.subckt m p=p r=u\n.latch u r 0\n.end',
    '.model m\n.inputs p\n.outputs r\n.latch p s 0\n.names s r\n0 1\n.end\n',
  ].join('\n');
  const [source, flat] = ['source.blif', 'flat.blif'].map((name) => join(scratchFolder(), name));
  writeFileSync(source, text);
  runAbc(`read "${source}"; write_blif "${flat}"`);
  const names = (content: string) =>
    readText('t.blif', content)
      .aig.flipFlops.map(({ name }) => name)
      .sort();
  expect(names(text)).toEqual(names(readFileSync(flat, 'utf8')));
});
