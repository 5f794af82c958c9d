/** The pieces of a reconfigurable section, before any tap is wired to them. Modes share a piece by sharing the object. */
import { group } from 'd3-array';
import { mix } from '../../../core/support/random.ts';
import { type AreaModel, type Cat, catArea, multiplierRate, productBits, treeDepth } from './area.ts';

interface Measures {
  readonly bits: number;
  /** With all that it reads. */
  readonly area: number;
  /** Tree adders on its longest path. */
  readonly depth: number;
  /** The same for parts of the same structure. */
  readonly shape: number;
}

export interface Product extends Cat, Measures {
  readonly kind: 'product';
}

export interface Sum extends Measures {
  readonly kind: 'sum';
  readonly left: Part;
  readonly right: Part;
}

export type Part = Product | Sum;

export function productOf(model: AreaModel, cat: Cat, rate = multiplierRate(model, cat.coefficient)): Product {
  const { coefficient, taps } = cat;
  return {
    kind: 'product',
    coefficient,
    taps,
    bits: productBits(model, cat),
    area: catArea(model, rate, taps),
    depth: treeDepth(taps),
    shape: mix(mix(coefficient) + taps),
  };
}

export function sumOf(left: Part, right: Part): Sum {
  const adder = Math.max(left.bits, right.bits);
  return {
    kind: 'sum',
    left,
    right,
    bits: adder + 1,
    area: left.area + right.area + adder,
    depth: Math.max(left.depth, right.depth) + 1,
    shape: mix((left.shape + right.shape) ^ 0x5bd1e995),
  };
}

export function areaOfParts(parts: readonly Part[]): number {
  return parts.reduce((area, part) => area + part.area, 0);
}

/** For each cluster of `after`, the index of one in `before` with the same structure, if one is left. */
export function keptClusters(before: readonly Part[], after: readonly Part[]): (number | undefined)[] {
  const keyOf = ({ shape, area }: Part): number => shape + 0x1_0000_0000 * Math.round(area);
  const unclaimed = group([...before.keys()].reverse(), (index) => keyOf(before[index]));
  return after.map((part) => unclaimed.get(keyOf(part))?.pop());
}

/**
 * The paper's estimate of what going from one mode to another rewrites. A cluster, which is all that feeds one port,
 * is a module: it stays only if the other mode has the very same. The room for the others is rewritten.
 */
export function reconfiguredArea(before: readonly Part[], after: readonly Part[]): number {
  const kept = keptClusters(before, after);
  const keptArea = areaOfParts(after.filter((_, index) => kept[index] !== undefined));
  return Math.max(areaOfParts(before), areaOfParts(after)) - keptArea;
}
