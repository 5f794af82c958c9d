/** What `compile` and `compare` both print about a design. */

import { formatNs } from '../../flow/presentation/figures.ts';
import type { DesignReport } from '../../flow/reports.ts';
import { table } from '../kit/output.ts';

export function pathTables(design: DesignReport, count = 0): string[][] {
  return design.worstPaths.slice(0, count).map((path, rank) => [
    `${design.file}, path ${rank + 1}: ${formatNs(path.delayNs)}, slack ${formatNs(path.slackNs)}, from ${path.fromClock ?? 'a pad'} to ${path.toClock ?? 'a pad'}`,
    ...table(
      ['Through', 'Arrival'],
      path.points.map((point) => [point.name, formatNs(point.arrivalNs)]),
    ),
  ]);
}
