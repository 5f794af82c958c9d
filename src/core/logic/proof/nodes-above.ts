/** Finds the source nodes that are functions of a few given ones alone: where a LUT on those inputs may belong. */
import type { Literal } from '../aig.ts';
import type { ProofGraph } from './graph.ts';

/** The search stops at this many nodes, which bounds its time; the solver finds what it misses. */
const MOST_NODES = 400;

export class NodesAbove {
  private readonly graph: ProofGraph;
  private readonly readerStart: Int32Array;
  private readonly readers: Int32Array;
  private readonly foundIn: Int32Array;
  private search = 0;

  constructor(graph: ProofGraph) {
    const { fanins, firstAnd, sourceEnd } = graph;
    this.graph = graph;
    this.foundIn = new Int32Array(sourceEnd);
    this.readerStart = new Int32Array(sourceEnd + 1);
    this.readers = new Int32Array(2 * (sourceEnd - firstAnd));
    for (let edge = 2 * firstAnd; edge < 2 * sourceEnd; edge++) this.readerStart[fanins[edge] >> 1]++;
    for (let node = 0; node < sourceEnd; node++) this.readerStart[node + 1] += this.readerStart[node];
    for (let edge = 2 * firstAnd; edge < 2 * sourceEnd; edge++)
      this.readers[--this.readerStart[fanins[edge] >> 1]] = edge;
  }

  /** The nodes above the given literals, with those and the constant themselves. */
  of(literals: readonly Literal[]): number[] {
    const { graph, readerStart, readers, foundIn } = this;
    const search = ++this.search;
    const found: number[] = [];
    const add = (node: number): void => {
      if (node >= graph.sourceEnd || foundIn[node] === search || found.length >= MOST_NODES) return;
      foundIn[node] = search;
      found.push(node);
    };
    for (const literal of literals) add(literal >> 1);
    add(0);
    for (const first of found.slice()) {
      for (
        let node = graph.nextEqual[first];
        node !== first && found.length < MOST_NODES / 2;
        node = graph.nextEqual[node]
      )
        add(node);
    }
    for (let next = 0; next < found.length && found.length < MOST_NODES; next++) {
      const node = found[next];
      if (readerStart[node + 1] - readerStart[node] <= 4 * next) {
        for (let i = readerStart[node]; i < readerStart[node + 1]; i++) {
          if (foundIn[graph.fanins[readers[i] ^ 1] >> 1] === search) add(readers[i] >> 1);
        }
        continue;
      }
      // A reset or an enable has too many readers to look through: ask the hash table for each pair instead.
      for (let i = 0; i < 4 * next; i++) add(graph.find(2 * node + (i & 1), 2 * found[i >> 2] + ((i >> 1) & 1)));
    }
    return found;
  }
}
