/**
 * The circuits of Bruneel, Heirman and Stroobandt, "Dynamic Data Folding with Parameterizable FPGA Configurations",
 * 2011. They are generic: their parameters are ordinary inputs.
 */
import { type Bit, CircuitWriter, type Word } from '../../../../formats/circuit-writer.ts';

export interface ParameterizedCircuit {
  /** An ISCAS `.bench` file. */
  readonly text: string;
  /** The buses and inputs that are meant as parameters. */
  readonly parameters: readonly string[];
}

export function inputBus(writer: CircuitWriter, name: string, width: number): Word {
  return Array.from({ length: width }, (_, i) => writer.input(`${name}[${i}]`));
}

export function outputBus(writer: CircuitWriter, name: string, value: Word): void {
  for (const [i, bit] of value.entries()) writer.output(`${name}[${i}]`, bit);
}

/** Decodes the select lines and ORs the gated inputs, as the paper's figure 5 does. */
export function select(writer: CircuitWriter, lines: Word, choices: Word): Bit {
  const inverted = writer.invert(lines);
  const isChosen = (index: number): Bit =>
    writer.gate('AND', ...lines.map((line, bit) => ((index >> bit) & 1 ? line : inverted[bit])));
  return writer.gate('OR', ...choices.map((choice, index) => writer.gate('AND', isChosen(index), choice)));
}

export function multiplexer(): ParameterizedCircuit {
  const writer = new CircuitWriter('A 4-to-1 multiplexer: O = I[S]');
  const inputs = inputBus(writer, 'I', 4);
  writer.output('O', select(writer, inputBus(writer, 'S', 2), inputs));
  return { text: writer.text(), parameters: ['S'] };
}

/** Joins neighbours, level by level. `join` is told the level, and the place of its result in that level. */
function reduceTree<Item>(
  items: readonly Item[],
  join: (low: Item, high: Item | undefined, level: number, place: number) => Item,
): Item {
  let row = items;
  for (let level = 0; row.length > 1; level++) {
    const below = row;
    row = Array.from({ length: Math.ceil(below.length / 2) }, (_, i) =>
      join(below[2 * i], below.at(2 * i + 1), level, i),
    );
  }
  return row[0];
}

function addWords(writer: CircuitWriter, a: Word, b: Word): Word {
  return a.length >= b.length ? writer.add(a, b) : writer.add(b, a);
}

/** A tree of ripple-carry adders over one row for each bit of `x`. */
function multiply(writer: CircuitWriter, x: Word, coefficient: Word): Word {
  const rows = x.map((bit) => ({ count: 1, sum: coefficient.map((other) => writer.gate('AND', bit, other)) as Word }));
  return reduceTree(rows, (low, high) => {
    if (high === undefined) return low;
    const count = low.count + high.count;
    const sum = [...low.sum.slice(0, low.count), ...addWords(writer, low.sum.slice(low.count), high.sum)];
    return { count, sum: sum.slice(0, count + coefficient.length) };
  }).sum;
}

export function multiplier(width: number): ParameterizedCircuit {
  const writer = new CircuitWriter(`An unsigned ${width}-bit multiplier, as a tree of adders: p = x * c`);
  outputBus(writer, 'p', multiply(writer, inputBus(writer, 'x', width), inputBus(writer, 'c', width)));
  return { text: writer.text(), parameters: ['c'] };
}

/** Unsigned, with a register behind each tap, each product and each adder: `y` is `2 + ceil(log2(taps))` cycles late. */
export function adaptiveFilter(width: number, taps: number): ParameterizedCircuit {
  const writer = new CircuitWriter(`A fully pipelined FIR filter with ${taps} taps of ${width} bits`);
  const delay = (name: string, value: Word): Word => writer.register(`${name}_`, value.length, () => value);
  const parameters = Array.from({ length: taps }, (_, tap) => `c${tap}`);
  let sample = inputBus(writer, 'x', width);
  const products = parameters.map((name, tap) => {
    sample = delay(`sample${tap}`, sample);
    return delay(`product${tap}`, multiply(writer, sample, inputBus(writer, name, width)));
  });
  const sum = reduceTree(products, (low, high, level, place) =>
    delay(`sum${level}_${place}`, high === undefined ? low : addWords(writer, low, high)),
  );
  outputBus(writer, 'y', sum);
  return { text: writer.text(), parameters };
}

/** The paper's figure 12: the lowest used entry that matches wins, and a mask bit of 1 means "don't care". */
export function ternaryMemory(width: number, entries: number): ParameterizedCircuit {
  const writer = new CircuitWriter(`A ternary content-addressable memory with ${entries} entries of ${width} bits`);
  const key = inputBus(writer, 'key', width);
  const parameters: string[] = [];
  const rows = Array.from({ length: entries }, (_, entry) => {
    parameters.push(`data${entry}`, `mask${entry}`, `entry${entry}_used`);
    const [data, mask] = ['data', 'mask'].map((name) => inputBus(writer, `${name}${entry}`, width));
    const fits = key.map((bit, i) => writer.gate('OR', mask[i], writer.gate('NOT', writer.gate('XOR', bit, data[i]))));
    return {
      hit: writer.gate('AND', writer.input(`entry${entry}_used`), writer.gate('AND', ...fits)),
      address: [] as Word,
    };
  });
  // Each half's address is 0 unless it has a hit. `entries` is a power of two, so every half has another.
  const first = reduceTree(rows, (low, high = low) => {
    const missed = writer.gate('NOT', low.hit);
    const fromHigh = [...high.address, high.hit].map((bit) => writer.gate('AND', missed, bit));
    const address = fromHigh.map((bit, i) => (i < low.address.length ? writer.gate('OR', low.address[i], bit) : bit));
    return { hit: writer.gate('OR', low.hit, high.hit), address };
  });
  outputBus(
    writer,
    'address',
    writer.register('address_held', first.address.length, () => first.address),
  );
  writer.output('match', writer.register('match_held', 1, () => [first.hit])[0]);
  return { text: writer.text(), parameters };
}
