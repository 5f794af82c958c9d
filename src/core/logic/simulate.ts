/** Bit-parallel simulation: each bit of a 32-bit word is another assignment to the inputs and flip-flops. */
import { type Aig, firstAndNode, type Literal, nodeCount } from './aig.ts';
import { type Boundary, firstLutSignal, type LutNetwork, mapBoundary, signalCount } from './network.ts';
import { MAX_LUT_SIZE, type TruthTable } from './truth-table.ts';

const cofactors = new Int32Array(1 << (MAX_LUT_SIZE - 1));
const PROJECTIONS = Int32Array.of(0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000);

/** One word of the truth table of the function that repeats `input`. */
export function projectionWord(input: number, word: number): number {
  return input < 5 ? PROJECTIONS[input] : -((word >> (input - 5)) & 1);
}

export function evaluateTable(table: TruthTable, inputCount: number, inputWords: ArrayLike<number>): number {
  if (inputCount === 0) return -(table[0] & 1);
  let count = 1 << (inputCount - 1);
  const first = inputWords[0];
  for (let i = 0; i < count; i++) {
    const pair = table[i >>> 4] >>> (2 * i);
    cofactors[i] = (-(pair & 1) & ~first) | (-((pair >>> 1) & 1) & first);
  }
  for (let input = 1; input < inputCount; input++) {
    const select = inputWords[input];
    count >>= 1;
    for (let i = 0; i < count; i++) cofactors[i] = (cofactors[2 * i] & ~select) | (cofactors[2 * i + 1] & select);
  }
  return cofactors[0];
}

export function literalWord(nodeWords: Int32Array, literal: Literal): number {
  return nodeWords[literal >> 1] ^ -(literal & 1);
}

/** Fills in the words of the AND nodes from `first` up to `end`. */
export function simulateGates(fanins: Int32Array, nodeWords: Int32Array, first: number, end: number): void {
  for (let node = first; node < end; node++) {
    nodeWords[node] = literalWord(nodeWords, fanins[2 * node]) & literalWord(nodeWords, fanins[2 * node + 1]);
  }
}

/** The word on each output, flip-flop input and clock, given a word for each input and then each flip-flop. */
export function simulateAig(aig: Aig, variableWords: ArrayLike<number>): Boundary<number> {
  const nodeWords = new Int32Array(nodeCount(aig));
  nodeWords.set(variableWords, 1);
  simulateGates(aig.fanins, nodeWords, firstAndNode(aig), nodeWords.length);
  return mapBoundary(aig, (literal) => literalWord(nodeWords, literal));
}

/** As `simulateAig`. */
export function simulateNetwork(network: LutNetwork, variableWords: ArrayLike<number>): Boundary<number> {
  const words = new Int32Array(signalCount(network));
  words.set(variableWords);
  const inputWords = new Int32Array(MAX_LUT_SIZE);
  let signal = firstLutSignal(network);
  for (const { inputs, table } of network.luts) {
    for (let pin = 0; pin < inputs.length; pin++) inputWords[pin] = words[inputs[pin]];
    words[signal++] = evaluateTable(table, inputs.length, inputWords);
  }
  return mapBoundary(network, (source) => words[source]);
}
