/**
 * Asynchronous resets, from flip-flops that have none.
 *
 * `addRegister` makes a reset force the output and the next state, which is right if the clock ticks during the reset. A
 * divided or gated clock may stand still then, often because of that same reset. There the register becomes the XOR of two
 * flip-flops: `NAME$state` on its clock, and `NAME$reset` on the edge that asserts the reset. Each takes the value that
 * makes the XOR right, and the first holds during the reset. As only one changes at a time, the output has no glitch
 * and may itself be a clock.
 */

import { cover, type GateFunction, MULTIPLEXER } from './gate-function.ts';
import { MAX_CLOCKS } from './limits.ts';
import type { Place } from './places.ts';
import type { EditableNetlist, Override, SourceFlipFlop, SourceNetId } from './source-parts.ts';
import { quote } from './text.ts';

const HELD_NOTE = 'Asynchronous resets became logic that acts alike on a reset held across a clock edge.';
const RESET_START_NOTE =
  'On or before a derived clock, flip-flops whose start value is left open start at their reset value.';

/** A flip-flop, and those of its asynchronous controls that can change. */
interface Resettable {
  readonly flipFlop: SourceFlipFlop;
  readonly output: SourceNetId;
  readonly overrides: readonly Override[];
}

/** Of one control, before any buffers and inverters. */
interface Reset {
  readonly control: SourceNetId;
  readonly isActiveHigh: boolean;
  readonly value: 0 | 1;
}

export function selfResetCause(register: string): string {
  return `${quote(register)} resets itself: its asynchronous control depends on its own output, so what it does depends on delays; reset it on the clock instead`;
}

/** Needs a netlist without loops, and the start values that its file gives. Returns whether it changed anything. */
export function keepAsynchronousResets(
  netlist: EditableNetlist,
  inputs: readonly SourceNetId[],
  flipFlops: readonly SourceFlipFlop[],
): boolean {
  const registers = new Map<SourceNetId, Resettable>();
  for (const flipFlop of flipFlops) {
    const register = resettable(netlist, flipFlop);
    if (register !== undefined) registers.set(register.output, register);
  }
  if (registers.size === 0) return false;
  const exact = chooseExact(netlist, new Set(inputs), flipFlops, registers);
  checkClocks(netlist, flipFlops, exact);
  if (exact.size < registers.size) netlist.assume(HELD_NOTE);
  const earlyFlags = new Map<string, SourceNetId>();
  for (const [register, reset] of exact) makeExact(netlist, register, reset, earlyFlags);
  return exact.size > 0;
}

function resettable(netlist: EditableNetlist, flipFlop: SourceFlipFlop): Resettable | undefined {
  if (flipFlop.asynchronous === undefined) return undefined;
  const { output, overrides: all } = flipFlop.asynchronous;
  const overrides = all.filter(({ control, isActiveHigh }) => netlist.constantOn(control) !== (isActiveHigh ? 0 : 1));
  // Under a control that is always active, the stored value never shows.
  const winner = overrides.at(-1);
  return winner && netlist.constantOn(winner.control) === undefined ? { flipFlop, output, overrides } : undefined;
}

/** Or else what the register has that no edge can stand for. */
function resetOf(netlist: EditableNetlist, { overrides }: Resettable): Reset | string {
  if (overrides.length > 1) return 'both an asynchronous set and an asynchronous reset';
  const [{ control, isActiveHigh, value: given }] = overrides;
  const value = given === 'zero' ? 0 : given === 'one' ? 1 : netlist.constantOn(given);
  if (value === undefined) return 'an asynchronous load';
  const { net, isInverted } = netlist.sourceOf(control);
  return { control: net, isActiveHigh: isActiveHigh !== isInverted, value };
}

/** Those on a derived clock, and where that is possible, those that their clocks and resets come from. */
function chooseExact(
  netlist: EditableNetlist,
  inputs: ReadonlySet<SourceNetId>,
  flipFlops: readonly SourceFlipFlop[],
  registers: ReadonlyMap<SourceNetId, Resettable>,
): Map<Resettable, Reset> {
  const isDerived = ({ flipFlop: { clock } }: Resettable): boolean =>
    clock !== undefined && !inputs.has(netlist.sourceOf(clock).net);
  const derived = [...registers.values()].filter(isDerived);
  const exact = new Map<Resettable, Reset>();
  if (derived.length === 0) return exact;

  const controlsOf = ({ overrides }: Resettable): SourceNetId[] => overrides.map(({ control }) => control);
  const clocking = new Set([...flipFlops.flatMap(({ clock }) => clock ?? []), ...derived.flatMap(controlsOf)]);
  for (const net of clocking) for (const input of netlist.gateOn(net)?.inputs ?? []) clocking.add(input);

  for (const register of registers.values()) {
    const { flipFlop, output } = register;
    if (!isDerived(register) && !clocking.has(output)) continue;
    let reset = resetOf(netlist, register);
    // When a reset that was active at power-up ends, such a register shows its start value for an instant.
    if (typeof reset !== 'string' && clocking.has(output) && (flipFlop.start ?? reset.value) !== reset.value)
      reset = `an asynchronous reset to ${reset.value} but starts at ${flipFlop.start}, clocks or resets others,`;
    if (typeof reset !== 'string') exact.set(register, reset);
    else if (isDerived(register)) {
      const clock = quote(netlist.netName(netlist.sourceOf(flipFlop.clock as SourceNetId).net));
      throw netlist.places.error(
        flipFlop.place,
        `${quote(netlist.netName(output))} has ${reset} and is on the derived clock ${clock}; plain flip-flops cannot do that, so use the main clock and an enable`,
      );
    }
  }
  return exact;
}

/** A design that has too many clocks of its own is refused when it is compiled. */
function checkClocks(
  netlist: EditableNetlist,
  flipFlops: readonly SourceFlipFlop[],
  exact: ReadonlyMap<Resettable, Reset>,
): void {
  const clocks = new Set(flipFlops.map(({ clock }) => (clock === undefined ? undefined : netlist.sourceOf(clock).net)));
  if (clocks.size > MAX_CLOCKS) return;
  for (const [{ flipFlop, output }, { control }] of exact) {
    if (clocks.add(control).size <= MAX_CLOCKS) continue;
    throw netlist.places.error(
      flipFlop.place,
      `with a derived clock, the asynchronous reset ${quote(netlist.netName(control))} of ${quote(netlist.netName(output))} needs a clock of its own, and all ${MAX_CLOCKS} of the fabric's are taken`,
    );
  }
}

function parity(inverted: boolean): GateFunction {
  return { kind: 'parity', inverted };
}

function makeExact(
  netlist: EditableNetlist,
  { flipFlop, output }: Resettable,
  reset: Reset,
  earlyFlags: Map<string, SourceNetId>,
): void {
  const { output: state, place } = flipFlop;
  const { control, isActiveHigh, value } = reset;
  netlist.origin = flipFlop.origin;
  const gate = (role: string, inputs: SourceNetId[], computes: GateFunction): SourceNetId => {
    const net = netlist.addNet(`${netlist.netName(output)}$${role}`);
    netlist.addGate(net, inputs, computes, place);
    return net;
  };
  const choose = (net: SourceNetId, idle: SourceNetId, active: SourceNetId): void =>
    netlist.replaceGate(net, isActiveHigh ? [idle, active, control] : [active, idle, control], MULTIPLEXER);

  // A reset that is active from power-up has no edge. That is harmless if the register starts at its reset value.
  if (flipFlop.start === undefined && value === 1) {
    flipFlop.start = 1;
    netlist.assume(RESET_START_NOTE);
  }
  const early: SourceNetId[] = [];
  if ((flipFlop.start ?? value) !== value) {
    const key = `${control} ${isActiveHigh}`;
    early.push(earlyFlags.get(key) ?? addEarlyFlag(netlist, reset, place));
    earlyFlags.set(key, early[0]);
  }

  const other = netlist.addNet(`${netlist.netName(output)}$reset`);
  const data = gate('toReset', [state, ...early], parity(value === 1));
  netlist.addFlipFlop(other, { data, clock: control, edge: isActiveHigh ? 'rising' : 'falling', start: 0 }, place);
  const { next } = flipFlop.asynchronous as NonNullable<SourceFlipFlop['asynchronous']>;
  choose(flipFlop.data, gate('toState', [next, other, ...early], parity(false)), state);
  if (early.length === 0) netlist.replaceGate(output, [state, other], parity(false));
  else choose(output, gate('stored', [state, other, ...early], parity(false)), netlist.constant(value, place));
}

/** A flag that rises when a reset ends that was active from power-up: one that ends without having been asserted. */
function addEarlyFlag(netlist: EditableNetlist, { control, isActiveHigh }: Reset, place: Place): SourceNetId {
  const [asserted, early, data] = ['asserted', 'early', 'toEarly'].map((role) =>
    netlist.addNet(`${netlist.netName(control)}$${role}`),
  );
  const [begins, ends] = isActiveHigh ? (['rising', 'falling'] as const) : (['falling', 'rising'] as const);
  netlist.addFlipFlop(asserted, { data: netlist.constant(1, place), clock: control, edge: begins, start: 0 }, place);
  netlist.addGate(data, [early, asserted], cover(['1-', '-0']), place);
  netlist.addFlipFlop(early, { data, clock: control, edge: ends, start: 0 }, place);
  return early;
}
