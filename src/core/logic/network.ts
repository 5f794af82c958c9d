import type { Id } from '../support/id.ts';
import type { TruthTable } from './truth-table.ts';

/** Signals are numbered: the inputs, then the flip-flops' outputs, then the LUTs' outputs. */
export type SignalId = Id<'signal'>;

export type ClockEdge = 'rising' | 'falling';

/** `Source` is how the circuit refers to a value: a signal in a LUT network, a literal in an AIG. */
export interface FlipFlop<Source> {
  /** The name of its output. */
  readonly name: string;
  readonly data: Source;
  /** Undefined where the file names no clock: all such flip-flops share one implicit clock. */
  readonly clock: Source | undefined;
  readonly edge: ClockEdge;
  /** A start value that the file leaves open is 0. */
  readonly start: 0 | 1;
}

export interface Output<Source> {
  readonly name: string;
  readonly driver: Source;
}

/** What surrounds a circuit's combinational logic. Equal circuits have the same names here. */
export interface Boundary<Source> {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly flipFlops: readonly FlipFlop<Source>[];
  readonly outputs: readonly Output<Source>[];
}

export interface Lut {
  /** The name of its output. */
  readonly name: string;
  /** At most `MAX_LUT_SIZE`, and none for a constant. */
  readonly inputs: readonly SignalId[];
  readonly table: TruthTable;
}

/** A circuit of look-up tables. Plain data, so that it can be handed to a worker. */
export interface LutNetwork extends Boundary<SignalId> {
  /** In topological order: each reads only signals numbered below its own. */
  readonly luts: readonly Lut[];
}

/** The signal of the first LUT: LUT `i` drives `firstLutSignal(network) + i`. */
export function firstLutSignal(network: Boundary<unknown>): SignalId {
  return network.inputs.length + network.flipFlops.length;
}

export function signalCount(network: LutNetwork): number {
  return firstLutSignal(network) + network.luts.length;
}

export function signalName(network: LutNetwork, signal: SignalId): string {
  if (signal < network.inputs.length) return network.inputs[signal];
  const first = firstLutSignal(network);
  return signal < first ? network.flipFlops[signal - network.inputs.length].name : network.luts[signal - first].name;
}

/** The most LUTs on any combinational path. Constants count for nothing. */
export function lutDepth(network: LutNetwork): number {
  const first = firstLutSignal(network);
  const level = new Int32Array(signalCount(network));
  let depth = 0;
  network.luts.forEach((lut, i) => {
    for (const input of lut.inputs) level[first + i] = Math.max(level[first + i], level[input] + 1);
    depth = Math.max(depth, level[first + i]);
  });
  return depth;
}

/** The same boundary, with each source translated. */
export function mapBoundary<From, To>(boundary: Boundary<From>, translate: (source: From) => To): Boundary<To> {
  return {
    name: boundary.name,
    inputs: boundary.inputs,
    flipFlops: boundary.flipFlops.map((flipFlop) => ({
      ...flipFlop,
      data: translate(flipFlop.data),
      clock: flipFlop.clock === undefined ? undefined : translate(flipFlop.clock),
    })),
    outputs: boundary.outputs.map(({ name, driver }) => ({ name, driver: translate(driver) })),
  };
}

/** Every source that the boundary reads: outputs, flip-flop data and clocks. */
export function boundarySources<Source>(boundary: Boundary<Source>): Source[] {
  return [
    ...boundary.outputs.map((output) => output.driver),
    ...boundary.flipFlops.flatMap(({ data, clock }) => (clock === undefined ? [data] : [data, clock])),
  ];
}
