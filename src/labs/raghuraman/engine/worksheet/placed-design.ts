/** One design's half of a worksheet, from a circuit whose LUTs are on sites. Its don't-cares are found here. */
import { careSets } from '../../../../core/logic/dont-cares/care-sets.ts';
import {
  firstLutSignal,
  type LutNetwork,
  type SignalId,
  signalCount,
  signalName,
} from '../../../../core/logic/network.ts';
import { bitAt, type TruthTable, tabulate } from '../../../../core/logic/truth-table.ts';
import { NONE } from '../../../../core/support/id.ts';
import type { WiredLut } from '../sites.ts';
import {
  blankDesign,
  CARE,
  CONTROLLABILITY,
  lutIn,
  OBSERVABILITY,
  PIN_IGNORED,
  PIN_OFF,
  type SheetDesign,
  UNADDRESSED,
} from './worksheet.ts';

/** A flip-flop must be the only reader of its LUT, as on the fabric. */
export interface PlacedCircuit {
  readonly network: LutNetwork;
  /** For each LUT, its site or NONE. */
  readonly sites: readonly number[];
  /** For each LUT, what is on its pins: the numbers of its inputs, `PIN_OFF` or `PIN_IGNORED`. */
  readonly wired: readonly WiredLut[];
}

/** The don't-cares are compatible: any of them, in any LUTs, may change together. */
export function placedDesign(circuit: PlacedCircuit, lutSize: number, siteCount: number): SheetDesign {
  const network = wiredNetwork(circuit);
  const first = firstLutSignal(network);
  const names = Array.from({ length: signalCount(network) }, (_, signal) => signalName(network, signal));
  const design = blankDesign(lutSize, siteCount, names);
  const registered = new Map(network.flipFlops.map(({ data }, i) => [data, network.inputs.length + i]));
  const occurring = careSets(network, { observability: false });
  const observed = careSets(network, { observability: true });

  circuit.sites.forEach((site, lut) => {
    if (site === NONE) return;
    const { inputs } = network.luts[lut];
    const { pins, table, kinds } = lutIn(design, lutSize, site);
    design.signalAt[site] = registered.get(first + lut) ?? first + lut;
    design.isInvertible[design.signalAt[site]] = 1;
    pins.set(signalsOnPins(circuit, lut));
    table.set(circuit.wired[lut].table);
    const ignored = pins.reduce((mask, signal, pin) => (signal === PIN_IGNORED ? mask | (1 << pin) : mask), 0);
    const patternAt = new Map<number, number>();
    for (let pattern = 0; pattern < 1 << inputs.length; pattern++)
      patternAt.set(addressOf(pattern, inputs, pins), pattern);
    for (const address of kinds.keys()) {
      const pattern = patternAt.get(address & ~ignored);
      if (pattern === undefined) kinds[address] = UNADDRESSED;
      else if (!bitAt(occurring[lut], pattern)) kinds[address] = CONTROLLABILITY;
      else kinds[address] = bitAt(observed[lut], pattern) ? CARE : OBSERVABILITY;
    }
  });
  for (const { driver } of network.outputs) design.isInvertible[driver] = 0;
  for (const { clock } of network.flipFlops) if (clock !== undefined) design.isInvertible[clock] = 0;
  return design;
}

function signalsOnPins({ network, wired }: PlacedCircuit, lut: number): number[] {
  return wired[lut].inputOfPin.map((input) => (input < 0 ? input : network.luts[lut].inputs[input]));
}

function addressOf(pattern: number, inputs: readonly SignalId[], pins: Iterable<number>): number {
  return [...pins].reduce(
    (address, signal, pin) => (signal < 0 ? address : address | (((pattern >> inputs.indexOf(signal)) & 1) << pin)),
    0,
  );
}

/** The circuit that the wired tables make, each LUT a function of the distinct signals on its pins. */
export function wiredNetwork(circuit: PlacedCircuit): LutNetwork {
  const luts = circuit.network.luts.map(({ name }, lut) => {
    const pins = signalsOnPins(circuit, lut);
    const inputs = [...new Set(pins)].filter((signal) => signal !== PIN_OFF && signal !== PIN_IGNORED);
    const stored: TruthTable = circuit.wired[lut].table;
    return {
      name,
      inputs,
      table: tabulate(inputs.length, (pattern) => bitAt(stored, addressOf(pattern, inputs, pins))),
    };
  });
  return { ...circuit.network, luts };
}
