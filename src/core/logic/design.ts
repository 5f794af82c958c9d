import type { Aig } from './aig.ts';
import type { LutNetwork } from './network.ts';

/** A user's circuit, as read from a file. */
export interface Design {
  readonly fileName: string;
  /** What the design computes: the mapper's input, and the side of every proof that is trusted. */
  readonly aig: Aig;
  /** The file's own LUTs, node for node, if it came as LUTs and none is wider than `MAX_LUT_SIZE`. */
  readonly luts: LutNetwork | undefined;
  /** What the reader skipped or assumed, a sentence each. */
  readonly notes: readonly string[];
  /** Those of the notes that change behaviour. A proof holds only under them, so they stand beside its verdict. */
  readonly assumptions: readonly string[];
}
