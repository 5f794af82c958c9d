/** The tables on Lehmer coding that the page and the command line both show: a label, plain, packed, and the change. */

import { FRAME_KINDS } from '../../../devices/fabric/frames.ts';
import { formatNs } from '../../../flow/presentation/figures.ts';
import { FRAME_KIND_LABELS } from '../../../flow/presentation/labels.ts';
import { changeRow } from '../../../flow/presentation/report-rows.ts';
import type { GateKind } from './decoder.ts';
import type { PackingCost, PackReport, Reordering } from './lehmer.ts';

export const GATE_LABELS: Record<GateKind, string> = {
  not: 'NOT',
  and: 'AND',
  or: 'OR',
  xor: 'XOR',
  majority: 'Majority',
};

export function reorderingRow({ criticalPathNsBefore, criticalPathNsAfter }: Reordering): string[] {
  return changeRow({ label: 'Critical path', before: criticalPathNsBefore, after: criticalPathNsAfter }, formatNs);
}

export function packingRows(report: PackReport): string[][] {
  return [
    changeRow({ label: 'LUT bits', before: report.lutBitsBefore, after: report.lutBitsAfter }),
    changeRow({ label: 'All bits', before: report.bitsBefore, after: report.bitsAfter }),
    reorderingRow(report),
  ];
}

export function packingCostRows({ before, after }: PackingCost): string[][] {
  return [
    { label: 'Frames to write', before: before.frames, after: after.frames },
    ...FRAME_KINDS.map((kind) => ({
      label: FRAME_KIND_LABELS[kind],
      before: before.framesByKind[kind],
      after: after.framesByKind[kind],
    })),
    { label: 'Bit flips', before: before.flips, after: after.flips },
  ].map((change) => changeRow(change));
}
