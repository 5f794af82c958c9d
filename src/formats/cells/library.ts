import type { SourceNetlist } from '../source-netlist.ts';
import type { Cell } from './cell.ts';
import { addGenericCell } from './generic.ts';
import { addXilinxCell } from './xilinx.ts';
import { addYosysCell } from './yosys.ts';

/** Adds a cell that the file uses and does not define. Returns false if no library has its type. */
export function addLibraryCell(netlist: SourceNetlist, cell: Cell): boolean {
  return addYosysCell(netlist, cell) || addGenericCell(netlist, cell) || addXilinxCell(netlist, cell);
}
