/** A design as its file builds it: its own gates, and the instances that they stand in. */
import type { Boundary, SignalId } from '../core/logic/network.ts';
import type { GateFunction } from './gate-function.ts';

/** What a file says of a gate, a flip-flop or an instance, beside what it computes. */
export interface Label {
  readonly name?: string;
  /** Its place on the chip, as the file spells it. */
  readonly position?: string;
}

export interface Origin extends Label {
  /** The index of the instance that it stands in; NONE for the top itself. */
  readonly instance: number;
}

export interface NetworkGate {
  /** The name of its output. */
  readonly name: string;
  readonly inputs: readonly SignalId[];
  readonly computes: GateFunction;
  readonly origin: Origin;
}

export interface NetworkInstance {
  readonly model: string;
  readonly origin: Origin;
  readonly pins: readonly (readonly [port: string, signal: SignalId])[];
}

/** Signals are numbered as in a LUT network, and gates are in topological order. */
export interface GateNetwork extends Boundary<SignalId> {
  readonly gates: readonly NetworkGate[];
  readonly flipFlopOrigins: readonly Origin[];
  /** The top comes first, and each other after the one that it stands in. */
  readonly instances: readonly NetworkInstance[];
}

export const AT_TOP: Origin = { instance: 0 };
