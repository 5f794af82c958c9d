/** The procedure of Raghuraman, Wang and Tragoudas on a worksheet's don't-cares, as edits of one LUT at a time. */
import { bitAt, sameTable, type TruthTable, tabulate } from '../../../../core/logic/truth-table.ts';
import { permuteColumn } from '../permute-column.ts';
import type { PinOrder } from '../pin-orders.ts';
import type { RaghuramanStep } from '../raghuraman.ts';
import { mapVariables } from '../variable-mapping.ts';
import { applyEdit, type Edit } from './edits.ts';
import {
  copySheet,
  differenceAt,
  framesIn,
  isShared,
  lutsAt,
  PIN_OFF,
  type SheetLut,
  type Worksheet,
} from './worksheet.ts';

export interface PaperStage {
  readonly technique: RaghuramanStep['technique'];
  /** Only those that change something. */
  readonly edits: readonly Edit[];
  /** The column's frames afterwards. */
  readonly frames: number;
}

/** The three stages of each column, and the worksheet after all of them. */
export function followPaper(start: Worksheet): { stages: PaperStage[][]; result: Worksheet } {
  const result = copySheet(start);
  return { stages: result.columns.map((_, column) => followInColumn(result, column)), result };
}

function followInColumn(sheet: Worksheet, column: number): PaperStage[] {
  const { lutSize } = sheet;
  const sites = sheet.columns[column];
  const shared = sites.filter((site) => isShared(sheet, site));
  const stage = (technique: PaperStage['technique'], edits: Edit[]): PaperStage => {
    for (const edit of edits) applyEdit(sheet, edit);
    return { technique, edits, frames: framesIn(sheet, column) };
  };
  const reorders = (orders: readonly PinOrder[], designs: (0 | 1)[]): Edit[] =>
    orders.flatMap((order, i): Edit[] =>
      order.every((to, pin) => to === pin) ? [] : [{ kind: 'reorder', site: shared[i], designs, order }],
    );

  const mappings = shared.map((site) => {
    const [f, h] = lutsAt(sheet, site).map(mappingFunction);
    return mapVariables(f, h, lutSize);
  });
  const mapped = stage('variable-mapping', reorders(mappings, [1]));

  const fills: Edit[] = [];
  for (const site of sites) {
    const before = differenceAt(sheet, site);
    if (before.every((word) => word === 0)) continue;
    const tables = lutsAt(sheet, site).map(({ table }) => table.slice());
    applyEdit(sheet, { kind: 'fill', site });
    if (lutsAt(sheet, site).some(({ table }, design) => !sameTable(table, tables[design])))
      fills.push({ kind: 'fill', site });
  }
  const filled: PaperStage = { technique: 'dont-care-filling', edits: fills, frames: framesIn(sheet, column) };

  const { orders, frames } = permuteColumn(
    shared.map((site) => differenceAt(sheet, site)),
    lutSize,
  );
  // Being greedy, the search can end above where it began.
  const helps = frames < filled.frames && !sheet.designs.some(({ isFixed }) => isFixed);
  return [mapped, filled, stage('input-permutation', helps ? reorders(orders, [0, 1]) : [])];
}

/** The paper compares functions, so a table counts as repeated over the pins that are off. */
function mappingFunction({ pins, table }: SheetLut): TruthTable {
  const livePins = pins.reduce((mask, signal, pin) => (signal === PIN_OFF ? mask : mask | (1 << pin)), 0);
  return tabulate(pins.length, (address) => bitAt(table, address & livePins));
}
