/** Damages small files of every format, and feeds them to their readers. */
import { readFileSync } from 'node:fs';
import { firstLutSignal } from '../../src/core/logic/network.ts';
import { FramewiseError } from '../../src/core/support/errors.ts';
import { Random } from '../../src/core/support/random.ts';
import { readBackToBlif } from '../../src/devices/fabric/file-tools.ts';
import { readArchitecture } from '../../src/devices/fabric/formats/read-architecture.ts';
import { applyPatchFile } from '../../src/flow/apply.ts';
import type { InputFile } from '../../src/formats/design-file.ts';
import { loadDesign } from '../../src/formats/load-design.ts';
import { adapt } from '../../src/formats/verilog/adapt.ts';
import { chooseTopModule, leastHierarchy } from '../../src/formats/verilog/choose-top.ts';
import { findRowsLoaded } from '../../src/formats/verilog/memories.ts';
import { findInitialRead } from '../../src/formats/verilog/procedures.ts';
import { Sources } from '../../src/formats/verilog/sources.ts';
import { edifCell as cell, edif, edifInstance as instance, edifNet as net } from './edif-text.ts';
import { aigColumns, networkColumns } from './netlist-text.ts';

export interface FuzzTarget {
  readonly name: string;
  readonly seed: string;
  readonly isSlow?: boolean;
  read(file: InputFile): unknown;
}

const PIECES = [
  ...'\n\r \\#=(),01-29"{}[]:<>/`',
  '.end',
  '.exdc',
  '__proto__',
  'constructor',
  '4294967296',
  '1e999',
  '-1',
  '()',
];

/** Up to three edits: bytes removed or put in, a word replaced by another of the file, a stretch repeated, or the end cut off. */
export function damage(original: Buffer, random: Random): Buffer {
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  let bytes = original;
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(bytes.length + 1);
    const words = [...bytes.toString('latin1').matchAll(/[\w$.]+/g)];
    const [word, other] = [pick(words), pick(words)];
    const [start, end, inserted] = pick<[number, number, string | Uint8Array]>([
      [at, at + random.below(6), pick(PIECES)],
      [at, at + random.below(2), Uint8Array.of(random.below(256))],
      [at, at, bytes.subarray(at, at + random.below(60))],
      [at, random.below(8) === 0 ? bytes.length : at + random.below(40), ''],
      ...(word ? [other[0], other[0], pick(PIECES)] : []).map((text): [number, number, string] => [
        word.index,
        word.index + word[0].length,
        text,
      ]),
    ]);
    bytes = Buffer.concat([bytes.subarray(0, start), Buffer.from(inserted), bytes.subarray(end)]);
  }
  return bytes;
}

export async function fuzz(target: FuzzTarget, runs: number, seed: number) {
  const random = new Random(seed);
  const original = Buffer.from(target.seed, 'latin1');
  await target.read({ name: target.name, bytes: original });
  const outcome = { accepted: 0, refused: 0, failures: [] as string[] };
  for (let run = 0; run < runs; run++) {
    const bytes = damage(original, random);
    try {
      await target.read({ name: target.name, bytes });
      outcome.accepted++;
    } catch (error) {
      if (error instanceof FramewiseError && error.message.startsWith(`${target.name}:`)) outcome.refused++;
      else
        outcome.failures.push(
          `${(error as Error).stack?.slice(0, 400)}\nin ${JSON.stringify(bytes.toString('latin1').slice(0, 2000))}`,
        );
    }
  }
  return outcome;
}

export async function readSoundCircuit(file: InputFile): Promise<void> {
  const { aig, luts } = await loadDesign(file);
  const isOrdered = aig.fanins.every((literal, edge) => literal === 0 || (literal > 0 && literal >> 1 < edge >> 1));
  if (!isOrdered) throw new Error('a gate reads a later one');
  if (luts === undefined || firstLutSignal(luts) > 8) return;
  if (String(networkColumns(luts)) !== String(aigColumns(aig))) throw new Error('the LUTs differ from the gates');
}

const fixture = (path: string): string => readFileSync(new URL(`../fixtures/${path}`, import.meta.url), 'latin1');
const CONFIGURATION = fixture('configuration-v1/classic-packed.config');

const CIRCUITS = {
  't.blif': `.model t\n.inputs a c\n.clock k\n.outputs y\n.subckt m p=a r=n\n.latch n q re c 1\n.subckt $_SDFF_PP0_ C=c D=l R=a Q=y
.subckt $lut A[0]=q A[1]=a Y=l\n.param LUT 0110\n.cname u\n.end\n.model m\n.inputs p\n.outputs r\n.names p \\\nr\n0 1\n.end\n`,
  't.bench': 'INPUT(a)\nOUTPUT(q)\nq = DFF(n)\nn = LUT 0x6 (a, q)\nm = vdd\nk = NAND(a, m, n)\n',
  't.aag': 'aag 5 2 1 1 2\n2\n4\n6 10 1\n9\n8 6 3\n10 9 5\ni0 a\no0 y\nc\nnote\n',
  't.aig': 'aig 5 2 1 1 2\n10 1\n9\n\x02\x03\x01\x04i0 a\nc\n',
  't.pla': '.i 3\n.o 2\n.ilb a b c\n.ob y z\n.type fd\n.p 2\n1-0 1-\n011 01\n.e\n',
  't.edf': edif(
    cell('LUT2', 'I0 I1', 'O'),
    cell('FD', 'C D', 'Q'),
    cell(
      'm',
      '(array (rename d "d[1:0]") 2)',
      'q',
      instance('u', 'LUT2', '(property INIT (string "4\'h6"))'),
      net('n', '(member d 0)', 'u.I0'),
      net('o', '(member d 1)', 'u.I1'),
      net('q', 'q', 'u.O'),
    ),
    cell(
      't',
      '(array a 2)',
      'y',
      instance('m', 'm'),
      instance('f', 'FD'),
      net('(array a 2)', 'a', 'm.d'),
      net('n', 'm.q', 'f.D', 'f.C'),
      net('y', 'y', 'f.Q'),
    ),
  ),
  't.json': JSON.stringify({
    modules: {
      m: {
        ports: { d: { direction: 'input', bits: [2, 3] }, q: { direction: 'output', bits: [4, '1'] } },
        cells: { l: { type: '$lut', parameters: { LUT: '0110', WIDTH: 2 }, connections: { A: [2, 3], Y: [4] } } },
      },
      t: {
        attributes: { top: '1' },
        ports: { a: { direction: 'input', offset: 1, upto: 1, bits: [2, 3] }, y: { direction: 'output', bits: [6] } },
        cells: {
          u: { type: 'm', connections: { d: [2, 3], q: [4, 5] } },
          f: { type: '$_DFF_N_', connections: { C: [2], D: [4], Q: [6] } },
        },
        netnames: { r: { bits: [6], attributes: { init: '1' } } },
      },
    },
  }),
};

export const VERILOG_SEED = `\`define W 2 // bits\nmodule m #(parameter S = "a.hex") (input [\`W-1:0] d, output q); genvar i; for (i = 0; i < 1; i = i + 1) assign q = ^d; endmodule
(* top *) module t (input c, input [1:0] a, output reg y); /* state */ wire \\n ; m u (a, \\n ); always @(posedge c) y <= \\n ; endmodule\n`;

export const FUZZ_TARGETS: readonly FuzzTarget[] = [
  ...Object.entries(CIRCUITS).map(([name, seed]) => ({ name, seed, read: readSoundCircuit })),
  {
    name: 'before-yosys.v',
    seed: VERILOG_SEED,
    read(file) {
      const sources = new Sources(file);
      leastHierarchy(
        sources,
        chooseTopModule(sources, undefined, () => {}),
      );
      for (const trustsFullCases of [false, true])
        adapt(sources.files[0].text, { reader: 'slang', trustsFullCases, findsLatches: trustsFullCases });
      findInitialRead(sources, sources.copies, []);
      findRowsLoaded(sources);
    },
  },
  { name: 'fabric.json', seed: fixture('fabric-v1.json'), read: ({ name, bytes }) => readArchitecture(name, bytes) },
  {
    name: 'fabric.xml',
    seed: fixture('small-architecture.xml'),
    isSlow: true,
    read: ({ name, bytes }) => readArchitecture(name, bytes),
  },
  { name: 't.config', seed: CONFIGURATION, isSlow: true, read: readBackToBlif },
  {
    name: 't.patch',
    seed: fixture('configuration-v1/classic-packed.patch'),
    isSlow: true,
    read: (patch) => applyPatchFile({ name: 'a.config', bytes: Buffer.from(CONFIGURATION, 'latin1') }, patch),
  },
];
