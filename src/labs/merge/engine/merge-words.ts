/** A merge in words. */

import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import type { MergeReport, RegionReport } from './merge-designs.ts';

const LISTED_NAMES = 3;

export function mergeSentence({ components: { a, b, shared }, regions, multiplexers }: MergeReport): string {
  const sharing = `Shared: ${formatCount(shared)} of A’s ${formatCountOf(a, 'component')} and B’s ${formatCount(b)}.`;
  if (regions.length === 0) return `${sharing} Nothing is left to reconfigure.`;
  const between = `${formatCountOf(regions.length, 'reconfigurable region')} with ${formatCountOf(multiplexers, 'multiplexer')}`;
  return `${sharing} That leaves ${between}.`;
}

/** One side of a region. */
export function nameList(names: readonly string[]): string {
  if (names.length === 0) return 'wires';
  const more = names.length - LISTED_NAMES;
  return names.slice(0, LISTED_NAMES).join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '');
}

export const REGION_HEADER = ['Region', 'A', 'B', 'RC_DMux', 'RC_Mux'];

export function regionRow({ a, b, demultiplexers, multiplexers }: RegionReport, index: number): string[] {
  return [`${index + 1}`, nameList(a), nameList(b), formatCount(demultiplexers), formatCount(multiplexers)];
}
