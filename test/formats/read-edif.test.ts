import { expect, test } from 'vitest';
import { randomSteps, trace } from '../support/behaviour.ts';
import { edifCell as cell, edif, edifInstance as instance, edifNet as net } from '../support/edif-text.ts';
import { readItc99 } from '../support/itc99.ts';
import { testNeeding } from '../support/needs.ts';
import { aigColumns, networkColumns, portsOf, readText } from '../support/netlist-text.ts';

const lut = (properties: string): string =>
  edif(
    cell('LUT2', 'I0 I1', 'O'),
    cell(
      't',
      'a b',
      'y',
      instance('u', 'LUT2', properties),
      net('a', 'a', 'u.I0'),
      net('b', 'b', 'u.I1'),
      net('y', 'y', 'u.O'),
    ),
  );

test.each(['(string "4\'h2")', '(string "2")', '(string "4\'b0010")', '(integer 2)'])(
  'a LUT with the INIT %s is kept as that LUT',
  (value) => {
    const { luts } = readText('t.edf', lut(`(property INIT ${value} (owner "Xilinx"))`));
    expect(luts && [luts.luts.length, networkColumns(luts)]).toEqual([1, ['0100']]);
  },
);

test.each([
  ['(rename x "x[1:0]")', ['x[0]', 'x[1]']],
  ['(rename x "x<4:5>")', ['x[5]', 'x[4]']],
  ['(rename x "say %34%x%34%(1:0)")', ['say "x"[0]', 'say "x"[1]']],
  ['&x', ['x[0]', 'x[1]']],
])('member 0 of the array %s is its most significant bit', (name, inputs) => {
  const { aig } = readText('t.edf', edif(cell('t', `(array ${name} 2)`, 'y', net('n', '(member X 0)', 'Y'))));
  expect([aig.inputs, aigColumns(aig)]).toEqual([inputs, ['0011']]);
});

test('arrays of nets and of instances are joined member by member, down a hierarchy', () => {
  const { aig } = readText(
    't.edf',
    edif(
      cell('INV', 'I', 'O'),
      cell(
        'pair',
        '(array d 2)',
        '(array q 2)',
        instance('(array u 2)', 'inv'),
        net('(array d 2)', 'd', 'u.I'),
        net('(array q 2)', 'q', 'u.O'),
      ),
      cell(
        't',
        'a b',
        'y z',
        instance('p', 'pair'),
        '(net (array n 2) (joined (portRef d (instanceRef p)) (portList (portRef a) (portRef b))))',
        net('y', 'y', 'p.(member q 0)'),
        net('z', 'z', 'p.(member q 1)'),
      ),
    ),
  );
  expect(aigColumns(aig)).toEqual(['1010', '1100']);
});

test.each([
  ['FDR', 'R', '', 0],
  ['FDS', 'S', '', 1],
  ['FDR', 'R', '(property INIT (string "S"))', 1],
  ['FDS', 'S', '(property INIT (string "1\'b0"))', 0],
])('%s with %s and %j starts at %i', (type, control, properties, start) => {
  const top = cell(
    't',
    'c d',
    'q',
    instance('u', type, properties),
    net('c', 'c', 'u.C'),
    net('d', 'd', 'u.D', `u.${control}`),
    net('q', 'q', 'u.Q'),
  );
  expect(portsOf(readText('t.edf', edif(cell(type, `C D ${control}`, 'Q'), top)).aig).flipFlops).toEqual([
    { name: 'q', hasClock: true, edge: 'rising', start },
  ]);
});

test.each([
  [lut(''), 't.edf:4: "LUT2" needs an INIT of 4 bits'],
  [lut('(property INIT (string "FF"))'), 't.edf:4: "LUT2" needs an INIT of 4 bits'],
  [lut('(property INIT (string "I0*I1"))'), 't.edf:4: the INIT "I0*I1" is not a number'],
  [lut('').replaceAll('LUT2', 'AND2B1'), 't.edf:4: "AND2B1" is a black box'],
  [lut('').replaceAll('LUT2', 'AND3'), 't.edf:4: "AND3" is a black box'],
  [lut('').replace('cellRef LUT2', 'cellRef DSP48'), 't.edf:4: unknown cell "DSP48"'],
  [lut('').replace('portRef I1', 'portRef I0'), 't.edf:6: the port "I0" is on two nets'],
  [
    lut('')
      .replaceAll('LUT2', 'AND')
      .replace(/\(net b.*/, ''),
    't.edf:4: "AND" has nothing on its pin "I1"',
  ],
  [lut('').replace('2 0 0', '3 0 0'), 't.edf:1: only EDIF 2.0.0'],
  [edif(cell('t', '(array a 999999999)', 'y')), 't.edf:2: the circuit has more than 1,000,000 gates'],
])('refusal %# names its line and cause', (text, message) => {
  expect(() => readText('t.edf', text)).toThrow(message);
});

testNeeding('shared')("each circuit of ITC'99 behaves alike as EDIF, .bench and BLIF", () => {
  for (const name of ['b01', 'b02', 'b03', 'b06', 'b08', 'b10', 'b12']) {
    const [edf, bench, blif] = ['edf', 'bench', 'blif'].map((extension) => readItc99(`${name}.${extension}`));
    expect(edf.inputs.toSorted()).toEqual([...blif.inputs, 'clock', 'reset'].sort());
    const outputs = edf.outputs.map((output) => output.name);
    expect(outputs.toSorted()).toEqual(blif.outputs.map((output) => output.name).sort());
    const steps = randomSteps(blif.inputs, 150, 'clock');
    const expected = trace(blif, outputs, steps, 'clock');
    expect(new Set(expected).size, name).toBeGreaterThan(1);
    expect(trace(bench, outputs, steps, 'clock'), name).toEqual(expected);
    // After a reset, the EDIF's circuit does it all again.
    const reset = steps.slice(0, 3).map((step) => new Map(step).set('reset', 1));
    const twice = trace(edf, outputs, [...steps, ...reset, ...steps], 'clock');
    expect([twice.slice(0, steps.length), twice.slice(-steps.length)], name).toEqual([expected, expected]);
  }
});

test('the nets of a bundle, and of a bundle in it, are read as any others', () => {
  const bundle = (name: string, ...nets: string[]): string => `(netBundle ${name} (listOfNets ${nets.join(' ')}))`;
  const nets = bundle('all', net('y', 'y', 'u.O'), bundle('ins', net('a', 'a', 'u.A'), net('b', 'b', 'u.B')));
  const text = edif(cell('NOR', 'A B', 'O'), cell('t', 'a b', 'y', instance('u', 'NOR'), nets));
  expect(aigColumns(readText('t.edf', text).aig)).toEqual(['1000']);
});
