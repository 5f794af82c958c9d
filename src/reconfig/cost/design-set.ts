/**
 * A set of designs on one device, and the prices that each puts on the others' bits.
 *
 * For the `flips` objective every frame weighs 1. For `frames`, a frame weighs more the fewer conflicts are left
 * in it, so that minimizing weighted flips empties whole frames instead of thinning all of them: iteratively
 * reweighted L1, after Candès, Wakin and Boyd, "Enhancing Sparsity by Reweighted l1 Minimization", 2008.
 */
import type { Demand } from '../../core/bits/demand.ts';
import { WHOLE_FIELD } from '../../core/bits/demand.ts';
import type { Device } from '../../core/device/device.ts';
import type { Family } from '../../core/device/family.ts';
import { BitPrices, countConflicts } from './bit-prices.ts';
import { type DesignState, stateDemand } from './design-state.ts';

export interface Goal {
  readonly objective: 'frames' | 'flips';
  /** For each two designs, how much the transitions between them count; the largest is 1. */
  readonly pairWeights: readonly (readonly number[])[];
  /** Whether the fields that a design does not use may hold another's value. */
  readonly keepsUnused: boolean;
}

/** What a whole frame is worth in flips when frames are the objective, for each row of tiles that it spans. */
const FRAME_WORTH = 1.2;
/** What a flip still counts in a frame that must be written anyway. */
const TIE_BREAK = 0.05;

/** At full focus, a frame's weight halves again once it has 1 / GIVING_UP conflicts. */
const GIVING_UP = 0.3;

export class DesignSet {
  readonly device: Device;
  readonly family: Family;
  readonly goal: Goal;
  private readonly current: DesignState[];
  private readonly demands: Demand[];
  /** For each two designs, the weight of each frame. `[a][b]` and `[b][a]` are one array. */
  private readonly frameWeights: Float32Array[][];
  private readonly prices: BitPrices;

  constructor(device: Device, family: Family, goal: Goal, states: readonly DesignState[]) {
    this.device = device;
    this.goal = goal;
    this.family = family;
    this.prices = new BitPrices(device);
    this.current = [...states];
    this.demands = states.map((state) => this.demandOf(state));
    this.frameWeights = states.map(() => []);
    this.forEachPair((a, b) => {
      this.frameWeights[a][b] = new Float32Array(device.layout.frames.length).fill(goal.pairWeights[a][b]);
      this.frameWeights[b][a] = this.frameWeights[a][b];
    });
    this.reweigh();
  }

  get states(): readonly DesignState[] {
    return this.current;
  }

  /** The designs that may change. */
  get movable(): number[] {
    return [...this.current.keys()].filter((design) => !this.current[design].frozen && !this.current[design].isHeld);
  }

  replace(design: number, state: DesignState): void {
    this.current[design] = state;
    this.demands[design] = this.demandOf(state);
  }

  demand(design: number): Demand {
    return this.demands[design];
  }

  /** The prices of one design's bits. They are valid until the next call. */
  pricesFor(design: number, demands: readonly Demand[] = this.demands): BitPrices {
    this.prices.clear();
    demands.forEach((demand, other) => {
      if (other !== design) this.prices.add(demand, this.frameWeights[design][other]);
    });
    return this.prices;
  }

  /**
   * Weighs the frames by their present conflicts. With `focus` 0 a frame's worth is shared among its conflicts;
   * towards 1, frames with many are given up for those with few.
   */
  reweigh(focus = 0): void {
    if (this.goal.objective === 'flips') return;
    const rows = this.device.layout.tilesPerFrame;
    this.forEachPair((a, b) => {
      const weights = this.frameWeights[a][b];
      countConflicts(this.device, this.demands[a], this.demands[b]).forEach((conflicts, frame) => {
        const share = 1 / (Math.max(1, conflicts) * (1 + focus * GIVING_UP * conflicts));
        weights[frame] = this.goal.pairWeights[a][b] * (TIE_BREAK + FRAME_WORTH * rows * (1 + focus) * share);
      });
    });
  }

  private demandOf(state: DesignState): Demand {
    const whole = (): Int32Array => new Int32Array(this.device.fields.count).fill(WHOLE_FIELD);
    if (state.frozen !== undefined) return { values: state.frozen, used: whole() };
    const demand = stateDemand(this.device, this.family, state);
    return this.goal.keepsUnused ? demand : { values: demand.values, used: whole() };
  }

  private forEachPair(visit: (a: number, b: number) => void): void {
    for (let b = 1; b < this.current.length; b++) for (let a = 0; a < b; a++) visit(a, b);
  }
}
