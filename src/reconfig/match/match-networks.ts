/**
 * Finds what two networks have in common, by structure and simulation. Surer methods go first: refinement by
 * wiring, by tables and by behaviour, then votes of neighbours, then choices among symmetric vertices. Names only
 * break ties.
 */
import { type LutNetwork, signalCount } from '../../core/logic/network.ts';
import { buildNetlist } from '../../core/netlist/netlist.ts';
import { NONE } from '../../core/support/id.ts';
import { mix } from '../../core/support/random.ts';
import { breakSymmetry, findNamesakes } from './break-symmetry.ts';
import { type Demands, growPairs } from './grow-pairs.ts';
import { type JointGraph, joinNetlists, Pairing, signalOfBlock, withoutPolarity } from './joint-graph.ts';
import { Partition } from './partition.ts';
import { type Fit, findSuspects, haveLikeDegrees, keepSharedPart, measureFit } from './shared-part.ts';
import { simulatePairs } from './simulate-pairs.ts';
import { findShapes, hashTable, type Shapes } from './table-hash.ts';

/** One to one, and between things of a kind. A flip-flop and its LUT are matched together. */
export interface NetworkMatch {
  /** For each signal of B, its partner in A, or NONE. */
  readonly signal: Int32Array;
  /** For each output of B, the index of an output of A, or NONE. */
  readonly output: Int32Array;
}

const SURE: Demands = { score: 10, lead: 3 };
const LIKELY: Demands = { score: 6, lead: 1 };
const PLAUSIBLE: Demands = { score: 2, lead: 0.25 };
const ANY: Demands = { score: 0, lead: 0 };

/** Bounds the work on networks that yield a trickle of pairs. */
const MOST_ROUNDS = 40;
/** A method that pairs less than this share of the free vertices hands over to the next. */
const USEFUL_SHARE = 0.02;
/** The same before any symmetry is broken, while each round must refine all of the symmetric logic again. */
const USEFUL_SHARE_AT_FIRST = 0.3;
const MOST_REPAIRS = 3;
/** The first of the stages in `search` that pair vertices on little evidence. */
const FIRST_GUESS = 3;

/** Both networks must come from `formElements`. */
export function matchNetworks(a: LutNetwork, b: LutNetwork): NetworkMatch {
  return compareNetworks(a, b).match;
}

export interface Comparison {
  readonly match: NetworkMatch;
  /** The edges of B that A has too. */
  readonly sharedEdges: number;
  /** The other edges of B, and its blocks that are new or compute something else. */
  readonly changes: number;
}

export function compareNetworks(a: LutNetwork, b: LutNetwork): Comparison {
  const [netlistA, netlistB] = [buildNetlist(a), buildNetlist(b)];
  const graph = joinNetlists(netlistA, netlistB);
  const { pairing, fit } = pairVertices(graph);
  const signal = new Int32Array(signalCount(b)).fill(NONE);
  const output = new Int32Array(b.outputs.length).fill(NONE);
  for (let block = 0; block < netlistB.blockCount; block++) {
    const old = pairing.partner[graph.firstOfB + block];
    if (old === NONE) continue;
    if (block >= netlistB.firstOutput) output[block - netlistB.firstOutput] = old - netlistA.firstOutput;
    else if (block !== netlistB.implicitClock) signal[signalOfBlock(netlistB, block)] = signalOfBlock(netlistA, old);
    if (block < netlistB.elementCount) {
      signal[signal.length - b.luts.length + block] = signalCount(a) - a.luts.length + old;
    }
  }
  const whole = netlistB.blockCount + graph.driver.length - graph.faninStart[graph.firstOfB];
  return { match: { signal, output }, sharedEdges: fit.sharedEdges, changes: whole - fit.quality };
}

function pairVertices(stored: JointGraph): { pairing: Pairing; fit: Fit } {
  let pairing = new Pairing(stored);
  new Partition(stored, pairing, { useTables: false, cautious: true });
  const graph = choosePolarity(stored, pairing);
  const shapes = findShapes(graph);
  const namesake = findNamesakes(graph);
  search(graph, shapes, pairing, namesake);
  pairing = keepSharedPart(graph, pairing);

  // An early pair may have been a coincidence. Those that fit badly are undone, now that their neighbours can vote.
  let fit = measureFit(graph, pairing);
  for (let repair = 0; repair < MOST_REPAIRS && fit.sharedEdges > 0; repair++) {
    const isSuspect = findSuspects(graph, fit);
    let retried = pairing.filter((vertex) => !isSuspect[vertex]);
    if (2 * retried.count === graph.size) break;
    growPairs(graph, shapes, retried, SURE);
    growPairs(graph, shapes, retried, LIKELY);
    search(graph, shapes, retried, namesake);
    retried = keepSharedPart(graph, retried);
    const retriedFit = measureFit(graph, retried);
    if (retriedFit.quality <= fit.quality) break;
    [pairing, fit] = [retried, retriedFit];
  }
  return { pairing, fit };
}

/** Tables are compared as they are stored, unless they agree clearly better once polarity is taken out. */
function choosePolarity(stored: JointGraph, pairing: Pairing): JointGraph {
  const idOf = (vertex: number): number => pairing.idOf(vertex);
  const misfits = (graph: JointGraph): number => {
    const surplus = new Map<number, number>();
    for (let vertex = 0; vertex < graph.size; vertex++) {
      const key = (hashTable(graph, vertex, idOf) + mix(idOf(vertex))) >> 1;
      surplus.set(key, (surplus.get(key) ?? 0) + (vertex < graph.firstOfB ? 1 : -1));
    }
    let total = 0;
    for (const count of surplus.values()) total += Math.abs(count);
    return total - Math.abs(graph.size - 2 * graph.firstOfB);
  };
  const asStored = misfits(stored);
  // One changed table leaves a misfit in each network.
  if (asStored <= 2) return stored;
  const normal = withoutPolarity(stored);
  return misfits(normal) < 0.8 * asStored ? normal : stored;
}

function search(graph: JointGraph, shapes: Shapes, pairing: Pairing, namesake: Int32Array): void {
  const byBehaviour = () => ({ useTables: false, cautious: true, colours: simulatePairs(graph, pairing) });
  const sureMethods = [
    () => new Partition(graph, pairing, { useTables: true, cautious: true }),
    () => growPairs(graph, shapes, pairing, SURE),
    () => new Partition(graph, pairing, byBehaviour()),
    () => new Partition(graph, pairing, { useTables: false, cautious: true }),
  ];
  const stages = [
    () => {
      for (const method of sureMethods) if (pairing.room > 0) method();
    },
    () => growPairs(graph, shapes, pairing, LIKELY),
    () => breakSymmetry(graph, pairing, { useTables: true, cautious: false }, namesake),
    () => breakSymmetry(graph, pairing, { useTables: true, cautious: true }, namesake),
    () => breakSymmetry(graph, pairing, byBehaviour(), namesake),
    () => growPairs(graph, shapes, pairing, PLAUSIBLE),
    () => breakSymmetry(graph, pairing, { useTables: false, cautious: true }, namesake),
    () => growPairs(graph, shapes, pairing, ANY),
  ];
  let rounds = 0;
  let isRelated = false;
  for (let stage = 0; stage < stages.length && pairing.room > 0; stage++) {
    // The later stages guess freely, which is wasted on networks that have nothing in common.
    if (stage === FIRST_GUESS && !isRelated) {
      isRelated = haveLikeDegrees(graph) || measureFit(graph, keepSharedPart(graph, pairing)).sharedEdges > 0;
      if (!isRelated) return;
    }
    const { count, room } = pairing;
    stages[stage]();
    const useful = stage < FIRST_GUESS - 1 ? USEFUL_SHARE_AT_FIRST : USEFUL_SHARE;
    if (pairing.count - count > useful * room && rounds++ < MOST_ROUNDS) stage = -1;
  }
}
