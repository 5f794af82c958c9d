/** Compares a LUT with a source node by their truth tables over the LUT's inputs: exact, and without a solver. */
import { NONE } from '../../support/id.ts';
import type { Literal } from '../aig.ts';
import { evaluateTable, literalWord, projectionWord } from '../simulate.ts';
import { MAX_LUT_SIZE, wordsFor } from '../truth-table.ts';
import type { GraphLut, ProofGraph } from './graph.ts';

/** Larger cones are left to the solver. A cover of eight inputs, minterm by minterm, still fits. */
const LARGEST_CONE = 2000;

/**
 * `unequal-on-cut`: the node is another function of the LUT's inputs, though the two may still agree on every
 * combination that can occur. `not-a-cut`: it reads more than those inputs.
 */
export type CutVerdict = 'equal' | 'unequal-on-cut' | 'not-a-cut';

export class CutCheck {
  private readonly graph: ProofGraph;
  private readonly visitedIn: Int32Array;
  private readonly values: Int32Array;
  private visit = 0;
  private readonly leaves: number[] = [];
  /** The cone, fanins first. */
  private readonly cone: number[] = [];
  /** For each node of the cone, the literal of a leaf or of the constant that it is proved equal to, or `NONE`. */
  private readonly coneEquals: Literal[] = [];
  private readonly stack: number[] = [];
  private readonly inputWords = new Int32Array(MAX_LUT_SIZE);

  constructor(graph: ProofGraph) {
    this.graph = graph;
    this.visitedIn = new Int32Array(graph.sourceEnd);
    this.values = new Int32Array(graph.sourceEnd);
  }

  compare(lut: GraphLut, candidate: Literal): CutVerdict {
    const { graph, leaves, cone, coneEquals, values, inputWords } = this;
    leaves.length = 0;
    for (const input of lut.inputs) {
      const leaf = graph.resolve(input) >> 1;
      if (leaf >= graph.sourceEnd) return 'not-a-cut';
      if (leaf !== 0 && !leaves.includes(leaf)) leaves.push(leaf);
    }
    if (!this.collectCone(candidate >> 1)) return 'not-a-cut';
    const { fanins } = graph;
    for (let word = 0; word < wordsFor(leaves.length); word++) {
      for (let i = 0; i < leaves.length; i++) values[leaves[i]] = projectionWord(i, word);
      for (let i = 0; i < cone.length; i++) {
        const node = cone[i];
        values[node] =
          coneEquals[i] === NONE
            ? literalWord(values, fanins[2 * node]) & literalWord(values, fanins[2 * node + 1])
            : literalWord(values, coneEquals[i]);
      }
      for (let pin = 0; pin < lut.inputs.length; pin++)
        inputWords[pin] = literalWord(values, graph.resolve(lut.inputs[pin]));
      if (evaluateTable(lut.table, lut.inputs.length, inputWords) !== literalWord(values, candidate))
        return 'unequal-on-cut';
    }
    return 'equal';
  }

  /** Whether every path down from the root meets a leaf. */
  private collectCone(root: number): boolean {
    const { graph, leaves, cone, coneEquals, stack, visitedIn } = this;
    const visit = ++this.visit;
    const floor = Math.max(graph.firstAnd, leaves.length > 0 ? Math.min(...leaves) : graph.sourceEnd);
    cone.length = 0;
    coneEquals.length = 0;
    stack.length = 0;
    stack.push(root);
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      if (visitedIn[node] === visit) {
        stack.pop();
        continue;
      }
      const lowest = graph.resolve(2 * node);
      const isLeaf = lowest >> 1 === 0 || leaves.includes(lowest >> 1);
      if (!isLeaf) {
        if (node < floor || cone.length + stack.length > LARGEST_CONE) return false;
        const depth = stack.length;
        for (let side = 0; side < 2; side++) {
          const fanin = graph.fanins[2 * node + side] >> 1;
          if (visitedIn[fanin] !== visit) stack.push(fanin);
        }
        if (stack.length > depth) continue;
      }
      visitedIn[node] = visit;
      cone.push(node);
      coneEquals.push(isLeaf ? lowest : NONE);
    }
    return true;
  }
}
