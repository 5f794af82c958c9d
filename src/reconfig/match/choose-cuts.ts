/** Settles, from the outputs down, which of its possible locations each earlier LUT takes in the revised AIG. */
import type { Aig } from '../../core/logic/aig.ts';
import { boundarySources, firstLutSignal, type LutNetwork } from '../../core/logic/network.ts';
import { cutFunction } from '../../core/map/cut-function.ts';
import { LACKS_A_LEAF, type LocatedLuts, type Location } from './locate-luts.ts';

function nodesOf(locations: readonly Location[]): number[] {
  return [...new Set(locations.map(({ literal }) => literal >> 1))];
}

/** From AIG nodes to their leaves. */
export function chooseCuts(aig: Aig, earlier: LutNetwork, locations: LocatedLuts['locations']): Map<number, number[]> {
  const first = firstLutSignal(earlier);
  const needed = locations.map(() => new Set<Location>());

  // Nothing reads an edited LUT that drives an output, but the output itself confirms it. Exact ones choose first.
  const openRoots = new Set(boundarySources(aig));
  for (const limit of [Number.MIN_VALUE, LACKS_A_LEAF]) {
    for (const signal of boundarySources(earlier)) {
      if (needed[signal].size > 0) continue;
      const root = locations[signal].find(({ literal, distance }) => distance < limit && openRoots.has(literal));
      if (root === undefined) continue;
      needed[signal].add(root);
      openRoots.delete(root.literal);
    }
  }

  // A functional cut holds for any equivalent of its leaves, so it asks for none and takes what others need.
  for (let signal = locations.length - 1; signal >= first; signal--) {
    if (needed[signal].size === 0 && locations[signal][0]?.doubt === 0) needed[signal].add(locations[signal][0]);
    const { inputs } = earlier.luts[signal - first];
    for (const { cut, leaves } of needed[signal]) {
      if (cut !== 'functional') for (const [pin, leaf] of leaves.entries()) needed[inputs[pin]].add(leaf);
    }
  }

  const cuts = new Map<number, number[]>();
  for (const exactly of [true, false]) {
    earlier.luts.forEach(({ inputs }, i) => {
      for (const { literal, leaves, cut, distance } of needed[first + i]) {
        if (cut === 'none' || (distance === 0) !== exactly || cuts.has(literal >> 1)) continue;
        const settled = nodesOf(leaves.map((leaf, pin) => [...needed[inputs[pin]], leaf][0]));
        const fits = cut === 'functional' && cutFunction(aig, literal >> 1, settled) !== undefined;
        cuts.set(literal >> 1, fits ? settled : nodesOf(leaves));
      }
    });
  }
  return cuts;
}
