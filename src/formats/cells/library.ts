import type { SourceNetlist } from '../source-netlist.ts';
import { type Cell, cellError } from './cell.ts';
import { addGenericCell } from './generic.ts';
import { INVERSION, numberOf } from './parameters.ts';
import { addXilinxCell, canInvert } from './xilinx.ts';
import { addYosysCell } from './yosys.ts';

/** Adds a cell that the file uses and does not define. Returns false if no library has its type. */
export function addLibraryCell(netlist: SourceNetlist, cell: Cell): boolean {
  if (!(addYosysCell(netlist, cell) || addGenericCell(netlist, cell) || addXilinxCell(netlist, cell))) return false;
  for (const name of cell.parameters.keys()) {
    const [, pin] = INVERSION.exec(name) ?? [];
    if (
      pin !== undefined &&
      !canInvert(cell.type.toUpperCase(), pin) &&
      numberOf(netlist, cell.parameters, name) !== 0n
    )
      throw cellError(netlist, cell, `has no parameter ${name}; put an inverter before the pin`);
  }
  return true;
}
