/** The part of a LUT's fanout within which a change to it has to die out. */
import type { SignalId } from '../network.ts';
import type { Readers } from './readers.ts';

/**
 * If a change to the first LUT leaves all exits as they were, it leaves the rest of the circuit as it was. That
 * holds even where a path leaves the cone and comes back, since it leaves through an exit.
 */
export interface Cone {
  /** LUT outputs, in topological order. */
  readonly signals: readonly SignalId[];
  /** For each of them, whether anything outside the cone reads it. */
  readonly isExit: readonly boolean[];
}

/** Breadth first from a LUT. A member's readers join it all together, if `admit` agrees, or not at all. */
export function growCone(
  signal: SignalId,
  readers: Readers,
  admit: (signals: readonly SignalId[], sizeSoFar: number) => boolean,
): Cone {
  const members = new Set([signal]);
  for (const member of members) {
    if (readers.boundary[member] || !admit(readers.luts[member], members.size)) continue;
    for (const reader of readers.luts[member]) members.add(reader);
  }
  const signals = [...members].sort((a, b) => a - b);
  const isExit = signals.map(
    (member) => readers.boundary[member] === 1 || readers.luts[member].some((reader) => !members.has(reader)),
  );
  return { signals, isExit };
}
