/** The reconfigurable regions of a combined design: what lies between RC_DMuxes and RC_Muxes. */
import { firstLutSignal, type SignalId } from '../../../core/logic/network.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Combined } from './combine.ts';

export type Role = 'input' | 'mode' | 'shared' | 'a' | 'b' | 'multiplexer';

/** All as signals of the combined design. A side without components is plain wiring. */
export interface Region {
  readonly a: readonly SignalId[];
  readonly b: readonly SignalId[];
  /** What it reads from outside, each through an RC_DMux. */
  readonly demultiplexed: readonly SignalId[];
  readonly multiplexers: readonly SignalId[];
}

export function roleOf({ mode, provenance }: Combined, signal: SignalId): Role {
  if (signal <= mode) return signal === mode ? 'mode' : 'input';
  const [inA, inB] = provenance[signal];
  if (inA === NONE) return inB === NONE ? 'multiplexer' : 'b';
  return inB === NONE ? 'a' : 'shared';
}

/** What a signal of the combined design reads as data. */
export function dataInputs({ network, mode }: Combined, signal: SignalId): SignalId[] {
  if (signal <= mode) return [];
  const first = firstLutSignal(network);
  if (signal < first) return [network.flipFlops[signal - network.inputs.length].data];
  return network.luts[signal - first].inputs.filter((input) => input !== mode);
}

export function findRegions(combined: Combined): Region[] {
  const roles = combined.provenance.map((_, signal) => roleOf(combined, signal));
  const isOneSided = (signal: SignalId): boolean => roles[signal] === 'a' || roles[signal] === 'b';
  const neighbours = roles.map((): SignalId[] => []);
  const isFree = roles.map((role, signal) => role === 'multiplexer' || isOneSided(signal));
  for (const signal of roles.keys()) {
    for (const input of isFree[signal] ? dataInputs(combined, signal).filter(isOneSided) : []) {
      neighbours[signal].push(input);
      neighbours[input].push(signal);
    }
  }
  const regions: Region[] = [];
  for (const root of roles.keys()) {
    if (!isFree[root]) continue;
    const members = new Set([root]);
    for (const member of members) {
      isFree[member] = false;
      for (const next of neighbours[member]) members.add(next);
    }
    const sorted = [...members].sort((x, y) => x - y);
    const withRole = (role: Role): SignalId[] => sorted.filter((signal) => roles[signal] === role);
    const read = new Set(sorted.flatMap((signal) => dataInputs(combined, signal)));
    const demultiplexed = [...read].filter((signal) => !members.has(signal));
    regions.push({ a: withRole('a'), b: withRole('b'), demultiplexed, multiplexers: withRole('multiplexer') });
  }
  return regions;
}
