/** Turns a finished cover into LUTs. Inversions go into the tables, so only an inverted input needs an inverter. */
import { FALSE, type Literal } from '../logic/aig.ts';
import { boundarySources, type Lut, type LutNetwork, mapBoundary, type SignalId } from '../logic/network.ts';
import { complement, rewire, type TruthTable, wordsFor } from '../logic/truth-table.ts';
import { NONE } from '../support/id.ts';
import type { Cover } from './cover.ts';
import { LEAVES, type NodeCut, SIZE } from './cuts.ts';

/** The gates that a tunable LUT stands for: those between `root` and the leaves, down to the parameters. */
export interface TunableCone {
  readonly root: Literal;
  readonly leaves: readonly number[];
  /** For each leaf, the LUT's input that carries it; NONE for a leaf that is constant 0. */
  readonly pins: readonly number[];
  /** Bit `i` is set where leaf `i` is the complement of that. */
  readonly invertedLeaves: number;
}

export interface Mapped {
  /** The tables of tunable LUTs are zero. */
  readonly network: LutNetwork;
  /** By the index of the LUT. */
  readonly tunableCones: ReadonlyMap<number, TunableCone>;
}

/** A LUT is named `n` and its node's number, followed by `_not` if it holds the node's complement. */
export function coverToNetwork(cover: Cover, pinned: ReadonlyMap<number, NodeCut>): Mapped {
  const { aig, firstAnd, references, cuts } = cover;
  const cutOf = (node: number): NodeCut => pinned.get(node) ?? chosenCut(cover, node);

  const repeated = references.map((_, node) => 2 * node);
  const resolve = (literal: Literal): Literal => repeated[literal >> 1] ^ (literal & 1);
  for (let node = firstAnd; node < references.length; node++) {
    if (references[node] === 0 || cover.needsLut(node)) continue;
    const { leaves, table } = cutOf(node);
    repeated[node] = (leaves.length === 0 ? FALSE : repeated[leaves[0]]) ^ (table[0] & 1);
  }
  const isWanted = new Uint8Array(2 * references.length);
  for (const literal of boundarySources(aig)) isWanted[resolve(literal)] = 1;

  const luts: Lut[] = [];
  const signalOf = new Int32Array(isWanted.length).fill(NONE);
  const add = (literal: Literal, inputs: SignalId[], table: TruthTable): void => {
    signalOf[literal] = firstAnd - 1 + luts.length;
    const name = `n${literal >> 1}${literal & 1 ? '_not' : ''}`;
    luts.push({ name, inputs, table: literal & 1 ? complement(table, inputs.length) : table });
  };
  const tunableCones = new Map<number, TunableCone>();
  const addTunable = (inputs: SignalId[], cone: TunableCone): void => {
    tunableCones.set(luts.length, cone);
    add(cone.root, inputs, new Uint32Array(wordsFor(inputs.length)).fill(-(cone.root & 1)));
  };
  for (const constant of [0, 1]) if (isWanted[constant]) add(constant, [], Uint32Array.of(0));
  for (let node = 1; node < firstAnd; node++) {
    if (cuts.isTunable(cover.firstOffer(node))) {
      for (const root of [2 * node, 2 * node + 1]) {
        if (isWanted[root]) addTunable([], { root, leaves: [], pins: [], invertedLeaves: 0 });
      }
      continue;
    }
    signalOf[2 * node] = node - 1;
    if (isWanted[2 * node + 1]) add(2 * node + 1, [node - 1], Uint32Array.of(0b10));
  }
  for (let node = firstAnd; node < references.length; node++) {
    if (references[node] === 0 || !cover.needsLut(node)) continue;
    const { leaves, table } = cutOf(node);
    const isTunable = cuts.isTunable(cover.cutOf(node));
    const inputs: SignalId[] = [];
    let invertedLeaves = 0;
    const pins = leaves.map((leaf, i) => {
      const literal = repeated[leaf];
      const isStoredInverted = literal >> 1 !== 0 && signalOf[literal & ~1] === NONE;
      invertedLeaves |= ((literal & 1) ^ Number(isStoredInverted)) << i;
      if (literal >> 1 === 0) return NONE;
      const signal = signalOf[(literal & ~1) | Number(isStoredInverted)];
      return isTunable && inputs.includes(signal) ? inputs.indexOf(signal) : inputs.push(signal) - 1;
    });
    const isDirect = invertedLeaves === 0 && inputs.length === leaves.length;
    const stored = isDirect ? table : rewire(table, pins, inputs.length, invertedLeaves);
    // Where both polarities are wanted, a second LUT costs the same as an inverter and adds no level.
    const addLut = (root: Literal): void =>
      isTunable ? addTunable(inputs, { root, leaves, pins, invertedLeaves }) : add(root, inputs, stored);
    if (isWanted[2 * node] || !isWanted[2 * node + 1]) addLut(2 * node);
    if (isWanted[2 * node + 1]) addLut(2 * node + 1);
  }
  return { network: { ...mapBoundary(aig, (literal) => signalOf[resolve(literal)]), luts }, tunableCones };
}

function chosenCut(cover: Cover, node: number): NodeCut {
  const { data, tableOffset } = cover.cuts;
  const cut = cover.cutOf(node);
  const size = data[cut + SIZE];
  const leaves: number[] = [];
  for (let i = 0; i < size; i++) leaves.push(data[cut + LEAVES + i]);
  const table = new Uint32Array(wordsFor(size));
  for (let word = 0; word < table.length; word++) table[word] = data[cut + tableOffset + word];
  if (size < 5) table[0] &= (1 << (1 << size)) - 1;
  return { leaves, table };
}
