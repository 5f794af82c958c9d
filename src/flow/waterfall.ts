/** Keeps the best proved set of configurations so far, and what each technique added to it. */

import { countDifference } from '../core/bits/difference.ts';
import type { FieldValues } from '../core/device/bit-layout.ts';
import type { Family } from '../core/device/family.ts';
import type { Implementation } from '../core/netlist/implementation.ts';
import { analyzeRouted } from '../core/timing/routed.ts';
import { configurationOf } from '../devices/fabric/bits/assemble.ts';
import type { Configuration } from '../devices/fabric/bits/configuration.ts';
import { FABRIC_FAMILY } from '../devices/fabric/bits/family.ts';
import { type Fabric, fabricOf } from '../devices/fabric/fabric.ts';
import type { Compiled } from './compile.ts';
import { type Hooks, submit } from './jobs.ts';
import { type CompareOptions, DEFAULT_PATH_COUNT } from './options.ts';
import type { Source } from './prepare.ts';
import type { CompareReport, Comparison, Outcome, Step, Transition } from './reports.ts';
import { signalNames } from './signal-names.ts';

/** A design with a value for every field. */
export interface Candidate {
  readonly source: Source;
  readonly implementation: Implementation;
  readonly values: FieldValues;
}

export type Verdict = 'better' | 'no-better' | 'too-slow';

/** Delays that differ by less are the same sum, taken in another order. */
const ROUNDING_NS = 1e-6;

export class Waterfall {
  readonly fabric: Fabric;
  readonly family: Family = FABRIC_FAMILY;
  readonly conventional: readonly Compiled[];
  readonly options: CompareOptions;
  /** For each two designs, how much their transitions count. */
  readonly pairWeights: number[][];
  /** For each design, the longest critical path that the speed budget allows. */
  readonly limitsNs: number[];
  readonly baseline: Outcome;
  readonly notes: string[] = [];
  /** Fields that a method adds to the report. */
  extras: Pick<CompareReport, 'routeEdges'> = {};
  private readonly hooks: Hooks;
  private readonly steps: Step[] = [];
  private best: { readonly designs: readonly Compiled[]; readonly outcome: Outcome };

  constructor(conventional: readonly Compiled[], options: CompareOptions, hooks: Hooks) {
    this.fabric = fabricOf(conventional[0].configuration.fabric);
    this.conventional = conventional;
    this.options = options;
    this.hooks = hooks;
    this.pairWeights = conventional.map((_, a) =>
      conventional.map((_, b) => {
        const listed = options.weights.filter(({ from, to }) => (from === a && to === b) || (from === b && to === a));
        return listed.length === 0 ? 1 : listed.reduce((sum, { weight }) => sum + weight, 0);
      }),
    );
    // The papers' methods know no speed budget: they are shown with whatever they cost.
    const allowance = options.method === 'framewise' ? 1 + options.speedBudgetPercent / 100 : Number.POSITIVE_INFINITY;
    this.limitsNs = conventional.map(({ report }) => Math.max(ROUNDING_NS, report.criticalPathNs) * allowance);
    this.baseline = outcomeOf(conventional, this.transitions(conventional.map(({ configuration }) => configuration)));
    this.best = { designs: conventional, outcome: this.baseline };
    this.record('conventional');
  }

  get isPerfect(): boolean {
    return this.best.outcome.flips === 0;
  }

  /** A revision that keeps an earlier design's routes is as fast as that one, however its own compile turned out. */
  allowAsSlowAs(design: number, earlier: number): void {
    const earlierNs = this.conventional[earlier].report.criticalPathNs + ROUNDING_NS;
    this.limitsNs[design] = Math.max(this.limitsNs[design], earlierNs);
  }

  isFastEnough(design: number, implementation: Implementation): boolean {
    return analyzeRouted(this.fabric.graph, implementation).criticalPathNs <= this.limitsNs[design] + ROUNDING_NS;
  }

  /** Keeps the candidates if they are fast enough, better and proved. A design without one stays conventional. */
  async offer(candidates: readonly (Candidate | undefined)[]): Promise<Verdict> {
    const { fabric, conventional, options } = this;
    if (candidates.some((each, design) => each && !this.isFastEnough(design, each.implementation))) return 'too-slow';
    const configurations = candidates.map((candidate, design) =>
      candidate
        ? configurationOf(fabric, candidate.implementation, candidate.values)
        : conventional[design].configuration,
    );
    const transitions = this.transitions(configurations);
    if (!this.improves(transitions)) return 'no-better';
    const designs = await Promise.all(
      candidates.map(async (candidate, design): Promise<Compiled> => {
        if (candidate === undefined) return conventional[design];
        const placed = {
          source: candidate.source,
          implementation: candidate.implementation,
          configuration: configurations[design],
        };
        const { seconds } = conventional[design].report;
        const pathCount = options.pathCount ?? DEFAULT_PATH_COUNT;
        return {
          ...placed,
          report: await submit({ runner: this.hooks.runner }, 'verify', design, { ...placed, seconds, pathCount }),
        };
      }),
    );
    this.best = { designs, outcome: outcomeOf(designs, transitions) };
    return 'better';
  }

  /** Ends a technique's turn with a bar: the best result so far, which it may or may not have improved. */
  record(technique: string): void {
    const { frames, flips } = this.best.outcome;
    this.steps.push({ technique, frames, flips });
    this.hooks.onResult?.(this.comparison());
  }

  get designs(): readonly Compiled[] {
    return this.best.designs;
  }

  comparison(): Comparison {
    const { scenario, objective, method, seed, speedBudgetPercent } = this.options;
    const { description, layout } = this.fabric;
    const fabric = {
      name: description.architecture.name,
      grid: description.grid,
      channelWidth: description.channelWidth,
      frames: layout.frames.length,
      bits: layout.bitCount,
      bytes: layout.byteCount,
    };
    return {
      report: {
        version: 1,
        scenario,
        objective,
        method,
        seed,
        speedBudgetPercent,
        fabric,
        conventional: this.baseline,
        optimized: this.best.outcome,
        steps: [...this.steps],
        notes: [...this.notes],
        ...this.extras,
      },
      conventional: this.conventional.map(({ configuration }) => configuration),
      optimized: this.best.designs.map(({ configuration }) => configuration),
      signals: { conventional: this.conventional.map(signalNames), optimized: this.best.designs.map(signalNames) },
    };
  }

  private transitions(configurations: readonly Configuration[]): Transition[] {
    return configurations.flatMap(({ bits }, from) =>
      configurations.slice(from + 1).map((other, i) => {
        const to = from + 1 + i;
        return { from, to, weight: this.pairWeights[from][to], ...countDifference(this.fabric, bits, other.bits) };
      }),
    );
  }

  /** Weighted counts decide, the objective first. The plain count must not end above the conventional one either. */
  private improves(transitions: readonly Transition[]): boolean {
    const { objective } = this.options;
    if (sumOf(transitions)[objective] > this.baseline[objective]) return false;
    const gain = (count: 'frames' | 'flips'): number =>
      transitions.reduce(
        (sum, next, i) => sum + next.weight * (this.best.outcome.transitions[i][count] - next[count]),
        0,
      );
    return (gain(objective) || gain(objective === 'frames' ? 'flips' : 'frames')) > 0;
  }
}

function outcomeOf(designs: readonly Compiled[], transitions: readonly Transition[]): Outcome {
  return { ...sumOf(transitions), designs: designs.map(({ report }) => report), transitions };
}

function sumOf(differences: readonly Transition[]): Omit<Outcome, 'designs' | 'transitions'> {
  const add = <Key extends string>(counts: readonly Record<Key, number>[]): Record<Key, number> => {
    const total = { ...counts[0] };
    for (const count of counts.slice(1)) for (const key in total) total[key] += count[key];
    return total;
  };
  return {
    ...add(differences.map(({ frames, flips, bytes }) => ({ frames, flips, bytes }))),
    framesByKind: add(differences.map(({ framesByKind }) => framesByKind)),
    flipsByKind: add(differences.map(({ flipsByKind }) => flipsByKind)),
  };
}
