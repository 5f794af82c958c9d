/**
 * `npm run bench -- lehmer [bits|decoder|cost]`: bits stored in the order of a LUT's inputs, after Abdelhadi and
 * Lemieux, and what that costs the frame minimizer.
 */
import { join } from 'node:path';
import type { GateCount } from '../../src/labs/lehmer/engine/decoder.ts';
import type { PackingCost, PackReport } from '../../src/labs/lehmer/engine/lehmer.ts';
import { scratchFolder } from '../../test/support/outside.ts';
import { abcConfirms, benchmarkPath, runFramewise, runParts } from '../commands.ts';
import { growth, startTable, verdict } from '../report.ts';

/** The paper's abstract. */
const STORED_BITS: Record<number, number> = { 4: 12, 5: 26, 6: 55 };

const DESIGNS = [
  ['mcnc/tseng.blif', 'k4n10', 4],
  ['mcnc/ex5p.blif', 'k4n10', 4],
  ['mcnc/alu4.blif', 'k6n10', 6],
  ['iscas85/c3540.bench', 'k6n10', 6],
  ['iscas85/c880.bench', 'k4n4', 4],
  ['iscas85/c880.bench', 'classic', 4],
] as const;

const PAIRS = [
  ['mcnc/ex5p.blif', 'mcnc/tseng.blif', 'swap'],
  ['iscas85/c880.bench', 'iscas85/c1908.bench', 'swap'],
  ['iscas85/c3540.bench', 'revisions/c3540.one-gate.bench', 'update'],
] as const;

function bits(): boolean {
  const headings = [
    'circuit',
    'fabric',
    'LUT bits',
    'packed',
    'bits a LUT',
    'whole LUTs',
    'all bits %',
    'critical path %',
  ];
  const print = startTable('Whole configurations, packed', headings);
  const results = DESIGNS.map(([circuit, fabric, lutSize]) => {
    const folder = scratchFolder();
    const [plain, packed, unpacked] = ['a.config', 'a.lehmer', 'b.config'].map((name) => join(folder, name));
    runFramewise('compile', benchmarkPath(circuit), '--fabric', fabric, '--out', plain);
    const { report } = runFramewise<PackReport>('lehmer', 'pack', plain, '--out', packed);
    runFramewise('lehmer', 'unpack', packed, '--out', unpacked);
    const perLut = report.lutBitsAfter / report.luts;
    const changes = [
      growth(report.bitsBefore, report.bitsAfter),
      growth(report.criticalPathNsBefore, report.criticalPathNsAfter),
    ];
    print(
      circuit,
      fabric,
      report.lutBitsBefore,
      report.lutBitsAfter,
      perLut.toFixed(2),
      report.wholeLuts,
      ...changes.map((change) => change.toFixed(1)),
    );
    return { small: perLut <= STORED_BITS[lutSize], equal: abcConfirms(unpacked, benchmarkPath(circuit)) };
  });
  const everyRow = (figure: string, key: 'small' | 'equal'): boolean =>
    verdict(
      figure,
      `${results.filter((result) => result[key]).length} of ${results.length}`,
      'all',
      results.every((result) => result[key]),
    );
  return [
    everyRow("rows at the paper's bits a LUT", 'small'),
    everyRow('unpacked configurations that ABC confirms', 'equal'),
  ].every(Boolean);
}

function decoder(): boolean {
  const print = startTable('The decoder, for selects of 6 bits', [
    'K',
    'bits stored',
    'gates',
    'compare',
    'count',
    'merge',
  ]);
  const stored = [2, 3, 4, 5, 6, 7, 8].map((lutSize) => {
    const { report } = runFramewise<GateCount & { lutBitsAfter: number }>('lehmer', 'decoder', '-k', lutSize);
    print(lutSize, report.lutBitsAfter, report.gates, ...Object.values(report.gatesByStage));
    return report.lutBitsAfter;
  });
  const [measured, required] = [stored.slice(2, 5), Object.values(STORED_BITS)].map((list) => list.join(', '));
  return verdict('bits stored by 4-, 5- and 6-LUTs', measured, required, measured === required);
}

/** It has no figure to meet: the loss is what is measured. */
function cost(): boolean {
  const print = startTable('From A to B, before and after both are packed', [
    'pair',
    'result',
    'frames',
    'packed',
    'flips',
    'packed',
  ]);
  for (const [a, b, scenario] of PAIRS) {
    const out = scratchFolder();
    runFramewise('compare', benchmarkPath(a), benchmarkPath(b), '--scenario', scenario, '--out', out);
    for (const outcome of ['conventional', 'optimized']) {
      const paths = ['a.config', 'b.config'].map((name) => join(out, outcome, name));
      const { before, after } = runFramewise<PackingCost>('lehmer', 'cost', ...paths).report;
      print(`${a} → ${b}`, outcome, before.frames, after.frames, before.flips, after.flips);
    }
  }
  return true;
}

export function run(args: readonly string[]): boolean {
  return runParts({ bits, decoder, cost }, args);
}
