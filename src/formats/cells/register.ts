/** A flip-flop with an enable, resets or loads, as the plain flip-flop that the fabric has and logic around it. */
import type { ClockEdge } from '../../core/logic/network.ts';
import { cover } from '../gate-function.ts';
import type { Place } from '../places.ts';
import type { SourceNetId, SourceNetlist } from '../source-netlist.ts';

/** While `control` is at its active level, the register takes `value`. */
export interface Override {
  readonly control: SourceNetId;
  readonly isActiveHigh: boolean;
  readonly value: 'zero' | 'one' | SourceNetId;
}

export interface Register {
  readonly output: SourceNetId;
  readonly data: SourceNetId;
  readonly clock: SourceNetId | undefined;
  readonly edge: ClockEdge;
  /** Undefined where the file leaves it open. */
  readonly start: 0 | 1 | undefined;
  /** Those that wait for the clock. Of these and the next, the later wins. */
  readonly synchronous: readonly Override[];
  readonly asynchronous: readonly Override[];
}

export const OPEN_START_NOTE = 'Flip-flops whose start value is left open start at 0.';

/** An enable is an override by the register's own value, while it is not active. */
export function enableOverride(control: SourceNetId, isActiveHigh: boolean, output: SourceNetId): Override {
  return { control, isActiveHigh: !isActiveHigh, value: output };
}

export function addRegister(netlist: SourceNetlist, register: Register, place: Place): void {
  const { output, clock, edge, start, synchronous, asynchronous } = register;
  const helper = (role: string): SourceNetId => netlist.addNet(`${netlist.netName(output)}$${role}`);
  const apply = (overrides: readonly Override[], input: SourceNetId, last?: SourceNetId): SourceNetId =>
    overrides.reduce((otherwise, { control, isActiveHigh, value }, index) => {
      const result =
        (index === overrides.length - 1 ? last : undefined) ?? helper(value === output ? 'enable' : 'reset');
      const [active, idle] = isActiveHigh ? '10' : '01';
      if (value === 'zero') netlist.addGate(result, [otherwise, control], cover([`1${idle}`]), place);
      else if (value === 'one') netlist.addGate(result, [otherwise, control], cover([`0${idle}`], true), place);
      else netlist.addGate(result, [otherwise, value, control], cover([`1-${idle}`, `-1${active}`]), place);
      return result;
    }, input);

  // An asynchronous control also overrides the stored value, without waiting for the clock.
  const stored = asynchronous.length > 0 ? helper('state') : output;
  apply(asynchronous, stored, output);
  if (stored !== output)
    netlist.assume('Asynchronous resets became logic that acts alike on a reset held across a clock edge.');
  if (start === undefined) netlist.assume(OPEN_START_NOTE);
  const data = apply([...synchronous, ...asynchronous], register.data);
  netlist.addFlipFlop(stored, { data, clock, edge, start: start ?? 0 }, place);
}
