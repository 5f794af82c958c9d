/** The example circuits, as `.bench` text. Each keeps its pads few, so that its logic decides the grid. */
import { CircuitWriter, type Word } from '../circuit-writer.ts';

const OPERAND_BITS = 16;
const COUNTER_BITS = 24;
const FACTOR_BITS = 8;
const SORTED_BITS = 5;
const BYTE_BITS = 8;

/** Each clock adds `x` to a total of twice its width, or subtracts it; `clear` zeroes the total. */
export function accumulator(operation: 'add' | 'subtract', operandBits = OPERAND_BITS): string {
  const circuit = new CircuitWriter(`A running total: each clock ${operation}s x.`);
  const totalBits = 2 * operandBits;
  const x = circuit.inputWord('x', operandBits);
  const clear = circuit.input('clear');
  const total = circuit.register('total', totalBits, (present) => {
    // a - b is the complement of (the complement of a) + b.
    const result =
      operation === 'add' ? circuit.add(present, x) : circuit.invert(circuit.add(circuit.invert(present), x));
    return circuit.clearWhen(clear, result.slice(0, totalBits));
  });
  circuit.outputWord('total', total);
  return circuit.text();
}

/** A 32-bit CRC of a byte a clock, lowest bit first, that starts from all ones and is complemented on the way out. */
export function crc32(name: string, reflectedPolynomial: number): string {
  const circuit = new CircuitWriter(`${name} of one byte a clock.`);
  const data = circuit.inputWord('data', BYTE_BITS);
  const clear = circuit.input('clear');
  // The register holds the checksum itself, the remainder's complement, so that it can start at 0.
  const checksum = circuit.register('crc', 32, (present) => {
    let terms = circuit.invert(present).map((bit) => [bit]);
    for (const bit of data) {
      const feedback = exclusiveUnion(terms[0], [bit]);
      terms = [...terms.slice(1), []].map((term, i) =>
        (reflectedPolynomial >>> i) & 1 ? exclusiveUnion(term, feedback) : term,
      );
    }
    return terms.map((term) => circuit.gate('NOR', clear, circuit.gate('XOR', ...term)));
  });
  circuit.outputWord('crc', checksum);
  return circuit.text();
}

/** The terms of the XOR of two XORs. */
function exclusiveUnion(a: Word, b: Word): string[] {
  return [...a.filter((term) => !b.includes(term)), ...b.filter((term) => !a.includes(term))];
}

/** Counts up while `enable` is 1, in binary or in six decimal digits; `load` shifts in the 4 bits of `digit`. */
export function counter(code: 'binary' | 'decimal'): string {
  const circuit = new CircuitWriter(`A ${code} counter that can be loaded four bits at a time.`);
  const digit = circuit.inputWord('digit', 4);
  const load = circuit.input('load');
  const enable = circuit.input('enable');
  const clear = circuit.input('clear');
  const count = circuit.register('count', COUNTER_BITS, (present) => {
    const counted: string[] = [];
    const carries = [enable];
    for (let low = 0; low < COUNTER_BITS; low += 4) {
      const bits = present.slice(low, low + 4);
      const carry = circuit.gate('AND', ...carries);
      const isLast = code === 'binary' ? circuit.gate('AND', ...bits) : circuit.gate('AND', bits[0], bits[3]);
      const sum = circuit.add(bits, [], carry).slice(0, 4);
      counted.push(...(code === 'binary' ? sum : circuit.clearWhen(circuit.gate('AND', carry, isLast), sum)));
      carries.push(isLast);
    }
    return circuit.clearWhen(clear, circuit.choose(load, counted, [...digit, ...present.slice(0, -4)]));
  });
  circuit.outputWord('count', count);
  return circuit.text();
}

/** The product of two unsigned numbers. */
export function multiplier(bits = FACTOR_BITS): string {
  const circuit = new CircuitWriter('An array multiplier: product = a * b.');
  const a = circuit.inputWord('a', bits);
  const b = circuit.inputWord('b', bits);
  const [first, ...rows] = b.map((factor) => a.map((bit) => circuit.gate('AND', bit, factor)));
  let product: Word = first;
  for (const [i, row] of rows.entries())
    product = [...product.slice(0, i + 1), ...circuit.add(row, product.slice(i + 1))];
  circuit.outputWord('product', product);
  return circuit.text();
}

/** Sorts four numbers with a network of five comparators. */
export function sorter(bits = SORTED_BITS): string {
  const circuit = new CircuitWriter('A sorting network: w, x, y and z come out in ascending order as p, q, r and s.');
  const values = ['w', 'x', 'y', 'z'].map((name) => circuit.inputWord(name, bits));
  const exchange = (low: number, high: number): void => {
    const [a, b] = [values[low], values[high]];
    const isGreater = circuit.add(a, circuit.invert(b))[a.length];
    values[low] = circuit.choose(isGreater, a, b);
    values[high] = circuit.choose(isGreater, b, a);
  };
  exchange(0, 1);
  exchange(2, 3);
  exchange(0, 2);
  exchange(1, 3);
  exchange(1, 2);
  for (const [i, name] of ['p', 'q', 'r', 's'].entries()) circuit.outputWord(name, values[i]);
  return circuit.text();
}
