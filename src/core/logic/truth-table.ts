import { popCount } from '../support/bits.ts';

/**
 * A Boolean function, 32 addresses a word. Input `i` is bit `i` of the address. The number of inputs is kept
 * by the table's owner; bits past the last address are zero.
 */
export type TruthTable = Uint32Array;

export const MAX_LUT_SIZE = 8;

export function wordsFor(inputCount: number): number {
  return inputCount <= 5 ? 1 : 1 << (inputCount - 5);
}

/** The table whose value at each address is `valueAt(address)`. */
export function tabulate(inputCount: number, valueAt: (address: number) => number | boolean): TruthTable {
  const table = new Uint32Array(wordsFor(inputCount));
  for (let address = 0; address < 1 << inputCount; address++) {
    if (valueAt(address)) table[address >>> 5] |= 1 << address;
  }
  return table;
}

export function bitAt(table: TruthTable, address: number): number {
  return (table[address >>> 5] >>> address) & 1;
}

export function countMinterms(table: TruthTable): number {
  let count = 0;
  for (const word of table) count += popCount(word);
  return count;
}

export function complement(table: TruthTable, inputCount: number): TruthTable {
  const mask = inputCount >= 5 ? -1 : (1 << (1 << inputCount)) - 1;
  return table.map((word) => ~word & mask);
}

export function sameTable(a: TruthTable, b: TruthTable): boolean {
  return a.length === b.length && a.every((word, i) => word === b[i]);
}

export function dependsOn(table: TruthTable, inputCount: number, input: number): boolean {
  for (let address = 0; address < 1 << inputCount; address++) {
    if (bitAt(table, address) !== bitAt(table, address ^ (1 << input))) return true;
  }
  return false;
}

/**
 * The same function on `pinCount` pins: input `i` arrives on pin `pinOfInput[i]`, inverted where bit `i` of
 * `invertedInputs` is set. Two inputs may share a pin; an input with a negative pin reads 0; pins without an
 * input are ignored.
 */
export function rewire(
  table: TruthTable,
  pinOfInput: ArrayLike<number>,
  pinCount: number,
  invertedInputs = 0,
): TruthTable {
  return tabulate(pinCount, (address) => {
    let source = 0;
    for (let input = 0; input < pinOfInput.length; input++) {
      if (pinOfInput[input] >= 0) source |= ((address >>> pinOfInput[input]) & 1) << input;
    }
    return bitAt(table, source ^ invertedInputs);
  });
}
