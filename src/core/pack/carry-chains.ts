/**
 * Lines a circuit's carries up in chains, and gives each a LUT to share its element with. A carry's output reaches only
 * the next element, so one that others read leaves through that element's LUT.
 */

import type { Technology } from '../device/technology.ts';
import type { CarryCell, Circuit, CircuitNetId, FlipFlopCell, LutCell } from '../netlist/circuit.ts';
import { inputsOf, lutOver, mapInputs } from '../netlist/circuit.ts';
import { upTo } from '../support/up-to.ts';

/** One element of a chain. The last may have no carry, and only take in the one before. */
export interface Link {
  readonly lut: LutCell;
  readonly carry: CarryCell | undefined;
  /** For the first: the constant that it takes in. */
  readonly carryIn?: 0 | 1;
}

/** The circuit has no loop. The links' cells are among those of the circuit that is returned. */
export function chainCarries(
  circuit: Circuit,
  { lutSize, clusterSize }: Technology,
): { circuit: Circuit; chains: Link[][] } {
  const netNames = [...circuit.netNames];
  const cells = [...circuit.cells];
  const newNet = (like: CircuitNetId, role: string): CircuitNetId => netNames.push(`${netNames[like]}.${role}`) - 1;
  const addLut = (inputs: CircuitNetId[], output: CircuitNetId): number =>
    cells.push(lutOver(inputs, output, (value = 0) => value)) - 1;
  const carryAt = (index: number): CarryCell => cells[index] as CarryCell;
  const lutAt = (index: number): LutCell => cells[index] as LutCell;
  const carries = upTo(cells.length).filter((index) => cells[index].kind === 'carry');
  const constants = new Map(
    cells.flatMap((cell) =>
      cell.kind === 'lut' && cell.inputs.length === 0 ? [[cell.output, cell.table[0] ? 1 : 0] as const] : [],
    ),
  );

  const outputs = new Set(carries.map((index) => carryAt(index).output));
  const next = new Map<CircuitNetId, number>();
  const firsts: number[] = [];
  for (const index of carries) {
    const { inputs, output } = carryAt(index);
    if (constants.has(inputs[2])) firsts.push(index);
    else if (outputs.has(inputs[2]) && !next.has(inputs[2])) next.set(inputs[2], index);
    else {
      // The majority of a signal, itself and a constant brings the signal into a chain.
      const [zero, entered] = [newNet(output, 'zero'), newNet(output, 'in')];
      constants.set(lutAt(addLut([], zero)).output, 0);
      firsts.push(cells.push({ kind: 'carry', inputs: [inputs[2], inputs[2], zero], output: entered }) - 1);
      cells[index] = { kind: 'carry', inputs: [inputs[0], inputs[1], entered], output };
      next.set(entered, index);
    }
  }

  const readers = netNames.map((): number[] => []);
  cells.forEach((cell, index) => {
    const isLink = cell.kind === 'carry' && next.get(cell.inputs[2]) === index;
    for (const net of inputsOf(cell).slice(0, isLink ? 2 : undefined)) readers[net].push(index);
  });
  const isHost = new Set<number>();
  const mayHost = (index: number, carry: number | undefined): boolean => {
    const operands = carry === undefined ? [] : carryAt(carry).inputs.slice(0, 2);
    if (cells[index].kind !== 'lut' || isHost.has(index)) return false;
    return lutAt(index).inputs.filter((net) => !operands.includes(net)).length <= lutSize - operands.length;
  };
  /** The LUT through which a carry's output leaves its chain, if it does. */
  const exitOf = (net: CircuitNetId): number | undefined => {
    if (readers[net].length === 0) return undefined;
    if (readers[net].length === 1 && mayHost(readers[net][0], next.get(net))) return readers[net][0];
    const out = newNet(net, 'out');
    readers[out] = readers[net];
    for (const index of readers[net]) {
      const cell = mapInputs(cells[index], (read) => (read === net ? out : read));
      cells[index] =
        cell.kind === 'carry' && next.get(net) === index
          ? { ...cell, inputs: [cell.inputs[0], cell.inputs[1], net] }
          : cell;
    }
    return addLut([net], out);
  };
  const lines = firsts.map((first) => {
    const line: { carry?: number; lut?: number }[] = [{ carry: first }];
    for (let carry: number | undefined = first; carry !== undefined; ) {
      const { output }: CarryCell = carryAt(carry);
      const lut = exitOf(output);
      if (lut !== undefined) isHost.add(lut);
      carry = next.get(output);
      if (carry !== undefined || lut !== undefined) line.push({ carry, lut });
    }
    return line;
  });

  for (const line of lines) {
    let controls: string | undefined;
    line.forEach((link, position) => {
      if (link.lut === undefined && link.carry !== undefined) {
        const { inputs, output } = carryAt(link.carry);
        const isSum = (index: number): boolean => mayHost(index, link.carry) && lutAt(index).inputs.includes(inputs[1]);
        link.lut = readers[inputs[0]].find(isSum) ?? addLut([], newNet(output, 'spare'));
        isHost.add(link.lut);
      }
      if (position % clusterSize === 0) controls = undefined;
      const { output } = lutAt(link.lut as number);
      const reader = readers[output]?.find((index) => cells[index].kind === 'flipFlop' && cells[index].data === output);
      if (reader === undefined) return;
      const flipFlop = cells[reader] as FlipFlopCell;
      const own = `${flipFlop.clock} ${flipFlop.edge} ${flipFlop.enable} ${flipFlop.reset?.net}`;
      controls ??= own;
      // A flip-flop that cannot share its cluster's controls gets an element of its own.
      if (own !== controls)
        cells[reader] = { ...flipFlop, data: lutAt(addLut([output], newNet(output, 'next'))).output };
    });
  }
  const chains = lines.map((line) =>
    line.map(({ carry, lut }, position): Link => {
      const cell = carry === undefined ? undefined : carryAt(carry);
      return {
        lut: lutAt(lut as number),
        carry: cell,
        carryIn: position === 0 && cell ? constants.get(cell.inputs[2]) : undefined,
      };
    }),
  );
  return { circuit: { ...circuit, netNames, cells }, chains };
}
