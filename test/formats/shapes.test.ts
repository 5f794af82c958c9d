/** Shapes that have broken other tools, and faults that must be refused, in each format that can express them. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readBack } from '../../src/devices/fabric/bits/read-back.ts';
import { PRESETS } from '../../src/devices/fabric/presets.ts';
import { compare } from '../../src/flow/compare.ts';
import { compile } from '../../src/flow/compile.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../src/flow/options.ts';
import { loadDesign } from '../../src/formats/load-design.ts';
import { writeBlif } from '../../src/formats/write-blif.ts';
import { edifCell as cell, edif, edifInstance as instance, edifNet as net } from '../support/edif-text.ts';
import { FAST, textFile } from '../support/flows.ts';
import { testNeeding } from '../support/needs.ts';
import { loadText } from '../support/netlist-text.ts';
import { abcFindsEqual, scratchFolder } from '../support/outside.ts';

const many = (prefix: string): string => Array.from({ length: 40 }, (_, i) => `${prefix}${i}`).join(' ');

/** Each as BLIF, with `;` for a line's end, and as the ports and body of a Verilog module. */
const SHAPES: Record<string, readonly [blif: string, verilog: string]> = {
  'an input wired straight to an output': [
    '.inputs a;.outputs a y;.names a y;1 1',
    '(input a, output y); assign y = a;',
  ],
  'constant outputs': ['.inputs a;.outputs y z;.names y;1;.names z', '(output y, z); assign y = 1, z = 0;'],
  'two outputs on one net': [
    '.inputs a b;.outputs y z;.names a b y;11 1;.names y z;1 1',
    '(input a, b, output y, z); assign y = a & b, z = y;',
  ],
  'unused inputs': ['.inputs a b c;.outputs y;.names b y;0 1', '(input a, b, c, output y); assign y = !b;'],
  'an empty design': ['', ';'],
  'one net on two pins of a LUT': [
    '.inputs a b;.outputs y;.names a b a y;101 1;011 1',
    "(input a, b, output y); LUT3 #(.INIT(8'h60)) u (.O(y), .I0(a), .I1(b), .I2(a));",
  ],
  'flip-flops fed by a pad and by another': [
    '.inputs c d;.outputs q;.latch d p re c 1;.latch p q re c 0',
    '(input c, d, output reg q); reg p = 1; always @(posedge c) {q, p} <= {p, d};',
  ],
  'several clocks and falling edges': [
    '.inputs c k d;.outputs p q r;.latch d p re c 0;.latch p q fe c 1;.latch q r fe k 0',
    '(input c, k, d, output reg p, q, r); always @(posedge c) p <= d; always @(negedge c) q <= p; always @(negedge k) r <= q;',
  ],
  'clocks made by logic and by a flip-flop': [
    '.inputs c e d;.outputs q;.names c e g;10 1;.latch d p re g 0;.latch d q fe p 0',
    '(input c, e, d, output reg q); reg p; wire g = c & !e; always @(posedge g) p <= d; always @(negedge p) q <= d;',
  ],
  'a clock that is also data': [
    '.inputs c d;.outputs q c;.names c d n;10 1;.latch n q re c 0;.latch c r re c 0',
    '(input c, d, output reg q, output y); assign y = c; always @(posedge c) q <= c ^ d;',
  ],
  'a constant clock': [
    '.inputs d;.outputs q;.names c;.latch d q re c 1',
    '(input d, output reg q = 1); wire c = 0; always @(posedge c) q <= d;',
  ],
  'more pads than logic': [
    `.inputs ${many('a')};.outputs ${many('a')} y;.names a0 a39 y;11 1`,
    '(input [39:0] a, output [40:0] y); assign y = {a[0] & a[39], a};',
  ],
};

const blifOf = (statements: string): string => `.model t\n${statements.replaceAll(';', '\n')}\n.end\n`;
const SHAPE_FILES = Object.values(SHAPES).map(([blif]) => textFile('t.blif', blifOf(blif)));

test.each(Object.keys(SHAPES))('%s compiles and proves, alone and against another shape', async (shape) => {
  const index = Object.keys(SHAPES).indexOf(shape);
  const verilog = textFile('t.v', `module t ${SHAPES[shape][1]} endmodule`);
  const files = [SHAPE_FILES[index], { ...verilog, loaded: await loadDesign(verilog) }];
  for (const architecture of [PRESETS.k4n10, PRESETS.classic]) {
    for (const file of files) expect((await compile(file, { ...FAST, architecture })).report.proved).toBe(true);
  }
  for (const [scenario, other] of [
    ['swap', files[1]],
    ['update', SHAPE_FILES[(index + 5) % SHAPE_FILES.length]],
  ] as const) {
    const { report } = await compare([other, files[0]], { ...DEFAULT_COMPARE_OPTIONS, ...FAST, scenario });
    expect(report.optimized.designs.map(({ proved }) => proved)).toEqual([true, true]);
  }
});

testNeeding('abc')('ABC finds the bits of each shape equal to its source', async () => {
  const [source, decoded] = ['source.blif', 'decoded.blif'].map((name) => join(scratchFolder(), name));
  // ABC reads no design without outputs.
  for (const file of SHAPE_FILES.filter(({ bytes }) => Buffer.from(bytes).includes('.outputs'))) {
    writeFileSync(source, file.bytes);
    writeFileSync(decoded, writeBlif(readBack((await compile(file, { ...FAST, remap: true })).configuration)));
    expect(abcFindsEqual(source, decoded), String(Buffer.from(file.bytes))).toBe(true);
  }
});

/** In each format, the body starts on line 4. */
const FRAMES = {
  blif: (body: string) => `.model t\n.inputs a\n.outputs y\n${body}`,
  bench: (body: string) => `#\nINPUT(a)\nOUTPUT(y)\n${body}`,
  v: (body: string) => `module t (a, y);\ninput a;\noutput y;\n${body}`,
  edf: (body: string) => {
    const library = [cell('NOT', 'I', 'O'), cell('LD', 'D G', 'Q'), cell('OBUFT', 'I T', 'O'), cell('box', 'I', 'O')];
    return edif(library.join(' '), cell('t', 'a', 'y', body));
  },
  json: (body: string) => `{"modules": {"box": {"attributes": {"blackbox": 1}}, "t": {"netnames": {"n": {"bits": [4]}},
    "ports": {"a": {"direction": "input", "bits": [2]}, "y": {"direction": "output", "bits": [3]}},\n"cells": {\n${body}}}}}`,
};
const jsonCell = (name: string, type: string, pins: Record<string, number>): string =>
  `"${name}": ${JSON.stringify({ type, connections: Object.fromEntries(Object.entries(pins).map(([pin, bit]) => [pin, [bit]])) })}`;
const between = (type: string, ...inputs: string[]): string =>
  `${instance('u', type)} ${net('a', 'a', ...inputs.map((pin) => `u.${pin}`))} ${net('y', 'y', type === 'LD' ? 'u.Q' : 'u.O')}`;

const FAULTS: [RegExp, Partial<Record<keyof typeof FRAMES, string>>][] = [
  [
    /:5: "y" has two drivers: here and on line 4/,
    {
      blif: '.names y\n.names a y\n1 1',
      bench: 'y = NOT(a)\ny = BUFF(a)',
      v: 'assign y = !a;\nassign y = ~a & a; endmodule',
      edf: `${instance('u', 'NOT')}\n${instance('w', 'NOT')} ${net('a', 'a', 'u.I', 'w.I')} ${net('y', 'y', 'u.O', 'w.O')}`,
      json: `${jsonCell('u', '$_NOT_', { A: 2, Y: 3 })},\n${jsonCell('w', '$_NOT_', { A: 2, Y: 3 })}`,
    },
  ],
  [
    /:4: nothing drives "n"/,
    {
      blif: '.names n y\n0 1\n.end',
      bench: 'y = NOT(n)',
      v: 'wire n; assign y = a & n; endmodule',
      edf: `${instance('u', 'NOT')} ${net('n', 'u.I')} ${net('y', 'y', 'u.O')}`,
      json: jsonCell('u', '$_NOT_', { A: 4, Y: 3 }),
    },
  ],
  [
    /:4: combinational loop: ("y" → "n" → "y"|"n" → "y" → "n")/,
    {
      blif: '.names n y\n0 1\n.names y n\n0 1',
      bench: 'y = NOT(n)\nn = NOT(y)',
      v: 'wire n = y | a; assign y = !(n & a); endmodule',
      edf: `${instance('u', 'NOT')} ${instance('w', 'NOT')} ${net('n', 'u.I', 'w.O')} ${net('y', 'y', 'u.O', 'w.I')}`,
      json: `${jsonCell('u', '$_NOT_', { A: 4, Y: 3 })}, ${jsonCell('w', '$_NOT_', { A: 3, Y: 4 })}`,
    },
  ],
  [
    /:4: "y" is a level-sensitive latch/,
    {
      blif: '.latch a y ah a 0',
      bench: 'y = LATCH(a)',
      v: 'reg y; always @* if (a) y = 1; endmodule',
      edf: between('LD', 'D', 'G'),
      json: jsonCell('u', '$_DLATCH_P_', { D: 2, E: 2, Q: 3 }),
    },
  ],
  [
    /:4: "y" is tri-state/,
    {
      blif: '.subckt $_TBUF_ A=a E=a Y=y',
      v: "assign y = a ? 1'b0 : 1'bz; endmodule",
      edf: between('OBUFT', 'I', 'T'),
      json: jsonCell('u', '$_TBUF_', { A: 2, E: 2, Y: 3 }),
    },
  ],
  [
    /:4: "box" is a black box/,
    {
      blif: '.subckt box I=a O=y\n.end\n.model box\n.inputs I\n.outputs O\n.blackbox',
      v: 'box u (a, y); endmodule\n(* blackbox *) module box (input I, output O); endmodule',
      edf: between('box', 'I'),
      json: jsonCell('u', 'box', { I: 2, O: 3 }),
    },
  ],
  [
    /:[13]: recursive hierarchy: "t" contains itself/,
    {
      blif: '.subckt t a=a y=y',
      v: 't u (a, y); endmodule',
      edf: instance('u', 't'),
      json: jsonCell('u', 't', { a: 2, y: 3 }),
    },
  ],
];

test.each(
  FAULTS.flatMap(([message, bodies]) =>
    Object.entries(bodies).map(([format, body]) => [message, format, body] as const),
  ),
)('%s is the refusal in a .%s file', async (message, format, body) => {
  await expect(loadText(`t.${format}`, FRAMES[format as keyof typeof FRAMES](body))).rejects.toThrow(message);
});

test.each([
  ['v', 'module t (\ninout p); endmodule'],
  ['edf', edif(cell('t', 'p', '', net('p', 'p')).replace('INPUT', 'INOUT'))],
  ['json', '{"modules": {"t": {"ports": {\n"p": {"direction": "inout", "bits": [2]}}}}}'],
])('a tri-state port is refused in a .%s file', async (format, text) => {
  await expect(loadText(`t.${format}`, text)).rejects.toThrow(`t.${format}:2: "p" is tri-state`);
});

test.each([
  ['blif', FRAMES.blif('.latch a')],
  ['bench', FRAMES.bench('y = AND(a,')],
  ['v', FRAMES.v('assign y = a &')],
  ['edf', FRAMES.edf(between('NOT', 'I')).replace(/\(net y[\s\S]*/, '(net')],
  ['json', FRAMES.json('"u": {"ty').slice(0, -4)],
  ['aag', 'aag 3 1 0 1 1\n2\n6\n6 2'],
  ['pla', '.i 2\n.o 1\n11 1\n1'],
])('a .%s file that is cut short in mid-statement is refused', async (format, text) => {
  await expect(loadText(`t.${format}`, text)).rejects.toThrow(`t.${format}:4: the file is cut short`);
});

test.each([
  ['t.vhd', '-- counter\nlibrary ieee;', /VHDL is not read; bring it as Verilog/],
  ['t.v', 'entity t is', /VHDL is not read/],
  ['t.bit', '\x00\x09\x0f\xf0', /bitstream cannot be read; bring the design/],
  ['download', '\xff\xff\xff\xff\xaa\x99\x55\x66\x20\x00', /bitstream cannot be read/],
])('%s gets a sentence on what to bring instead', async (name, text, message) => {
  await expect(loadDesign({ name, bytes: Buffer.from(text, 'latin1') })).rejects.toThrow(message);
});
