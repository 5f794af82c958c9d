/** Keeps a router inside a speed budget: each sink may spend only its share of its path's slack on a detour. */

import type { NetId } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import type { TimingAnalyzer } from '../timing/analyzer.ts';
import type { NetRouter } from './net-router.ts';
import { UNREACHED } from './net-router.ts';

/** A sink that overspends its slack is routed again this often, each time minding its costs so much less. */
const RETRIES = 3;
const HASTE = 0.35;
/** Past its first spare wire, a sink may spend this share of its slack; the rest is for others on its path. */
const SLACK_SHARE = 0.6;

export interface Budget {
  readonly targetNs: number;
  readonly wireNs: number;
  readonly maxCriticality: number;
}

export class DetourLimits {
  private readonly nets: NetRouter;
  private readonly budget: Budget;
  private readonly leastWiresTo: Float64Array;
  /** The wires that each sink can afford, by the latest analysis. */
  private readonly mostWiresTo: Float64Array;

  constructor(nets: NetRouter, leastWiresTo: Float64Array, budget: Budget) {
    this.nets = nets;
    this.budget = budget;
    this.leastWiresTo = leastWiresTo;
    this.mostWiresTo = new Float64Array(leastWiresTo.length);
  }

  shareSlack({ longestPathNs }: TimingAnalyzer): void {
    const { mostWiresTo, leastWiresTo, nets } = this;
    const { targetNs, wireNs } = this.budget;
    const plenty = nets.congestion.users.length;
    mostWiresTo.fill(plenty);
    const { wiresTo } = nets;
    const { sinkOf } = nets.sinks;
    for (let c = 0; c < sinkOf.length; c++) {
      const sink = sinkOf[c];
      if (sink === NONE) continue;
      const slack = Math.min(plenty, (targetNs - longestPathNs[c]) / wireNs);
      const spare = slack < 0 ? -1 : Math.floor(Math.min(slack, 1 + SLACK_SHARE * (slack - 1)));
      const wires = (wiresTo[sink] === UNREACHED ? leastWiresTo[sink] : wiresTo[sink]) + spare;
      if (wires < mostWiresTo[sink]) mostWiresTo[sink] = Math.max(wires, leastWiresTo[sink]);
    }
  }

  /** Like the net router's `reroute`, and again with more haste for the sinks that overspend. */
  reroute(net: NetId): boolean {
    const { nets, mostWiresTo } = this;
    const { sinks, criticality } = nets;
    const { maxCriticality } = this.budget;
    for (let retries = RETRIES; nets.reroute(net); retries--) {
      let isInTime = true;
      for (let sink = sinks.start[net]; retries > 0 && sink < sinks.start[net + 1]; sink++) {
        if (nets.wiresTo[sink] <= mostWiresTo[sink] || criticality[sink] === maxCriticality) continue;
        criticality[sink] = Math.min(maxCriticality, 1 - HASTE * (1 - criticality[sink]));
        nets.stale[sink] = 1;
        isInTime = false;
      }
      if (isInTime) return true;
    }
    return false;
  }
}
