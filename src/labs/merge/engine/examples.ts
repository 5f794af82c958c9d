/** The examples of Shirazi, Luk and Cheung, as hierarchical BLIF with named and placed components. */
import type { ExamplePair } from '../../../formats/examples/examples.ts';

type Arithmetic = 'adder' | 'subtractor';

/** The paper's figure 4. The subtractor inverts `b` by an XNOR at u1, and takes a carry of 1. */
function fullAdder(kind: Arithmetic): string[] {
  const gate = (name: string, position: string, pins: string, rows: string[]): string[] => [
    `.names ${pins}`,
    ...rows.map((row) => `${row} 1`),
    `.cname ${name}`,
    `.attr RLOC ${position}`,
  ];
  return [
    `.model full_${kind}`,
    '.inputs a b cin',
    '.outputs sum cout',
    ...gate('u1', 'X0Y0', 'a b differ', kind === 'adder' ? ['01', '10'] : ['00', '11']),
    ...gate('u2', 'X1Y0', 'differ cin sum', ['01', '10']),
    ...gate('u3', 'X1Y1', 'differ a cin cout', ['01-', '1-1']),
    '.end',
  ];
}

function bits(name: string, width: number): string[] {
  return Array.from({ length: width }, (_, bit) => `${name}${bit}`);
}

/** A model `adder` or `subtractor` from `a` and `b` to `s`, without its full adder. */
function ripple(kind: Arithmetic, width: number): string[] {
  return [
    `.model ${kind}`,
    `.inputs ${[...bits('a', width), ...bits('b', width)].join(' ')}`,
    `.outputs ${bits('s', width).join(' ')}`,
    ...(kind === 'adder' ? ['.names c0'] : ['.names c0', '1']),
    '.cname carry_in',
    ...Array.from({ length: width }, (_, i) => [
      `.subckt full_${kind} a=a${i} b=b${i} cin=c${i} sum=s${i} cout=c${i + 1}`,
      `.cname bit${i}`,
      `.attr RLOC X0Y${2 * i}`,
    ]).flat(),
    '.end',
  ];
}

/** A chain of cells, each of which passes the match on if its bit of `x` is the pattern's. */
function patternMatcher(name: string, pattern: number): string[] {
  return [
    `.model ${name}`,
    `.inputs enable ${bits('x', 32).join(' ')}`,
    '.outputs match',
    ...Array.from({ length: 32 }, (_, i) => [
      `.names ${i === 0 ? 'enable' : `m${i}`} x${i} ${i === 31 ? 'match' : `m${i + 1}`}`,
      `1${(pattern >>> i) & 1} 1`,
      `.cname cell${i}`,
      `.attr RLOC X${i}Y0`,
    ]).flat(),
    '.end',
  ];
}

/** Each bit feeds back to itself while `enable` is 0. */
function holdingRegister(width: number): string[] {
  return [
    `.model register${width}`,
    `.inputs enable ${bits('d', width).join(' ')}`,
    `.outputs ${bits('q', width).join(' ')}`,
    ...Array.from({ length: width }, (_, i) => [
      ...[`.names enable q${i} d${i} next${i}`, '01- 1', '1-1 1', `.cname hold${i}`],
      ...[`.latch next${i} q${i} 0`, `.cname bit${i}`],
    ]).flat(),
    '.end',
  ];
}

const PIXEL_BITS = 4;
const SUM_BITS = PIXEL_BITS + 2;

/** Sobel's x − x[−2], or Gauss's x + 2·x[−1] + x[−2], into a register. */
function imageFilter(kind: 'sobel' | 'gaussian'): string[] {
  const word = (name: string, shift = 0): string[] =>
    Array.from({ length: SUM_BITS }, (_, i) => (i >= shift && i - shift < PIXEL_BITS ? `${name}${i - shift}` : 'zero'));
  const unit = (model: Arithmetic, name: string, a: string[], b: string[], sum: string): string[] => [
    `.subckt ${model} ${a.map((net, i) => `a${i}=${net} b${i}=${b[i]} s${i}=${sum}${i}`).join(' ')}`,
    `.cname ${name}`,
  ];
  const register = (name: string, from: string, to: string, width: number): string[] => [
    `.subckt register${width} enable=enable ${Array.from({ length: width }, (_, i) => `d${i}=${from}${i} q${i}=${to}${i}`).join(' ')}`,
    `.cname ${name}`,
  ];
  const last: Arithmetic = kind === 'sobel' ? 'subtractor' : 'adder';
  return [
    `.model ${kind}`,
    `.inputs enable ${bits('x', PIXEL_BITS).join(' ')}`,
    `.outputs ${bits('y', SUM_BITS).join(' ')}`,
    '.names zero',
    ...register('first', 'x', 'p', PIXEL_BITS),
    ...register('second', 'p', 'q', PIXEL_BITS),
    ...(kind === 'sobel'
      ? unit(last, 'sub1', word('x'), word('q'), 'total')
      : [
          ...unit(last, 'add1', word('x'), word('p', 1), 'part'),
          ...unit(last, 'add2', bits('part', SUM_BITS), word('q'), 'total'),
        ]),
    ...register('result', 'total', 'y', SUM_BITS),
    '.end',
    ...holdingRegister(PIXEL_BITS),
    ...holdingRegister(SUM_BITS),
    ...ripple(last, SUM_BITS),
    ...fullAdder(last),
  ];
}

function files(...models: [name: string, lines: string[]][]) {
  return models.map(([name, lines]) => ({ name: `${name}.blif`, text: `${lines.join('\n')}\n` }));
}

export const MERGE_EXAMPLES: readonly ExamplePair[] = [
  {
    id: 'full-adder',
    title: 'Full adder and subtractor',
    description: "The paper's worked example: three gates each, of which one differs.",
    files: () => files(['full-adder', fullAdder('adder')], ['full-subtractor', fullAdder('subtractor')]),
  },
  {
    id: 'ripple-adder',
    title: '8-bit adder and subtractor',
    description: 'The same cells in a ripple, matched down through the hierarchy.',
    files: () =>
      files(
        ['adder8', [...ripple('adder', 8), ...fullAdder('adder')]],
        ['subtractor8', [...ripple('subtractor', 8), ...fullAdder('subtractor')]],
      ),
  },
  {
    id: 'pattern-matcher',
    title: '32-bit pattern matchers',
    description: 'One looks for all zeros and one for all ones, so every cell becomes a region of its own.',
    files: () => files(['match-zeros', patternMatcher('zeros', 0)], ['match-ones', patternMatcher('ones', -1)]),
  },
  {
    id: 'image-filters',
    title: 'Sobel and Gaussian filters',
    description: 'Registers with feedback, a subtractor against an adder, and an adder against plain wires.',
    files: () => files(['sobel', imageFilter('sobel')], ['gaussian', imageFilter('gaussian')]),
  },
];
