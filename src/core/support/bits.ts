/** The number of ones in a 32-bit word. */
export function popCount(word: number): number {
  let x = word - ((word >>> 1) & 0x55555555);
  x = (x & 0x33333333) + ((x >>> 2) & 0x33333333);
  return Math.imul((x + (x >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest one in a word that is not zero. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** How many bits it takes to write every number from 0 to `largest`. */
export function bitsFor(largest: number): number {
  return 32 - Math.clz32(largest);
}

/** `Math.max` of two small integers without a branch, for loops in which it could not be predicted. */
export function larger(a: number, b: number): number {
  return a - ((a - b) & ((a - b) >> 31));
}

/** Bits are packed eight to a byte, the first in the lowest place. */
export function bitAt(bits: Uint8Array, index: number): number {
  return (bits[index >> 3] >> (index & 7)) & 1;
}

export function setBit(bits: Uint8Array, index: number): void {
  bits[index >> 3] |= 1 << (index & 7);
}

/** The indices of the ones, rising. */
export function onesOf(bits: Uint8Array): number[] {
  const ones: number[] = [];
  for (let byte = 0; byte < bits.length; byte++) {
    for (let rest = bits[byte]; rest !== 0; rest &= rest - 1) ones.push(byte * 8 + lowestBit(rest));
  }
  return ones;
}
