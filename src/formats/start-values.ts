/** Start values that a file gives to nets, at any level of its hierarchy, and the flip-flops that they come to. */
import type { Place, Places } from './places.ts';
import type { EditableNetlist, SourceFlipFlop, SourceNetId } from './source-parts.ts';
import { quote } from './text.ts';

export const OPEN_START_NOTE = 'Flip-flops whose start value is left open start at 0.';

export interface Start {
  readonly value: 0 | 1;
  readonly place: Place;
  /** One that gives way to any other: a library's `default`, or a 0 that its writer may have put for `open`. */
  readonly weakness?: 'default' | 'open';
}

export interface NetStart<Net = SourceNetId> extends Start {
  readonly net: Net;
}

export function checkStartsAgree(places: Places, name: string, first: Start, second: Start): void {
  if (first.value === second.value) return;
  const other = `${first.value} ${places.mention(first.place, second.place)}`;
  throw places.error(second.place, `${quote(name)} has two start values: ${second.value} here and ${other}`);
}

/** Gives each start value to the flip-flop that drives its net. On any other net it has no effect, as in a simulator. */
export function settleStarts(
  netlist: EditableNetlist,
  flipFlops: readonly SourceFlipFlop[],
  starts: readonly NetStart[],
): void {
  if (starts.length === 0) return;
  const flipFlopOn = new Map(flipFlops.map((flipFlop) => [flipFlop.asynchronous?.output ?? flipFlop.output, flipFlop]));
  const givenAt = new Map<SourceFlipFlop, Place>();
  const ranked = [undefined, 'default', 'open'].flatMap((rank) => starts.filter(({ weakness }) => weakness === rank));
  for (const start of ranked) {
    const { net, isInverted } = netlist.sourceOf(start.net);
    const flipFlop = isInverted ? undefined : flipFlopOn.get(net);
    if (flipFlop === undefined) continue;
    if (flipFlop.start === undefined) {
      flipFlop.start = start.value;
      givenAt.set(flipFlop, start.place);
      if (start.weakness === 'open') netlist.assume(OPEN_START_NOTE);
    } else if (start.weakness === undefined) {
      const earlier = { value: flipFlop.start, place: givenAt.get(flipFlop) ?? flipFlop.place };
      checkStartsAgree(netlist.places, netlist.netName(net), earlier, start);
    }
  }
}
