/** Pairs vertices that refinement cannot tell apart, one at a time. Names decide here, and nowhere earlier. */
import { NONE } from '../../core/support/id.ts';
import {
  forNeighbours,
  INPUT,
  type JointGraph,
  LUT,
  OUTPUT,
  type Pairing,
  REGISTER,
  type Vertex,
} from './joint-graph.ts';
import { Partition, type Refinement } from './partition.ts';

/** For each vertex of B, the vertex of A with its name and kind, or NONE. */
export function findNamesakes({ size, firstOfB, names, kind }: JointGraph): Int32Array {
  const byName = [INPUT, LUT, REGISTER, OUTPUT].map(() => new Map<string, Vertex>());
  const namesake = new Int32Array(size).fill(NONE);
  for (let vertex = 0; vertex < size; vertex++) {
    if (vertex < firstOfB) byName[kind[vertex]].set(names[vertex], vertex);
    else namesake[vertex] = byName[kind[vertex]].get(names[vertex]) ?? NONE;
  }
  return namesake;
}

/** The connected pieces that the free vertices form: for each vertex, its piece's first vertex and its size. */
function freePieces(graph: JointGraph, { partner }: Pairing): { root: Int32Array; size: Int32Array } {
  const root = new Int32Array(graph.size).fill(NONE);
  const size = new Int32Array(graph.size);
  for (let first = 0; first < graph.size; first++) {
    const piece: Vertex[] = [];
    const visit = (vertex: Vertex): void => {
      if (root[vertex] !== NONE || partner[vertex] !== NONE) return;
      root[vertex] = first;
      piece.push(vertex);
    };
    visit(first);
    for (const vertex of piece) forNeighbours(graph, vertex, visit);
    for (const vertex of piece) size[vertex] = piece.length;
  }
  return { root, size };
}

/**
 * A cautious refinement does not carry a choice past an edit, so two choices in one piece could contradict each
 * other. It gets one choice a piece, and the caller comes back for more.
 */
export function breakSymmetry(graph: JointGraph, pairing: Pairing, refinement: Refinement, namesake: Int32Array): void {
  const partition = new Partition(graph, pairing, refinement);
  const { root, size } = freePieces(graph, pairing);
  // Refinement alone cannot tell one ring of six from two rings of three.
  if (!refinement.cautious) partition.distinguish(size);
  const isChosen = new Uint8Array(graph.size);
  for (const byName of [true, false]) {
    for (const kind of [INPUT, REGISTER, OUTPUT, LUT]) {
      for (let vertex = graph.firstOfB; vertex < graph.size; vertex++) {
        if (graph.kind[vertex] !== kind || pairing.partner[vertex] !== NONE || isChosen[root[vertex]]) continue;
        const like = byName ? namesake[vertex] : partition.likeInA(vertex);
        if (like === NONE || isChosen[root[like]] || !partition.areAlike(vertex, like)) continue;
        partition.individualize(vertex, like);
        if (refinement.cautious) isChosen[root[vertex]] = isChosen[root[like]] = 1;
      }
    }
  }
}
