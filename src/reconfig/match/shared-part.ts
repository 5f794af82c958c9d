/** Tells the logic that two networks really share from the pairs that any two circuits yield by chance. */
import { NONE } from '../../core/support/id.ts';
import {
  faninCount,
  fanoutCount,
  forNeighbours,
  INPUT,
  type JointGraph,
  OUTPUT,
  type Pairing,
  type Vertex,
} from './joint-graph.ts';
import { simulatePairs } from './simulate-pairs.ts';
import { hashShape, tableDistance } from './table-hash.ts';

/** With this share of its edges in common, a network or a region of it is a revision of the other as a whole. */
const REVISION_SHARE = 0.75;
/** A region needs this many unchanged LUTs that read unchanged LUTs. Fewer finds smaller blocks, and more by chance. */
const LEAST_EVIDENCE = 8;
/** What a couple of edits do to the degrees, which in a tiny network is a large share. */
const FEW_MISFITS = 16;

/** How well a pairing fits. The arrays are filled for B's vertices. */
export interface Fit {
  readonly isShared: Uint8Array;
  readonly sharedEdges: number;
  /** Its drivers are the partners of its partner's drivers. */
  readonly wiredAlike: Uint8Array;
  /** Wired alike, and with the same function. */
  readonly unchanged: Uint8Array;
  /** Shared edges and unchanged vertices together: what the search tries to raise. */
  readonly quality: number;
}

export function measureFit(graph: JointGraph, pairing: Pairing): Fit {
  const { size, firstOfB, faninStart } = graph;
  const isShared = new Uint8Array(graph.driver.length);
  const [wiredAlike, unchanged] = [new Uint8Array(size), new Uint8Array(size)];
  let behaviour: Int32Array | undefined;
  let [sharedEdges, unchangedCount] = [0, 0];
  for (let vertex = firstOfB; vertex < size; vertex++) {
    const partner = pairing.partner[vertex];
    if (partner === NONE) continue;
    for (let edge = faninStart[vertex]; edge < faninStart[vertex + 1]; edge++) {
      isShared[edge] = pairing.counterpart(edge) === NONE ? 0 : 1;
      sharedEdges += isShared[edge];
    }
    const distance = tableDistance(graph, pairing, vertex, partner);
    if (distance === undefined) continue;
    wiredAlike[vertex] = 1;
    if (distance > 0) behaviour ??= simulatePairs(graph, pairing);
    unchanged[vertex] = distance === 0 || behaviour?.[vertex] === behaviour?.[partner] ? 1 : 0;
    unchangedCount += unchanged[vertex];
  }
  return { isShared, sharedEdges, wiredAlike, unchanged, quality: sharedEdges + unchangedCount };
}

/** The vertices of B that have changed, and those that a quarter of their readers read to another effect. */
export function findSuspects(graph: JointGraph, { wiredAlike, unchanged }: Fit): Uint8Array {
  const { fanoutStart, fanout, reader } = graph;
  return unchanged.map((isUnchanged, vertex) => {
    // An output that stayed paired would vote its driver straight back.
    if (graph.kind[vertex] === OUTPUT) return isUnchanged & unchanged[graph.driver[graph.faninStart[vertex]]] ? 0 : 1;
    let blame = 0;
    for (let i = fanoutStart[vertex]; i < fanoutStart[vertex + 1]; i++) {
      blame += wiredAlike[reader[fanout[i]]] - unchanged[reader[fanout[i]]];
    }
    return !isUnchanged || 4 * blame > fanoutCount(graph, vertex) ? 1 : 0;
  });
}

/** Whether the networks have nearly the same numbers of vertices of each kind and degree, as revisions do. */
export function haveLikeDegrees(graph: JointGraph): boolean {
  const surplus = new Map<number, number>();
  for (let vertex = 0; vertex < graph.size; vertex++) {
    const key = graph.kind[vertex] + 4 * (faninCount(graph, vertex) + 16 * fanoutCount(graph, vertex));
    surplus.set(key, (surplus.get(key) ?? 0) + (vertex < graph.firstOfB ? 1 : -1));
  }
  let misfits = 0;
  for (const count of surplus.values()) misfits += Math.abs(count);
  return misfits <= FEW_MISFITS + (1 - REVISION_SHARE) * graph.size * 0.5;
}

export function keepSharedPart(graph: JointGraph, pairing: Pairing): Pairing {
  const fit = measureFit(graph, pairing);
  const edgesOfA = graph.faninStart[graph.firstOfB];
  if (fit.sharedEdges >= REVISION_SHARE * Math.max(edgesOfA, graph.driver.length - edgesOfA)) return pairing;
  const kept = findRegions(graph, pairing, fit);
  addSupported(graph, pairing, fit, kept);
  return pairing.filter((vertex) => kept[vertex]);
}

/** Marks the connected regions of vertices that are wired alike, where they are too large or too whole for chance. */
function findRegions(graph: JointGraph, { partner }: Pairing, { wiredAlike, unchanged, isShared }: Fit): Uint8Array {
  const { size, firstOfB, faninStart, driver, kind, pinCount } = graph;
  const [kept, seen] = [new Uint8Array(size), new Uint8Array(size)];
  const isUnchangedLut = (vertex: Vertex): boolean =>
    unchanged[vertex] === 1 && kind[vertex] !== INPUT && kind[vertex] !== OUTPUT;
  const degree = (vertex: Vertex): number => faninCount(graph, vertex) + fanoutCount(graph, vertex);
  for (let first = firstOfB; first < size; first++) {
    const region: Vertex[] = [];
    const visit = (vertex: Vertex): void => {
      if (seen[vertex] || !wiredAlike[vertex]) return;
      seen[vertex] = 1;
      region.push(vertex);
    };
    visit(first);
    let [evidence, changed, inside, all] = [0, 0, 0, 0];
    for (const vertex of region) {
      forNeighbours(graph, vertex, visit);
      let readsUnchangedLut = false;
      for (let edge = faninStart[vertex]; edge < faninStart[vertex + 1]; edge++) {
        inside += 2 * (isShared[edge] & wiredAlike[driver[edge]]);
        readsUnchangedLut ||= isUnchangedLut(driver[edge]);
      }
      if (readsUnchangedLut && isUnchangedLut(vertex) && pinCount[vertex] > 1) evidence++;
      changed += 1 - unchanged[vertex];
      all += Math.max(degree(vertex), degree(partner[vertex]));
    }
    if (evidence >= Math.max(LEAST_EVIDENCE, changed) || inside >= REVISION_SHARE * all) {
      for (const vertex of region) kept[vertex] = 1;
    }
  }
  return kept;
}

/** Adds the pairs that kept ones vouch for: edited LUTs, and the rim of a block whose inputs differ. */
function addSupported(graph: JointGraph, { partner }: Pairing, { isShared }: Fit, kept: Uint8Array): void {
  const { faninStart, driver, reader, fanoutStart, fanout, kind } = graph;
  const [keptFanins, keptFanouts] = [new Int32Array(graph.size), new Int32Array(graph.size)];
  const queue: Vertex[] = [];
  for (let vertex = graph.firstOfB; vertex < graph.size; vertex++) if (kept[vertex]) queue.push(vertex);
  const consider = (vertex: Vertex): void => {
    if (kept[vertex]) return;
    const fanins = Math.max(faninCount(graph, vertex), faninCount(graph, partner[vertex]));
    const fanouts = Math.max(fanoutCount(graph, vertex), fanoutCount(graph, partner[vertex]));
    const isSupported =
      2 * (keptFanins[vertex] + keptFanouts[vertex]) > fanins + fanouts ||
      kind[vertex] === INPUT ||
      (2 * keptFanouts[vertex] > fanouts && hashShape(graph, vertex) === hashShape(graph, partner[vertex]));
    if (!isSupported) return;
    kept[vertex] = 1;
    queue.push(vertex);
  };
  for (const vertex of queue) {
    for (let edge = faninStart[vertex]; edge < faninStart[vertex + 1]; edge++) {
      if (!isShared[edge]) continue;
      keptFanouts[driver[edge]]++;
      consider(driver[edge]);
    }
    for (let i = fanoutStart[vertex]; i < fanoutStart[vertex + 1]; i++) {
      if (!isShared[fanout[i]]) continue;
      keptFanins[reader[fanout[i]]]++;
      consider(reader[fanout[i]]);
    }
  }
}
