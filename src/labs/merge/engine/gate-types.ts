/** Names a gate's type after what it computes, so that the same gate has the same type in every file format. */
import { bitAt, countMinterms, rewire, type TruthTable } from '../../../core/logic/truth-table.ts';
import { popCount } from '../../../core/support/bits.ts';

/** Up to this many inputs every order is tried. Wider gates are put in order by the weights of their cofactors. */
export const MOST_PERMUTED_PINS = 4;
/** The least table of a multiplexer, over the orders of its pins. */
const MULTIPLEXER = 0xac;

export function permutations(items: readonly number[]): number[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

export function gateType(table: TruthTable, pins: number): string {
  const size = 1 << pins;
  const ones = countMinterms(table);
  if (ones === 0 || ones === size) return ones === 0 ? 'GND' : 'VCC';
  if (pins === 1) return bitAt(table, 0) ? 'NOT' : 'BUF';
  const [first, last] = [bitAt(table, 0), bitAt(table, size - 1)];
  if (ones === 1 && first + last === 1) return `${last ? 'AND' : 'NOR'}${pins}`;
  if (ones === size - 1 && first + last === 1) return `${last ? 'OR' : 'NAND'}${pins}`;
  const addresses = Array.from({ length: size }, (_, address) => address);
  if (addresses.every((address) => bitAt(table, address) === ((popCount(address) & 1) ^ first)))
    return `${first ? 'XNOR' : 'XOR'}${pins}`;

  const inputs = addresses.slice(0, pins);
  if (pins <= MOST_PERMUTED_PINS) {
    const least = Math.min(...permutations(inputs).map((order) => rewire(table, order, pins)[0]));
    if (pins === 2) return ones === 1 ? 'ANDNOT2' : ones === 3 ? 'ORNOT2' : `LUT2:${least.toString(16)}`;
    return pins === 3 && least === MULTIPLEXER ? 'MUX2' : `LUT${pins}:${least.toString(16)}`;
  }
  const weights = inputs.map((pin) => addresses.filter((address) => (address >> pin) & bitAt(table, address)).length);
  const order = inputs.toSorted((a, b) => weights[a] - weights[b]);
  const pinOfInput = inputs.map((input) => order.indexOf(input));
  const words = Array.from(rewire(table, pinOfInput, pins), (word) => word.toString(16).padStart(8, '0'));
  return `LUT${pins}:${words.reverse().join('')}`;
}
