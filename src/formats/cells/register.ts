/** A flip-flop with an enable, resets or loads, as the plain flip-flop that the fabric has and logic around it. */

import type { ClockEdge } from '../../core/logic/network.ts';
import { cover } from '../gate-function.ts';
import type { Place } from '../places.ts';
import type { SourceNetId, SourceNetlist } from '../source-netlist.ts';
import type { Override } from '../source-parts.ts';

export type { Override };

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

  if (asynchronous.length === 0) {
    netlist.addFlipFlop(output, { data: apply(synchronous, register.data), clock, edge, start }, place);
    return;
  }
  // An asynchronous control also overrides the stored value, without waiting for the clock. Whether that is enough
  // depends on the clock, which is known once the netlist is whole: see asynchronous-resets.ts.
  const stored = helper('state');
  apply(asynchronous, stored, output);
  const next = apply(synchronous, register.data);
  const data = apply(asynchronous, next);
  netlist.addFlipFlop(
    stored,
    { data, clock, edge, start, asynchronous: { output, next, overrides: asynchronous } },
    place,
  );
}
