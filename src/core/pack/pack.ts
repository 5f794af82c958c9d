/**
 * Fills one cluster after another, each around its most critical element: the timing-driven packer of Marquardt,
 * Betz and Rose, "Using Cluster-Based Logic Blocks and Timing-Driven Packing to Improve FPGA Speed and Density",
 * 1999, with nets that attract in proportion to how soon they can be absorbed.
 */

import type { Technology } from '../device/technology.ts';
import { routeDelayNs } from '../device/technology.ts';
import type { Packing } from '../netlist/implementation.ts';
import type { BlockId, NetId, Netlist } from '../netlist/netlist.ts';
import { ELEMENT } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import { wholePower } from '../support/portable-math.ts';
import { TimingAnalyzer } from '../timing/analyzer.ts';

/** A larger net offers only this many of its unpacked readers as candidates, which keeps packing linear. */
const CANDIDATES_PER_NET = 24;
/** What a critical connection is worth, against absorbing a two-pin net. */
const TIMING_ATTRACTION = 2;
const CRITICALITY_EXPONENT = 8;
/** What each cluster input that a candidate takes counts against it. */
const INPUT_PENALTY = 0.5;

/** A filler has no net in common with its cluster. It is taken when nothing that has one fits. */
export const REASONS = ['seed', 'attraction', 'filler'] as const;
export const FITS = ['fits', 'too-many-inputs', 'other-clock'] as const;

export interface Candidate {
  readonly element: BlockId;
  readonly attraction: number;
  readonly extraInputs: number;
  /** Of those that fit, the first with the highest score is taken. */
  readonly score: number;
  readonly fit: (typeof FITS)[number];
}

export function pack(netlist: Netlist, technology: Technology): Packing {
  const packer = new Packer(netlist, technology);
  while (packer.step() !== NONE);
  return packer.result();
}

export class Packer {
  /** Why the last element was taken. */
  reason: (typeof REASONS)[number] = 'seed';
  /** Of the open cluster. */
  inputsUsed = 0;
  private readonly netlist: Netlist;
  private readonly technology: Technology;
  private readonly clusterOf: Int32Array;
  private readonly urgency: Float64Array;
  /** The latest cluster that each net touched, and that each element was a candidate for. */
  private readonly netMark: Int32Array;
  private readonly candidateMark: Int32Array;
  private readonly attraction: Float64Array;
  /** Every reader of a net before this point is packed. */
  private readonly firstUnpacked: Int32Array;
  /** The elements by their number of inputs. */
  private readonly fillers: BlockId[][];
  private readonly candidates: BlockId[] = [];
  private readonly seeds: Int32Array;
  /** The chains' elements, which are packed first and in order, and how far along its chain each is. */
  private readonly links: { readonly element: BlockId; readonly index: number }[];
  private readonly isLink: Uint8Array;
  private nextLink = 0;
  private nextSeed = 0;
  private cluster = NONE;
  private freeSlots = 0;
  private domain = NONE;

  constructor(netlist: Netlist, technology: Technology) {
    this.netlist = netlist;
    this.technology = technology;
    this.clusterOf = new Int32Array(netlist.elementCount).fill(NONE);
    this.netMark = new Int32Array(netlist.netCount).fill(NONE);
    this.candidateMark = new Int32Array(netlist.elementCount).fill(NONE);
    this.attraction = new Float64Array(netlist.elementCount);
    this.firstUnpacked = netlist.fanoutStart.slice();
    this.fillers = Array.from({ length: technology.lutSize + 1 }, () => []);
    for (let element = netlist.elementCount - 1; element >= 0; element--) {
      this.fillers[netlist.inputStart[element + 1] - netlist.inputStart[element]].push(element);
    }
    const timing = new TimingAnalyzer(netlist, technology);
    timing.delayNs.fill(routeDelayNs(technology, 2, ELEMENT));
    timing.analyze();
    this.urgency = timing.delayNs.map((_, c) => wholePower(timing.criticality(c), CRITICALITY_EXPONENT));
    this.seeds = this.seedOrder();
    this.links = netlist.chains.flatMap((chain) => chain.map((element, index) => ({ element, index })));
    this.isLink = new Uint8Array(netlist.elementCount);
    for (const { element } of this.links) this.isLink[element] = 1;
  }

  /** Packs one more element, and returns it; NONE once all are packed. */
  step(): BlockId {
    let next = NONE;
    const link = this.links.at(this.nextLink);
    if (link !== undefined && link.index % this.technology.clusterSize > 0) next = this.links[this.nextLink++].element;
    else if (this.freeSlots > 0) {
      this.reason = 'attraction';
      next = this.bestCandidate();
      if (next === NONE) {
        this.reason = 'filler';
        next = this.filler(this.freeSlots);
      }
    }
    if (next === NONE) next = this.openCluster();
    if (next !== NONE) this.add(next);
    return next;
  }

  /** Elements that are not packed yet are in cluster NONE. */
  result(): Packing {
    return { clusterCount: this.cluster + 1, clusterOf: this.clusterOf };
  }

  /** The elements that the open cluster attracts, as the next step will weigh them. */
  weighCandidates(): Candidate[] {
    const spareInputs = this.technology.clusterInputs - this.inputsUsed;
    return this.candidates
      .filter((element) => this.freeSlots > 0 && this.clusterOf[element] === NONE)
      .map((element) => {
        const [attraction, extraInputs] = [this.attraction[element], this.extraInputs(element)];
        const fit = extraInputs > spareInputs ? 'too-many-inputs' : this.sharesClock(element) ? 'fits' : 'other-clock';
        return { element, attraction, extraInputs, score: attraction - INPUT_PENALTY * extraInputs, fit };
      });
  }

  /** Returns its seed. */
  private openCluster(): BlockId {
    const { seeds, clusterOf } = this;
    while (this.nextSeed < seeds.length && clusterOf[seeds[this.nextSeed]] !== NONE) this.nextSeed++;
    if (this.nextSeed === seeds.length) return NONE;
    this.cluster++;
    this.candidates.length = 0;
    this.freeSlots = this.technology.clusterSize;
    this.inputsUsed = 0;
    this.domain = NONE;
    this.reason = 'seed';
    return this.nextLink < this.links.length ? this.links[this.nextLink++].element : seeds[this.nextSeed];
  }

  private seedOrder(): Int32Array {
    const { elementCount, inputStart } = this.netlist;
    const rank = new Float64Array(elementCount).map((_, element) => {
      let most = 0;
      for (let c = inputStart[element]; c < inputStart[element + 1]; c++) most = Math.max(most, this.urgency[c]);
      return most + (inputStart[element + 1] - inputStart[element]) / this.technology.lutSize;
    });
    return new Int32Array(elementCount).map((_, element) => element).sort((a, b) => rank[b] - rank[a] || a - b);
  }

  private add(element: BlockId): void {
    const { inputStart, outputStart, netOf, driverOf, fanoutStart, fanout, readerOf, domainOf } = this.netlist;
    this.freeSlots--;
    this.inputsUsed += this.extraInputs(element);
    this.clusterOf[element] = this.cluster;
    if (domainOf[element] !== NONE) this.domain = domainOf[element];
    this.touch(outputStart[element]);
    const readersEnd = Math.min(fanoutStart[element + 1], fanoutStart[element] + CANDIDATES_PER_NET);
    for (let at = fanoutStart[element]; at < readersEnd; at++) {
      this.attract(readerOf[fanout[at]], TIMING_ATTRACTION * this.urgency[fanout[at]]);
    }
    for (let c = inputStart[element]; c < inputStart[element + 1]; c++) {
      this.touch(netOf[c]);
      this.attract(driverOf[c], TIMING_ATTRACTION * this.urgency[c]);
    }
  }

  /** Each element of the cluster on a net draws the net's other elements in. */
  private touch(net: NetId): void {
    const { fanoutStart, fanout, readerOf, elementCount } = this.netlist;
    const end = fanoutStart[net + 1];
    const isOpen = (reader: BlockId): boolean => reader < elementCount && this.clusterOf[reader] === NONE;
    const pull = 1 / Math.max(1, end - fanoutStart[net]);
    this.netMark[net] = this.cluster;
    this.attract(this.netlist.sourceOf[net], pull);
    while (this.firstUnpacked[net] < end && !isOpen(readerOf[fanout[this.firstUnpacked[net]]]))
      this.firstUnpacked[net]++;
    const last = Math.min(end, this.firstUnpacked[net] + 8 * CANDIDATES_PER_NET);
    for (let at = this.firstUnpacked[net], offered = 0; at < last && offered < CANDIDATES_PER_NET; at++) {
      if (!isOpen(readerOf[fanout[at]])) continue;
      this.attract(readerOf[fanout[at]], pull);
      offered++;
    }
  }

  private attract(block: BlockId, amount: number): void {
    if (block >= this.netlist.elementCount || this.clusterOf[block] !== NONE || this.isLink[block]) return;
    if (this.candidateMark[block] !== this.cluster) {
      this.candidateMark[block] = this.cluster;
      this.attraction[block] = 0;
      this.candidates.push(block);
    }
    this.attraction[block] += amount;
  }

  /** How many more cluster inputs the element would take; -1 if it only turns an input into feedback. */
  private extraInputs(element: BlockId): number {
    const { inputStart, netOf, driverOf } = this.netlist;
    let extra = this.netMark[element] === this.cluster ? -1 : 0;
    for (let c = inputStart[element]; c < inputStart[element + 1]; c++) {
      if (this.netMark[netOf[c]] !== this.cluster && driverOf[c] !== element) extra++;
    }
    return extra;
  }

  private sharesClock(element: BlockId): boolean {
    const domain = this.netlist.domainOf[element];
    return domain === NONE || this.domain === NONE || domain === this.domain;
  }

  private bestCandidate(): BlockId {
    const spareInputs = this.technology.clusterInputs - this.inputsUsed;
    let best = NONE;
    let bestScore = Number.NEGATIVE_INFINITY;
    for (const element of this.candidates) {
      if (this.clusterOf[element] !== NONE || this.attraction[element] + INPUT_PENALTY <= bestScore) continue;
      const extra = this.extraInputs(element);
      const score = this.attraction[element] - INPUT_PENALTY * extra;
      if (score <= bestScore || extra > spareInputs || !this.sharesClock(element)) continue;
      best = element;
      bestScore = score;
    }
    return best;
  }

  /** An unconnected element that takes about its share of the spare inputs. */
  private filler(freeSlots: number): BlockId {
    const spareInputs = this.technology.clusterInputs - this.inputsUsed;
    const most = Math.min(this.technology.lutSize, spareInputs);
    const share = Math.min(most, Math.floor(spareInputs / freeSlots));
    for (let tried = 0; tried <= most; tried++) {
      const bucket = this.fillers[tried <= share ? share - tried : tried];
      while (bucket.length > 0 && this.clusterOf[bucket[bucket.length - 1]] !== NONE) bucket.pop();
      for (let at = bucket.length - 1; at >= 0 && at >= bucket.length - 8 * CANDIDATES_PER_NET; at--) {
        const element = bucket[at];
        if (this.clusterOf[element] === NONE && !this.isLink[element] && this.sharesClock(element)) return element;
      }
    }
    return NONE;
  }
}
