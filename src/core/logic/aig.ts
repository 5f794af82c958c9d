import type { Id } from '../support/id.ts';
import type { Boundary } from './network.ts';

/** Twice a node's number, plus one if inverted. Node 0 is constant 0; inputs, flip-flops and AND gates follow. */
export type Literal = Id<'literal'>;

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

/** An and-inverter graph. Plain data, so that it can be handed to a worker. */
export interface Aig extends Boundary<Literal> {
  /** Two literals for each node, in topological order; zeros for the nodes that are not AND gates. */
  readonly fanins: Int32Array;
}

export function firstAndNode(aig: Boundary<unknown>): number {
  return 1 + aig.inputs.length + aig.flipFlops.length;
}

export function nodeCount(aig: Aig): number {
  return aig.fanins.length / 2;
}
