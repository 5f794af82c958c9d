/** Records the packer element by element, in flat arrays from which any step can be read at once. */

import { type BlockId, blockName, type Netlist } from '../../core/netlist/netlist.ts';
import { type Candidate, FITS, Packer, REASONS } from '../../core/pack/pack.ts';
import { NONE } from '../../core/support/id.ts';
import type { Architecture } from '../../devices/fabric/architecture.ts';
import { technologyOf } from '../../devices/fabric/technology.ts';

/** How many candidates each step keeps. The one that is taken next is always among them. */
const KEPT = 8;
/** Its element, attraction, extra inputs, score and fit. */
const CANDIDATE_WORDS = 5;

export interface PackHistory extends Pick<Netlist, 'elementCount' | 'inputStart' | 'driverOf' | 'flipFlopOf'> {
  readonly clusterSize: number;
  readonly clusterInputs: number;
  /** By net. */
  readonly names: readonly string[];
  readonly clusterOf: Int32Array;
  /** A cluster's elements are `order[clusterStart[cluster]]` up to `order[clusterStart[cluster + 1]]`. */
  readonly order: Int32Array;
  readonly clusterStart: Int32Array;
  /** The rest follow `order`, and hold once that element is packed. */
  readonly reasons: Uint8Array;
  readonly inputsUsed: Uint16Array;
  /** Connections with both ends in one cluster. */
  readonly absorbed: Int32Array;
  readonly candidateCounts: Int32Array;
  readonly candidates: Float64Array;
}

export function recordPacking(netlist: Netlist, architecture: Architecture): PackHistory {
  const { elementCount, inputStart, driverOf, flipFlopOf } = netlist;
  const packer = new Packer(netlist, technologyOf(architecture));
  const { clusterOf } = packer.result();
  const steps = {
    order: new Int32Array(elementCount),
    reasons: new Uint8Array(elementCount),
    inputsUsed: new Uint16Array(elementCount),
    absorbed: new Int32Array(elementCount),
    candidateCounts: new Int32Array(elementCount),
    candidates: new Float64Array(elementCount * KEPT * CANDIDATE_WORDS),
  };
  const clusterStart: number[] = [];
  let absorbed = 0;
  for (let at = 0; at < elementCount; at++) {
    const element = packer.step();
    if (packer.reason === 'seed') clusterStart.push(at);
    absorbed += connectionsInside(netlist, clusterOf, element);
    steps.order[at] = element;
    steps.reasons[at] = REASONS.indexOf(packer.reason);
    steps.inputsUsed[at] = packer.inputsUsed;
    steps.absorbed[at] = absorbed;
    const ranked = packer.weighCandidates().sort((a, b) => b.score - a.score);
    const winner = ranked.findIndex(({ fit }) => fit === 'fits');
    if (winner >= KEPT) ranked[KEPT - 1] = ranked[winner];
    steps.candidateCounts[at] = ranked.length;
    ranked.slice(0, KEPT).forEach(({ element, attraction, extraInputs, score, fit }, rank) => {
      const words = [element, attraction, extraInputs, score, FITS.indexOf(fit)];
      steps.candidates.set(words, (at * KEPT + rank) * CANDIDATE_WORDS);
    });
  }
  return {
    ...steps,
    elementCount,
    inputStart,
    driverOf,
    flipFlopOf,
    clusterSize: architecture.clusterSize,
    clusterInputs: architecture.clusterInputs,
    names: Array.from({ length: netlist.netCount }, (_, net) => blockName(netlist, net)),
    clusterOf,
    clusterStart: Int32Array.from([...clusterStart, elementCount]),
  };
}

function connectionsInside(netlist: Netlist, clusterOf: Int32Array, element: BlockId): number {
  const { inputStart, driverOf, fanoutStart, fanout, readerOf } = netlist;
  const drivers = driverOf.subarray(inputStart[element], inputStart[element + 1]);
  const readers = fanout.subarray(fanoutStart[element], fanoutStart[element + 1]).map((c) => readerOf[c]);
  const isInside = (block: BlockId): boolean => clusterOf[block] === clusterOf[element];
  return drivers.filter(isInside).length + readers.filter((reader) => reader !== element && isInside(reader)).length;
}

export interface PackMoment {
  /** The open cluster; NONE before the first step. */
  readonly cluster: number;
  readonly members: readonly { element: BlockId; reason: (typeof REASONS)[number]; inputsUsed: number }[];
  /** The best few, by falling score. */
  readonly candidates: readonly Candidate[];
  readonly candidateCount: number;
  readonly absorbed: number;
  /** The element of the next step, or NONE. */
  readonly next: BlockId;
}

/** The packer once it has packed `step` elements. */
export function packMoment(history: PackHistory, step: number): PackMoment {
  const { order, clusterOf, clusterStart } = history;
  const next = order[step] ?? NONE;
  if (step === 0) return { cluster: NONE, members: [], candidates: [], candidateCount: 0, absorbed: 0, next };
  const last = step - 1;
  const cluster = clusterOf[order[last]];
  const members = Array.from(order.subarray(clusterStart[cluster], step), (element, slot) => ({
    element,
    reason: REASONS[history.reasons[clusterStart[cluster] + slot]],
    inputsUsed: history.inputsUsed[clusterStart[cluster] + slot],
  }));
  const candidateCount = history.candidateCounts[last];
  const candidates = Array.from({ length: Math.min(KEPT, candidateCount) }, (_, rank): Candidate => {
    const first = (last * KEPT + rank) * CANDIDATE_WORDS;
    const [element, attraction, extraInputs, score, fit] = history.candidates.subarray(first, first + CANDIDATE_WORDS);
    return { element, attraction, extraInputs, score, fit: FITS[fit] };
  });
  return { cluster, members, candidates, candidateCount, absorbed: history.absorbed[last], next };
}
