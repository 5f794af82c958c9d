/** The one selection, which every view shows. */
import { useMemo } from 'react';
import { create } from 'zustand';

/**
 * A signal is known by its name, which holds in every view. The rest are places on the compiled fabric, with the name
 * of the signal there, if any. A view that knows a LUT or a block only by name selects the signal that it drives.
 */
export type Selected =
  | { readonly kind: 'signal'; readonly name: string }
  | { readonly kind: 'lut'; readonly site: number; readonly name?: string }
  | { readonly kind: 'wire'; readonly node: number; readonly name?: string }
  | { readonly kind: 'frame'; readonly frame: number; readonly name?: undefined }
  | { readonly kind: 'bit'; readonly bit: number; readonly name?: string };

export interface PinnedNet {
  readonly name: string;
  /** One of the theme's variables. */
  readonly colour: string;
}

interface Selection {
  readonly selected: Selected | undefined;
  /** The nets that stay marked whatever is selected. */
  readonly nets: readonly PinnedNet[];
}

export const NET_COLOURS = ['net-1', 'net-2', 'net-3', 'net-4', 'net-5', 'net-6'];

export const useSelection = create<Selection>(() => ({ selected: undefined, nets: [] }));

export function select(selected: Selected | undefined): void {
  useSelection.setState({ selected });
}

/** Pins a net in a free colour, or lets it go. When the colours run out, the oldest net gives up its own. */
export function toggleNet(name: string): void {
  useSelection.setState(({ nets }) => {
    if (nets.some((net) => net.name === name)) return { nets: nets.filter((net) => net.name !== name) };
    const kept = nets.slice(1 - NET_COLOURS.length);
    const [colour] = NET_COLOURS.filter((each) => kept.every((net) => net.colour !== each));
    return { nets: [...kept, { name, colour }] };
  });
}

/** What a click on a signal does in every view: it selects, and with Shift it pins too. */
export function pickSignal(name: string, { shiftKey }: { shiftKey: boolean } = { shiftKey: false }): void {
  if (shiftKey) toggleNet(name);
  select({ kind: 'signal', name });
}

/** The signals that a view should mark, each with the name of its colour. */
export function useMarkedSignals(): ReadonlyMap<string, string> {
  const nets = useSelection((selection) => selection.nets);
  const name = useSelection((selection) => selection.selected?.name);
  return useMemo(() => {
    const marked = new Map(nets.map((net) => [net.name, net.colour]));
    return name === undefined || marked.has(name) ? marked : marked.set(name, 'selected');
  }, [nets, name]);
}
