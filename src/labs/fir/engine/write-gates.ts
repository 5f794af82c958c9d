/** One mode as a `.bench` netlist of ripple-carry adders, which compiles without a Verilog front end. */
import { type Bit, CircuitWriter, type Word } from '../../../formats/circuit-writer.ts';
import { signedDigits } from './area.ts';
import type { FilterCircuit, FilterNode } from './circuits.ts';

export function writeFilterBench(circuit: FilterCircuit, mode: number): string {
  const { taps, inputBits, outputBits } = circuit;
  const writer = new CircuitWriter(`Mode ${mode} of a FIR filter of ${taps} taps, from signed x to signed y`);
  const samples = [writer.inputWord('x', inputBits)];
  for (let delay = 1; delay < taps; delay++)
    samples.push(writer.register(`delay${delay}_`, inputBits, () => samples[delay - 1]));
  const zero = writer.gate('XOR', samples[0][0], samples[0][0]);
  const one = writer.gate('NOT', zero);
  // Sums are exact, so the bits above the output's width are never needed.
  const resize = (word: Word, bits: number): Word =>
    Array.from({ length: Math.min(bits, outputBits) }, (_, i) => word[Math.min(i, word.length - 1)]);

  const multiply = (operand: Word, coefficient: number, bits: number): Word =>
    signedDigits(coefficient).reduce(
      (sum, { shift, isNegative }) => {
        const term = resize([...new Array<Bit>(shift).fill(zero), ...operand], bits);
        return resize(isNegative ? writer.add(sum, writer.invert(term), one) : writer.add(sum, term), bits);
      },
      resize([zero], bits),
    );
  const build = (nodes: readonly FilterNode[], ports: readonly Word[]): Word[] => {
    const words: Word[] = [];
    const wordOf = (node: FilterNode): Word => {
      switch (node.kind) {
        case 'zero':
          return [zero];
        case 'tap':
          return samples[node.delay];
        case 'port':
          return ports[node.port];
        case 'multiply':
          return multiply(words[node.operand], node.coefficient, node.bits);
        case 'add': {
          const [left, right] = [words[node.left], words[node.right]];
          // A tree or a port that is fed zeros passes the other operand on, at that one's own width.
          if (left[0] === zero && left.length === 1) return right;
          if (right[0] === zero && right.length === 1) return left;
          const bits = Math.max(left.length, right.length) + 1;
          return resize(writer.add(resize(left, bits), resize(right, bits)), bits);
        }
      }
    };
    for (const node of nodes) words.push(wordOf(node));
    return words;
  };
  const words = build(circuit.reconfigurable, []);
  const sums = build(
    circuit.static,
    circuit.ports.map(({ node }) => words[node]),
  );
  writer.outputWord('y', resize(sums[sums.length - 1], outputBits));
  return writer.text();
}
