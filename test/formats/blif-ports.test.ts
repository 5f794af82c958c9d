/** Ports that a BLIF model does not declare (Berkeley's specification, section 1), and VPR's `unconn`. */
import { expect, test } from 'vitest';
import { aigColumns, portsOf, readText } from '../support/netlist-text.ts';

const blif = (...lines: string[]) => readText('t.blif', '.model t', ...lines, '.end');

test('outputs are the signals that nothing reads, and inputs those that nothing drives', () => {
  for (const declared of [['.inputs a b'], ['.outputs y'], []]) {
    const { aig, notes } = blif(...declared, '.names $true', '1', '.names a b n', '11 1', '.names n y', '0 1');
    expect(portsOf(aig)).toMatchObject({ inputs: ['a', 'b'], outputs: ['y'] });
    expect(aigColumns(aig)).toEqual(['1110']);
    expect(notes.join()).toMatch(/"t" has no \.(in|out)puts/);
  }
});

test('inference sees through latches, library cells and models that declare nothing either', () => {
  const inner = ['.end', '.model inner', '.names i o', '0 1'];
  const { aig } = blif(
    '.latch d q re c 0',
    '.subckt LUT1 I0=q O=n',
    '.param INIT 01',
    '.subckt inner i=n o=y',
    ...inner,
  );
  expect(portsOf(aig)).toMatchObject({ inputs: ['d', 'c'], outputs: ['y'] });
});

test('an empty list infers nothing, and a design without outputs says so', () => {
  const { aig, assumptions } = blif('.inputs a', '.outputs', '.names a y', '1 1');
  expect([aig.outputs, assumptions]).toEqual([[], [expect.stringMatching(/no outputs/)]]);
  expect(readText('t.bench', 'INPUT(a)', 'y = NOT(a)').assumptions).toEqual(assumptions);
});

const open = (...lines: string[]) => blif('.inputs a b', '.outputs y', ...lines);

test('an unconn that a cover ignores is dropped, with nothing assumed', () => {
  const { aig, luts, assumptions } = open('.names a unconn b y', '1-1 1');
  expect([aigColumns(aig), luts?.luts.length, assumptions]).toEqual([['0001'], 1, []]);
});

test.each([
  [['.names a unconn b y', '10- 1', '-11 1'], '0101'],
  [['.names unconn y', '1 0'], '1111'],
  [['.subckt $_OR_ A=unconn B=b Y=y'], '0011'],
  [['.subckt LUT1 I0=a O=unconn', '.param INIT 10', '.subckt INV I=a O=unconn', '.subckt INV I=unconn O=y'], '1111'],
  [['.latch unconn q re a 0', '.names b y', '1 1'], '00110011'],
])('an unconn that matters reads 0, as an assumption: %j', (lines, column) => {
  const { aig, assumptions } = open(...lines);
  expect([aigColumns(aig)[0], assumptions]).toEqual([column, [expect.stringMatching(/unconn/)]]);
});

test('a signal called unconn that the file drives is an ordinary one', () => {
  expect(aigColumns(open('.names a unconn', '0 1', '.names unconn y', '1 1').aig)).toEqual(['1010']);
});
