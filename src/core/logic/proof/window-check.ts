/** Tries to prove two literals equal by exhaustive simulation of a window below them. */
import type { Literal } from '../aig.ts';
import { holdsInWindow, type WindowGraph } from '../aig-window.ts';
import type { ProofGraph } from './graph.ts';

/** False means only that the window does not show it. `cut` is where the two are expected to meet. */
export function equalInWindow(graph: ProofGraph, a: Literal, b: Literal, cut: readonly Literal[]): boolean {
  const literals = [a, b, ...cut].map((literal) => graph.resolve(literal));
  const cutNodes = literals.slice(2).map((literal) => literal >> 1);
  const merged: WindowGraph = {
    firstAnd: graph.firstAnd,
    fanin: (node, side) => graph.resolve(graph.fanins[2 * node + side]),
    isUrgent: (node) => node >= graph.sourceEnd && !cutNodes.includes(node),
  };
  return holdsInWindow(merged, literals, (words) => words[0] === words[1]);
}
