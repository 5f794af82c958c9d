/** What a source netlist is made of, for it and for the passes that it runs on itself. */
import type { FlipFlop } from '../core/logic/network.ts';
import type { Id } from '../core/support/id.ts';
import type { GateFunction } from './gate-function.ts';
import type { Origin } from './gate-network.ts';
import type { Place, Places } from './places.ts';

/** A named net of a file. */
export type SourceNetId = Id<'source net'>;

/** While `control` is at its active level, the register takes `value`. */
export interface Override {
  readonly control: SourceNetId;
  readonly isActiveHigh: boolean;
  readonly value: 'zero' | 'one' | SourceNetId;
}

export interface Gate {
  readonly output: SourceNetId;
  readonly inputs: readonly SourceNetId[];
  readonly computes: GateFunction;
  readonly origin: Origin;
}

export interface GivenFlipFlop extends Omit<FlipFlop<SourceNetId>, 'name' | 'start'> {
  /** Undefined while the file leaves it open. */
  start: 0 | 1 | undefined;
  /** For the state of a register with asynchronous controls: the register's output, and its next value without them. */
  readonly asynchronous?: {
    readonly output: SourceNetId;
    readonly next: SourceNetId;
    readonly overrides: readonly Override[];
  };
}

export interface SourceFlipFlop extends GivenFlipFlop {
  readonly output: SourceNetId;
  readonly origin: Origin;
  readonly place: Place;
}

/** A net, or its complement. */
export interface Source {
  readonly net: SourceNetId;
  readonly isInverted: boolean;
}

/** What a pass may ask of a `SourceNetlist`, and do to it. */
export interface EditableNetlist {
  readonly places: Places;
  origin: Origin;
  addNet(name: string): SourceNetId;
  addGate(output: SourceNetId, inputs: readonly SourceNetId[], computes: GateFunction, place: Place): void;
  replaceGate(output: SourceNetId, inputs: readonly SourceNetId[], computes: GateFunction): void;
  addFlipFlop(output: SourceNetId, flipFlop: GivenFlipFlop, place: Place): void;
  constant(value: 0 | 1, place: Place): SourceNetId;
  constantOn(net: SourceNetId): 0 | 1 | undefined;
  sourceOf(net: SourceNetId): Source;
  gateOn(net: SourceNetId): Gate | undefined;
  netName(net: SourceNetId): string;
  assume(sentence: string): void;
}
