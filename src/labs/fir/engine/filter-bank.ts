/** The designs of a multi-mode filter at every level of implementation and reconfiguration factor. */
import { bitsFor } from '../../../core/support/bits.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import {
  type AreaModel,
  type Cat,
  type Cut,
  countCoefficients,
  cutAt,
  genericArea,
  sectionArea,
  treeArea,
  treeDepth,
} from './area.ts';
import { clusterTaps } from './clustering.ts';
import { planJointDesign, splitTerms, type Terms } from './joint-design.ts';
import { buildJointMat } from './joint-mat.ts';
import { optimalPartition } from './optimal-partition.ts';
import { FACTORS } from './options.ts';
import { areaOfParts, type Part, productOf, reconfiguredArea } from './parts.ts';

/** One structure for each mode, over one static section. Areas are in adder bits, and means are over the modes. */
export interface BankDesign {
  readonly terms: Terms;
  /** For each mode, what feeds each port. */
  readonly clusters: readonly (readonly Part[])[];
  /** The level's ports, wider if trees that are fed zeros need it. */
  readonly cut: Cut;
  readonly staticArea: number;
  readonly meanReconfigurableArea: number;
  /** From each mode to the next. */
  readonly reconfiguredAreas: readonly number[];
  readonly meanReconfiguredArea: number;
}

/** A mode's reconfigurable section when it is designed alone. */
export interface Alone {
  readonly cats: readonly Cat[];
  readonly area: number;
  readonly isOptimal: boolean;
  readonly clusteringArea: number;
}

interface Level {
  readonly alone: readonly Alone[];
  readonly separate: BankDesign;
  joint(factor: number): BankDesign[];
}

export class FilterBank {
  /** The coefficients of each mode, all of one length. */
  readonly modes: readonly (readonly number[])[];
  readonly model: AreaModel;
  readonly taps: number;
  readonly coefficientBits: number;
  /** The level that leaves no static section. */
  readonly topLevel: number;
  readonly genericArea: number;
  private readonly counts: readonly ReadonlyMap<number, number>[];
  private readonly levels = new Map<number, Level>();

  constructor(modes: readonly (readonly number[])[], model: AreaModel) {
    this.modes = modes;
    this.model = model;
    this.taps = modes[0].length;
    this.counts = modes.map(countCoefficients);
    this.coefficientBits = bitsToHold(this.counts.flatMap((counts) => [...counts.keys()]));
    this.topLevel = treeDepth(this.taps);
    this.genericArea = genericArea(model, this.taps, this.coefficientBits);
  }

  alone(level: number): readonly Alone[] {
    return this.level(level).alone;
  }

  /**
   * The design with the least (1 − factor) × area + factor × reconfigured area. The joint method is a heuristic, so
   * what it gives at every factor of `FACTORS` competes here, with the modes designed alone.
   */
  design(level: number, factor: number): BankDesign {
    const { separate, joint } = this.level(level);
    if (factor === 0 || this.modes.length === 1) return separate;
    const area = (design: BankDesign): number => design.staticArea + design.meanReconfigurableArea;
    const cost = (design: BankDesign): number => (1 - factor) * area(design) + factor * design.meanReconfiguredArea;
    const candidates = [separate, ...[...FACTORS.slice(1), factor].flatMap(joint)];
    return candidates.sort((a, b) => cost(a) - cost(b) || area(a) - area(b))[0];
  }

  private level(level: number): Level {
    if (!Number.isInteger(level) || level < 0 || level > this.topLevel)
      throw new FramewiseError(
        `A filter of ${this.taps} taps has levels 0 to ${this.topLevel}, and no level ${level}.`,
      );
    const found = this.levels.get(level) ?? this.prepare(cutAt(this.model, this.taps, this.coefficientBits, level));
    this.levels.set(level, found);
    return found;
  }

  private prepare(cut: Cut): Level {
    const { model } = this;
    const alone = this.counts.map((counts): Alone => {
      const clustered = clusterTaps(counts, cut, model);
      return { ...optimalPartition(counts, cut, model, clustered), clusteringArea: sectionArea(model, cut, clustered) };
    });
    const separate = alone.flatMap(({ cats }) => {
      const products = cats.map((cat) => ({ part: productOf(model, cat), first: 0, last: 0 }));
      return buildJointMat(products, 1, cut, 0);
    });
    let families: { terms: Terms; clustersAt(factor: number): Part[][] }[] | undefined;
    const designs = new Map<number, BankDesign[]>();
    const joint = (factor: number): BankDesign[] => {
      families ??= this.termChoices().map((terms) => ({ terms, clustersAt: planJointDesign(terms, cut, model) }));
      const found =
        designs.get(factor) ?? families.map(({ terms, clustersAt }) => measure(terms, clustersAt(factor), cut));
      designs.set(factor, found);
      return found;
    };
    return { alone, separate: measure(this.modes, separate, cut), joint };
  }

  private termChoices(): Terms[] {
    const lowBits = this.coefficientBits >> 1;
    return lowBits < 2 ? [this.modes] : [this.modes, splitTerms(this.modes, lowBits)];
  }
}

function measure(
  terms: Terms,
  clusters: readonly (readonly Part[])[],
  { ports, portBits: leastBits }: Cut,
): BankDesign {
  const portBits = Math.max(
    leastBits,
    ...clusters.map((mode) => mode.reduce((most, { bits }) => Math.max(most, bits), 0)),
  );
  const reconfiguredAreas = clusters.slice(1).map((mode, before) => reconfiguredArea(clusters[before], mode));
  const mean = (values: readonly number[]): number =>
    values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
  return {
    terms,
    clusters,
    cut: { ports, portBits },
    staticArea: treeArea(ports, portBits),
    meanReconfigurableArea: mean(clusters.map(areaOfParts)),
    reconfiguredAreas,
    meanReconfiguredArea: mean(reconfiguredAreas),
  };
}

/** The width of a generic filter's coefficients: unsigned, unless one is negative. */
function bitsToHold(values: readonly number[]): number {
  const magnitude = values.reduce((bits, value) => Math.max(bits, bitsFor(value < 0 ? -value - 1 : value)), 0);
  return Math.max(1, magnitude + (values.some((value) => value < 0) ? 1 : 0));
}
