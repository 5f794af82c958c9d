/**
 * The ⌊log2 K!⌋ bits that the order of K different numbers stands for.
 * Abdelhadi and Lemieux, "Configuration Bitstream Reduction for SRAM-based FPGAs by Enumerating LUT Input
 * Permutations", 2011, sections III and IV.
 */

/** Places in a Lehmer code whose digits give bits together. Digit `i` of K has the radix K − i. */
export interface DigitGroup {
  /** One, or two. Of two, the first has a radix just short of a power of two. */
  readonly digits: readonly [number] | readonly [near: number, other: number];
  readonly firstBit: number;
  readonly bitCount: number;
}

function floorLog2(value: number): number {
  return 31 - Math.clz32(value);
}

export function orderCount(lutSize: number): number {
  return lutSize <= 1 ? 1 : lutSize * orderCount(lutSize - 1);
}

export function bitsInOrder(lutSize: number): number {
  return floorLog2(orderCount(lutSize));
}

/** Equation 6: for each place, how many later values are smaller. */
export function lehmerCode(values: readonly number[]): number[] {
  return values.map((value, place) => values.slice(place + 1).filter((later) => later < value).length);
}

/** The permutation of 0 … K − 1 that has this code. */
export function permutationOf(code: readonly number[]): number[] {
  const left = code.map((_, value) => value);
  return code.map((digit) => left.splice(digit, 1)[0]);
}

/** Figure 4: pairs digits, from the last, while that gains a bit that they would round away alone. */
export function groupDigits(lutSize: number): DigitGroup[] {
  const radix = (digit: number): number => lutSize - digit;
  const bitsOf = (...digits: number[]): number =>
    floorLog2(digits.reduce((product, digit) => product * radix(digit), 1));
  const shortfall = (digit: number): number => (2 << floorLog2(radix(digit) - 1)) - radix(digit);
  const single = Array.from({ length: lutSize - 1 }, (_, i) => lutSize - 2 - i);
  let missing = bitsInOrder(lutSize) - single.reduce((sum, digit) => sum + bitsOf(digit), 0);
  const groups: DigitGroup[] = [];
  for (let firstBit = 0; single.length > 0; firstBit += groups[groups.length - 1].bitCount) {
    const [i] = single.splice(0, 1);
    const partner = missing > 0 ? single.findIndex((j) => bitsOf(i, j) > bitsOf(i) + bitsOf(j)) : -1;
    let digits: DigitGroup['digits'] = [i];
    if (partner >= 0) {
      const [j] = single.splice(partner, 1);
      digits = shortfall(i) < shortfall(j) ? [i, j] : [j, i];
      missing--;
    }
    groups.push({ digits, firstBit, bitCount: bitsOf(...digits) });
  }
  return groups;
}

/**
 * Figure 5, for radices 2^lowBits − 1 and 2^highBits + spare. A pair's low bits are its first digit and its high bits the
 * second, except where the low bits are all ones: the second digit's spare values stand for those numbers.
 */
export function mergeShape(lutSize: number, other: number, { bitCount }: DigitGroup) {
  const highBits = floorLog2(lutSize - other);
  return { lowBits: bitCount - highBits, highBits, spare: lutSize - other - (1 << highBits) };
}

/** Both directions between orders and bits, for one size of LUT. */
export class OrderCode {
  readonly lutSize: number;
  readonly bitCount: number;
  readonly groups: readonly DigitGroup[];

  constructor(lutSize: number) {
    this.lutSize = lutSize;
    this.bitCount = bitsInOrder(lutSize);
    this.groups = groupDigits(lutSize);
  }

  /** Figure 6. There are more orders than numbers, so some give the same bits. */
  bitsOf(values: readonly number[]): number {
    const code = lehmerCode(values);
    let bits = 0;
    for (const group of this.groups) {
      const [first, other] = group.digits;
      let value = code[first];
      if (other !== undefined) {
        const { lowBits, highBits, spare } = mergeShape(this.lutSize, other, group);
        const excess = code[other] - (1 << highBits);
        value = excess < 0 ? value | (code[other] << lowBits) : ((value * spare + excess + 1) << lowBits) - 1;
      }
      bits |= (value & ((1 << group.bitCount) - 1)) << group.firstBit;
    }
    return bits;
  }

  /** A permutation of 0 … K − 1 that gives these bits. */
  orderFor(bits: number): number[] {
    const code = new Array<number>(this.lutSize).fill(0);
    for (const group of this.groups) {
      const [first, other] = group.digits;
      const value = (bits >> group.firstBit) & ((1 << group.bitCount) - 1);
      code[first] = value;
      if (other === undefined) continue;
      const { lowBits, highBits, spare } = mergeShape(this.lutSize, other, group);
      const [low, high] = [value & ((1 << lowBits) - 1), value >> lowBits];
      const overflows = low === this.lutSize - first;
      code[first] = overflows ? Math.floor(high / spare) : low;
      code[other] = overflows ? (1 << highBits) + (high % spare) : high;
    }
    return permutationOf(code);
  }
}
