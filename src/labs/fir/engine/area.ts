/**
 * The area model of Gholamipour, Kurdahi, Eltawil and Saghir, "Reducing Reconfiguration Overhead for Reconfigurable
 * Multi-Mode Filters Through Polynomial-Time Optimization and Joint Filter Design", 2011. The unit is one bit of an
 * adder: an adder is as large as its wider input, and its output is one bit wider.
 */
import { bitsFor } from '../../../core/support/bits.ts';

export interface AreaModel {
  readonly inputBits: number;
  /** The area of a bit of a multiplier's adders, against one of a tree's. */
  readonly multiplierCost: number;
}

/** A coefficient adder tree (CAT): this many taps are added, and their sum is multiplied. */
export interface Cat {
  readonly coefficient: number;
  readonly taps: number;
}

/** Where a level of implementation cuts the generic filter: the inputs of the static section. */
export interface Cut {
  readonly ports: number;
  readonly portBits: number;
}

export interface SignedDigit {
  readonly shift: number;
  readonly isNegative: boolean;
}

/** The canonical signed digits of a coefficient, which are the fewest. Positive ones come first. */
export function signedDigits(coefficient: number): SignedDigit[] {
  const digits: SignedDigit[] = [];
  for (let rest = coefficient, shift = 0; rest !== 0; rest /= 2, shift++) {
    if (rest % 2 === 0) continue;
    const digit = (rest & 3) === 1 ? 1 : -1;
    digits.push({ shift, isNegative: digit < 0 });
    rest -= digit;
  }
  return digits.sort((a, b) => Number(a.isNegative) - Number(b.isNegative));
}

/** A multiplier's area for each bit of its input: an adder for each digit but the first, unless that is negated. */
export function multiplierRate(model: AreaModel, coefficient: number): number {
  const digits = signedDigits(coefficient);
  return model.multiplierCost * (digits.length - (digits[0].isNegative ? 0 : 1));
}

/** How many bits a signed value gains when it is multiplied. */
function growthBits(coefficient: number): number {
  return bitsFor(coefficient > 0 ? coefficient - 1 : -coefficient);
}

export function treeDepth(leaves: number): number {
  return bitsFor(leaves - 1);
}

/** The least tree for inputs of one width: perfect sub-trees after the binary digits of their number (theorem 2). */
export function treeArea(leaves: number, bits: number): number {
  let area = 0;
  for (let left = leaves, width = bits; left > 1; left -= left >> 1, width++) area += width * (left >> 1);
  return area;
}

export function productBits(model: AreaModel, { coefficient, taps }: Cat): number {
  return model.inputBits + treeDepth(taps) + growthBits(coefficient);
}

/** A CAT with its multiplier, whose `multiplierRate` is `rate`. */
export function catArea({ inputBits }: AreaModel, rate: number, taps: number): number {
  return treeArea(taps, inputBits) + rate * (inputBits + treeDepth(taps));
}

/** The most taps that one CAT can have without outgrowing a port, and without passing `wanted`'s power of two. */
export function catCapacity(model: AreaModel, cut: Cut, coefficient: number, wanted: number): number {
  return 1 << Math.min(treeDepth(wanted), cut.portBits - model.inputBits - growthBits(coefficient));
}

/** The filter that takes any coefficients: a multiplier of one adder for each bit but the first, on every tap. */
export function genericArea(model: AreaModel, taps: number, coefficientBits: number): number {
  const multiplier = model.multiplierCost * Math.max(1, coefficientBits - 1) * model.inputBits;
  return taps * multiplier + treeArea(taps, model.inputBits + coefficientBits);
}

/** Level 0 cuts below the multipliers, and each further level below one more row of adders. */
export function cutAt(model: AreaModel, taps: number, coefficientBits: number, level: number): Cut {
  return { ports: Math.ceil(taps / (1 << level)), portBits: model.inputBits + coefficientBits + level };
}

/**
 * The least multiplier adder tree (MAT) that leaves at most `cut.ports` sums, given how many products there are of
 * each width; Infinity if none fits the ports. The narrowest are added first, and an odd one out waits (section 3.2).
 */
export function matArea(productsOfWidth: ArrayLike<number>, cut: Cut): number {
  let excess = -cut.ports;
  for (let width = 0; width <= cut.portBits; width++) excess += productsOfWidth[width];
  let area = 0;
  for (let width = 0, waiting = 0; width < cut.portBits && excess > 0; width++) {
    waiting += productsOfWidth[width];
    const adders = Math.min(waiting >> 1, excess);
    area += adders * width;
    waiting -= adders;
    excess -= adders;
  }
  return excess > 0 ? Infinity : area;
}

/** The reconfigurable section that has these CATs and the least MAT. */
export function sectionArea(model: AreaModel, cut: Cut, cats: readonly Cat[]): number {
  const productsOfWidth = new Int32Array(cut.portBits + 1);
  let area = 0;
  for (const cat of cats) {
    productsOfWidth[productBits(model, cat)]++;
    area += catArea(model, multiplierRate(model, cat.coefficient), cat.taps);
  }
  return area + matArea(productsOfWidth, cut);
}

/** How many taps have each coefficient. Zeros need no hardware, and are left out. */
export function countCoefficients(coefficients: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of coefficients) if (value !== 0) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** What a product takes up of a port: as many fit into the ports as keep the sum of these within their number. */
export function portShare(width: number, portBits: number): number {
  let share = 1;
  for (let bits = width; bits < portBits; bits++) share /= 2;
  return share;
}
