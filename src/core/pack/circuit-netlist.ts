/** Puts a circuit of cells on a technology's kinds of site. */

import type { SiteType, Technology } from '../device/technology.ts';
import type { SignalId } from '../logic/network.ts';
import { firstLutSignal } from '../logic/network.ts';
import { rewire } from '../logic/truth-table.ts';
import type { BlockCell, Cell, Circuit, CircuitNetId, LutCell } from '../netlist/circuit.ts';
import { inputsOf } from '../netlist/circuit.ts';
import { giveFlipFlopsLuts } from '../netlist/elements.ts';
import type { BlockId, BoundaryCell, CellId, Netlist } from '../netlist/netlist.ts';
import { buildNetlist, ELEMENT } from '../netlist/netlist.ts';
import { FramewiseError } from '../support/errors.ts';
import { NONE } from '../support/id.ts';
import { topologicalOrder } from '../support/topological-order.ts';
import { upTo } from '../support/up-to.ts';
import { TimingAnalyzer } from '../timing/analyzer.ts';
import { chainCarries } from './carry-chains.ts';

/** A boundary cell, with the circuit's nets on its pins. */
interface Wired extends Omit<BoundaryCell, 'inputs' | 'outputs'> {
  readonly reads: readonly (readonly [pin: number, net: CircuitNetId])[];
  readonly drives: readonly (readonly [pin: number, net: CircuitNetId])[];
}

/** The circuit has only what the technology holds, as `lowerCircuit` leaves it. LUTs that nothing reads are left out. */
export function netlistOfCircuit(given: Circuit, technology: Technology): Netlist {
  const { siteTypes, lutSize, flipFlop: controls, carry: carryType } = technology;
  const { circuit, chains } = chainCarries({ ...given, cells: inOrder(given, technology) }, technology);
  const { netNames } = circuit;
  const cells = inOrder(circuit, technology);
  const links = chains.flat();
  const flipFlops = cells.filter((cell) => cell.kind === 'flipFlop');
  const blocks = cells
    .flatMap((cell) => (cell.kind === 'pad' || cell.kind === 'hard' ? [wireBlock(cell, siteTypes)] : []))
    .sort((a, b) => +(a.drives.length === 0) - +(b.drives.length === 0));
  const carries = links.flatMap(({ lut, carry, carryIn }) => {
    if (carry === undefined || carryType === undefined) return [];
    const reads = carry.inputs
      .slice(0, carryIn === undefined ? 3 : 2)
      .map((net, i) => [carryType.pins[i], net] as const);
    return {
      lut,
      name: netNames[carry.output],
      kind: ELEMENT,
      source: carry,
      carryIn,
      reads,
      drives: [[carryType.output, carry.output] as const],
    };
  });
  const controlled = flipFlops.map((source): Wired => {
    const pins = [controls.clockPin, controls.enablePin, controls.resetPin];
    const reads = [source.clock, source.enable, source.reset?.net].flatMap((net, i) =>
      net === undefined || pins[i] === undefined ? [] : [[pins[i], net] as const],
    );
    return { name: netNames[source.output], kind: ELEMENT, source, reads, drives: [] };
  });
  const wired: Wired[] = [...blocks, ...carries, ...controlled];

  const outputs = wired.flatMap(({ name, kind, reads }) =>
    reads.map(([pin, net]) => ({ name: `${name}.${siteTypes[kind].inputs[pin]}`, net })),
  );
  const isRead = new Set([
    ...outputs.map(({ net }) => net),
    ...links.map(({ lut }) => lut.output),
    ...flipFlops.flatMap(inputsOf),
  ]);
  const allLuts = cells.filter((cell) => cell.kind === 'lut');
  for (const { inputs, output } of allLuts.toReversed())
    if (isRead.has(output)) for (const net of inputs) isRead.add(net);
  const luts = allLuts.filter(({ output }) => isRead.has(output));
  const inputs = wired.flatMap(({ drives }) => drives.map(([, net]) => net));
  const signals = new Map(
    [...inputs, ...[...flipFlops, ...luts].map(({ output }) => output)].map((net, signal) => [net, signal]),
  );
  const signalOf = (net: CircuitNetId): SignalId => signals.get(net) ?? refuse(`nothing drives ${netNames[net]}`);
  const network = giveFlipFlopsLuts({
    name: circuit.name,
    inputs: inputs.map((net) => netNames[net]),
    outputs: outputs.map(({ name, net }) => ({ name, driver: signalOf(net) })),
    flipFlops: flipFlops.map(({ output, data, clock, edge, start }) => ({
      name: netNames[output],
      data: signalOf(data),
      clock: signalOf(clock),
      edge,
      start,
    })),
    luts: luts.map(({ inputs: read, table, output }) => {
      const distinct = [...new Set(read)];
      if (distinct.length > lutSize)
        refuse(`${netNames[output]} reads ${distinct.length} nets, and a LUT has ${lutSize} pins`);
      return {
        name: netNames[output],
        inputs: distinct.map(signalOf),
        table: rewire(
          table,
          read.map((net) => distinct.indexOf(net)),
          distinct.length,
        ),
      };
    }),
  });

  const elementOf = (lut: LutCell): BlockId => signalOf(lut.output) - firstLutSignal(network);
  const hosts = [
    ...blocks.map(() => undefined),
    ...carries.map(({ lut }) => elementOf(lut)),
    ...network.flipFlops.map(({ data }) => data - firstLutSignal(network)),
  ];
  const netlist = buildNetlist(
    network,
    wired.map(({ name, kind, source, carryIn, reads, drives }, i) => ({
      name,
      kind,
      source,
      carryIn,
      host: hosts[i],
      inputs: reads.map(([pin]) => pin),
      outputs: drives.map(([pin]) => pin),
    })),
  );
  for (let cell = netlist.blockCount; cell < netlist.blockCount + carries.length; cell++)
    lockOperands(netlist, cell, lutSize);
  return {
    ...netlist,
    chains: chains.map((chain) => chain.map(({ lut }) => elementOf(lut))),
    cellOrder: cellOrderOf(netlist, technology),
  };
}

function wireBlock(source: BlockCell, siteTypes: readonly SiteType[]): Wired {
  const kind = siteTypes.findIndex(({ name }) => name === source.type);
  if (kind <= ELEMENT) refuse(`${source.name} needs a site of type ${source.type}, and the device has none`);
  const [reads, drives] = (['inputs', 'outputs'] as const).map((side) =>
    Object.entries(source[side]).map(([name, net]) => {
      const pin = siteTypes[kind][side].indexOf(name);
      return [
        pin < 0
          ? refuse(
              `${source.name} uses the ${side.slice(0, -1)} ${name}, which a site of type ${source.type} does not have`,
            )
          : pin,
        net,
      ] as const;
    }),
  );
  return { name: source.name, kind, source, reads, drives };
}

/** The LUT beside a carry takes the operands that it reads at the carry's pins, and its other inputs at the rest. */
function lockOperands(
  { inputStart, netOf, readerOf, pinOf, lockedPins }: Netlist,
  carry: CellId,
  lutSize: number,
): void {
  const operands = [inputStart[carry], inputStart[carry] + 1];
  const host = readerOf[operands[0]];
  for (const c of operands) lockedPins[host] |= 1 << pinOf[c];
  const free = upTo(lutSize).filter((pin) => ((lockedPins[host] >> pin) & 1) === 0);
  for (let c = inputStart[host], taken = 0; c < inputStart[host + 1]; c++) {
    const operand = operands.find((each) => netOf[each] === netOf[c]);
    pinOf[c] = operand === undefined ? free[taken++] : pinOf[operand];
  }
}

/** The cells, each after the logic that it reads. Fails on a loop. */
function inOrder({ cells, netNames }: Circuit, { siteTypes }: Technology): Cell[] {
  const passing = new Map<CircuitNetId, number>();
  cells.forEach((cell, index) => {
    if (cell.kind === 'lut' || cell.kind === 'carry') passing.set(cell.output, index);
    else if (
      cell.kind === 'hard' &&
      siteTypes.some(({ name, isCombinational }) => isCombinational && name === cell.type)
    ) {
      for (const net of Object.values(cell.outputs)) passing.set(net, index);
    }
  });
  const reads = cells.map(inputsOf);
  const nameOf = (cell: Cell): string => ('name' in cell ? cell.name : netNames[cell.output]);
  return topologicalOrder({
    gateCount: cells.length,
    inputCount: (cell) => reads[cell].length,
    driver: (cell, input) => passing.get(reads[cell][input]) ?? NONE,
    loopError: ([cell]) => new FramewiseError(`${nameOf(cells[cell])} is on a combinational loop`),
  }).map((index) => cells[index]);
}

function cellOrderOf(netlist: Netlist, technology: Technology): Int32Array {
  const { inputStart, cellOf, netOf } = netlist;
  const { passes } = new TimingAnalyzer(netlist, technology);
  const order = topologicalOrder({
    gateCount: passes.length,
    inputCount: (cell) => inputStart[cell + 1] - inputStart[cell],
    driver: (cell, input) =>
      passes[cellOf[netOf[inputStart[cell] + input]]] ? cellOf[netOf[inputStart[cell] + input]] : NONE,
    loopError: () => new Error('Packing closed a loop.'),
  });
  return Int32Array.from(order);
}

function refuse(cause: string): never {
  throw new FramewiseError(cause);
}
