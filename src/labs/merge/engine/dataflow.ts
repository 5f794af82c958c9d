/** A design as the components that are matched: its file's own gates and flip-flops, inside its file's instances. */

import { type Aig, firstAndNode, type Literal } from '../../../core/logic/aig.ts';
import { AigBuilder } from '../../../core/logic/aig-builder.ts';
import {
  boundarySources,
  firstLutSignal,
  type Lut,
  type LutNetwork,
  mapBoundary,
  type SignalId,
  signalCount,
  signalName,
} from '../../../core/logic/network.ts';
import { MAX_LUT_SIZE, tabulate } from '../../../core/logic/truth-table.ts';
import { NONE } from '../../../core/support/id.ts';
import { buildGate, tabulateGate } from '../../../formats/gate-function.ts';
import { AT_TOP, type GateNetwork, type NetworkGate, type Origin } from '../../../formats/gate-network.ts';
import { sourceModuleName } from '../../../formats/hierarchy.ts';
import { type FileDesign, gatesOf } from '../../../formats/source-netlist.ts';
import { UniqueNames } from '../../../formats/unique-names.ts';
import { gateType } from './gate-types.ts';

/** The network's signals, and after them the instances, of which the first is the top. */
export type UnitId = SignalId;

export interface Unit {
  readonly kind: 'input' | 'flip-flop' | 'gate' | 'instance';
  /** With the instances above it, as in `add1/bit0/u2`. No two units have the same. */
  readonly name: string;
  readonly type: string;
  readonly position: string | undefined;
  /** The instance that it stands in; NONE for the top. */
  readonly parent: UnitId;
}

export interface Dataflow {
  readonly fileName: string;
  /** A LUT for each gate. Buffers have become wires, and gates that nothing reads are gone. */
  readonly network: LutNetwork;
  readonly units: readonly Unit[];
  readonly top: UnitId;
  /** For each instance, from the top on, the signal on each port. */
  readonly ports: readonly ReadonlyMap<string, SignalId>[];
}

const BUFFER = 0b10;

export function dataflowOf(design: FileDesign): Dataflow {
  const source = gatesOf(design) ?? withoutGates(design.aig);
  const first = firstLutSignal(source);
  const luts: Lut[] = [];
  const origins: Origin[] = [...source.inputs.map(() => AT_TOP), ...source.flipFlopOrigins];
  const addLut = (lut: Lut, origin: Origin): SignalId => {
    if (lut.inputs.length === 1 && lut.table[0] === BUFFER) return lut.inputs[0];
    origins.push(origin);
    return first + luts.push(lut) - 1;
  };
  const signalOf = Array.from({ length: first }, (_, signal) => signal);
  const isRead = findRead(source);
  for (const { name, inputs: read, computes, origin } of source.gates) {
    const inputs = read.map((signal) => signalOf[signal]);
    if (!isRead[signalOf.length]) signalOf.push(NONE);
    else if (inputs.length <= MAX_LUT_SIZE) {
      signalOf.push(addLut({ name, inputs, table: tabulateGate(computes, inputs.length) }, origin));
    } else {
      // Too wide for a table: it becomes gates of two inputs.
      const builder = new AigBuilder(inputs.length);
      const variables = inputs.map((_, pin) => builder.variable(pin));
      const root = buildGate(builder, computes, variables);
      const add = (lut: Lut): SignalId => addLut(lut, { instance: origin.instance });
      signalOf.push(addAndGates(builder.fanins.subarray(0, 2 * builder.nodeCount), inputs, name, add)(root));
    }
  }
  const network = { ...mapBoundary(source, (signal) => signalOf[signal]), luts };
  const ports = source.instances.map(
    ({ pins }) =>
      new Map(pins.flatMap(([port, signal]) => (signalOf[signal] === NONE ? [] : [[port, signalOf[signal]]]))),
  );
  const top = signalCount(network);
  return { fileName: design.fileName, network, units: nameUnits(network, origins, source.instances), top, ports };
}

/** What a gate or a flip-flop reads as data. */
export function faninsOf({ network }: Dataflow, signal: SignalId): readonly SignalId[] {
  const first = firstLutSignal(network);
  if (signal >= first) return network.luts[signal - first].inputs;
  return signal < network.inputs.length ? [] : [network.flipFlops[signal - network.inputs.length].data];
}

/** The name and the signal of each port of an instance. */
export function portsOf({ network, top, ports }: Dataflow, instance: UnitId): (readonly [string, SignalId])[] {
  if (instance !== top) return [...ports[instance - top]];
  const inputs = network.inputs.map((name, signal) => [name, signal] as const);
  return [...inputs, ...network.outputs.map(({ name, driver }) => [name, driver] as const)];
}

export function isInside({ units }: Dataflow, unit: UnitId, outer: UnitId): boolean {
  for (let at = unit; at !== NONE; at = units[at].parent) if (at === outer) return true;
  return false;
}

function findRead(source: GateNetwork): Uint8Array {
  const first = firstLutSignal(source);
  const isRead = new Uint8Array(first + source.gates.length);
  for (const signal of boundarySources(source)) isRead[signal] = 1;
  for (let gate = source.gates.length - 1; gate >= 0; gate--) {
    if (isRead[first + gate]) for (const input of source.gates[gate].inputs) isRead[input] = 1;
  }
  return isRead;
}

function nameUnits(network: LutNetwork, origins: readonly Origin[], instances: GateNetwork['instances']): Unit[] {
  const top = signalCount(network);
  const first = firstLutSignal(network);
  const names = new UniqueNames(network.inputs);
  const paths: string[] = [];
  const instanceUnits = instances.map(({ model, origin: { instance, name: given, position } }, index): Unit => {
    const name = index === 0 ? '' : names.claim(paths[instance] + (given ?? model));
    paths.push(index === 0 ? '' : `${name}/`);
    // Yosys wraps the name of a module that has parameters.
    const type = sourceModuleName(model);
    return { kind: 'instance', name, type, position, parent: index === 0 ? NONE : top + instance };
  });
  const types = new Map<string, string>();
  const typeOf = ({ table, inputs }: Lut): string => {
    const key = `${inputs.length} ${table}`;
    if (!types.has(key)) types.set(key, gateType(table, inputs.length));
    return types.get(key) as string;
  };
  const signalUnits = origins.map(({ instance, name: given, position }, signal): Unit => {
    const net = signalName(network, signal);
    if (signal < network.inputs.length) return { kind: 'input', name: net, type: '', position, parent: top };
    const name = names.claim(paths[instance] + (given ?? net.slice(net.lastIndexOf('|') + 1)));
    const parent = top + instance;
    if (signal >= first) return { kind: 'gate', name, type: typeOf(network.luts[signal - first]), position, parent };
    const { edge, start } = network.flipFlops[signal - network.inputs.length];
    const type = `${edge === 'rising' ? 'DFF' : 'NDFF'}${start === 1 ? ':1' : ''}`;
    return { kind: 'flip-flop', name, type, position, parent };
  });
  return [...signalUnits, ...instanceUnits];
}

/** A file that has only an and-inverter graph. */
function withoutGates(aig: Aig): GateNetwork {
  const variables = Array.from({ length: firstLutSignal(aig) }, (_, signal) => signal);
  const gates: NetworkGate[] = [];
  const add = ({ name, inputs, table }: Lut): SignalId =>
    firstAndNode(aig) - 2 + gates.push({ name, inputs, computes: { kind: 'table', table }, origin: AT_TOP });
  return {
    ...mapBoundary(aig, addAndGates(aig.fanins, variables, 'n', add)),
    gates,
    flipFlopOrigins: aig.flipFlops.map(() => AT_TOP),
    instances: [{ model: aig.name, origin: { instance: NONE }, pins: [] }],
  };
}

/** Adds a LUT for each AND node over `variables`, and returns the function from a literal to a signal. */
function addAndGates(
  fanins: Int32Array,
  variables: readonly SignalId[],
  name: string,
  add: (lut: Lut) => SignalId,
): (literal: Literal) => SignalId {
  const signalOfNode = [NONE, ...variables];
  for (let node = signalOfNode.length; 2 * node < fanins.length; node++) {
    const [low, high] = [fanins[2 * node], fanins[2 * node + 1]];
    const table = tabulate(2, (address) => address === (((low & 1) | ((high & 1) << 1)) ^ 3));
    signalOfNode.push(
      add({ name: `${name}_${node}`, inputs: [signalOfNode[low >> 1], signalOfNode[high >> 1]], table }),
    );
  }
  return (literal) => {
    const signal = signalOfNode[literal >> 1];
    if (signal === NONE) return add({ name: `${name}_constant`, inputs: [], table: Uint32Array.of(literal) });
    return literal & 1
      ? add({ name: `${name}_${literal >> 1}_not`, inputs: [signal], table: Uint32Array.of(1) })
      : signal;
  };
}
