/** The function of an AIG node over given leaves. */
import { type Aig, firstAndNode } from '../logic/aig.ts';
import { holdsInWindow, type WindowGraph } from '../logic/aig-window.ts';
import { projectionWord } from '../logic/simulate.ts';
import { type TruthTable, tabulate, wordsFor } from '../logic/truth-table.ts';
import { NONE } from '../support/id.ts';

/** Bounds the walk below a node whose leaves turn out not to cut it off. */
const LARGEST_CONE = 2000;

/** Leaf `i` is input `i` of the table. Undefined unless the leaves come before the node and are seen to decide it. */
export function cutFunction(aig: Aig, node: number, leaves: readonly number[]): TruthTable | undefined {
  if (!leaves.every((leaf) => leaf >= 0 && leaf < node)) return undefined;
  return structuralFunction(aig, node, leaves) ?? windowFunction(aig, node, leaves);
}

/** For leaves that lie on every path from the inputs to the node. */
function structuralFunction(aig: Aig, root: number, leaves: readonly number[]): TruthTable | undefined {
  const { fanins } = aig;
  const floor = Math.max(firstAndNode(aig), Math.min(...leaves));
  const cone = new Set([root]);
  for (const node of cone) {
    if (node < floor || cone.size > LARGEST_CONE) return undefined;
    for (const fanin of [fanins[2 * node] >> 1, fanins[2 * node + 1] >> 1])
      if (!leaves.includes(fanin)) cone.add(fanin);
  }
  const gates = [...cone].sort((a, b) => a - b);
  const usedBits = leaves.length >= 5 ? -1 : (1 << (1 << leaves.length)) - 1;
  return new Uint32Array(wordsFor(leaves.length)).map((_, word) => {
    const values = new Map(leaves.map((leaf, i) => [leaf, projectionWord(i, word)]));
    const value = (literal: number): number => (values.get(literal >> 1) as number) ^ -(literal & 1);
    for (const node of gates) values.set(node, value(fanins[2 * node]) & value(fanins[2 * node + 1]));
    return value(2 * root) & usedBits;
  });
}

/** For leaves that leave out a redundant path, as the mapper's own cuts may. */
function windowFunction(aig: Aig, root: number, leaves: readonly number[]): TruthTable | undefined {
  const graph: WindowGraph = {
    firstAnd: firstAndNode(aig),
    fanin: (node, side) => aig.fanins[2 * node + side],
    isUrgent: (node) => node === root,
  };
  const valueAt = new Int8Array(1 << leaves.length).fill(NONE);
  const literals = [root, ...leaves].map((node) => 2 * node);
  const isFunction = holdsInWindow(graph, literals, (words) => {
    for (let bit = 0; bit < 32; bit++) {
      let address = 0;
      for (let leaf = 0; leaf < leaves.length; leaf++) address |= ((words[1 + leaf] >>> bit) & 1) << leaf;
      const value = (words[0] >>> bit) & 1;
      if (valueAt[address] === (value ^ 1)) return false;
      valueAt[address] = value;
    }
    return true;
  });
  return isFunction ? tabulate(leaves.length, (address) => valueAt[address] === 1) : undefined;
}
