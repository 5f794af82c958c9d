/** What a gate of a netlist computes, and its translation to AND gates and to a truth table. */
import type { Literal } from '../core/logic/aig.ts';
import type { AigBuilder } from '../core/logic/aig-builder.ts';
import { buildFactored } from '../core/logic/factor.ts';
import { buildTable } from '../core/logic/network-to-aig.ts';
import { bitAt, MAX_LUT_SIZE, type TruthTable, tabulate } from '../core/logic/truth-table.ts';
import { popCount } from '../core/support/bits.ts';

/** A sum of products. A cube has `0`, `1` or `-` for each input. */
export interface Cover {
  readonly kind: 'cover';
  readonly cubes: readonly string[];
  readonly inverted: boolean;
}

export type GateFunction =
  | Cover
  | { readonly kind: 'parity'; readonly inverted: boolean }
  | { readonly kind: 'table'; readonly table: TruthTable };

export function cover(cubes: readonly string[], inverted = false): Cover {
  return { kind: 'cover', cubes, inverted };
}

export const BUFFER: GateFunction = cover(['1']);
/** A second name for a net. Unlike a `BUFFER`, it never takes a LUT. */
export const WIRE: GateFunction = cover(['1']);
export const INVERTER: GateFunction = cover(['0']);
/** Passes the first input while the third is 0, and otherwise the second. */
export const MULTIPLEXER: Cover = cover(['1-0', '-11']);

export function constant(value: 0 | 1): GateFunction {
  return cover(value === 1 ? [''] : []);
}

/** The LUT whose table is `bits`, address 0 lowest. Undefined if it has too many inputs, or `bits` is too long. */
export function lutOfBits(bits: bigint, inputCount: number): GateFunction | undefined {
  if (inputCount > MAX_LUT_SIZE || bits >> BigInt(1 << inputCount) !== 0n) return undefined;
  return { kind: 'table', table: tabulate(inputCount, (address) => ((bits >> BigInt(address)) & 1n) === 1n) };
}

/** The gates that take any number of inputs, by their usual names. */
export const WIDE_GATES: ReadonlyMap<string, (inputCount: number) => GateFunction> = new Map<
  string,
  (inputCount: number) => GateFunction
>([
  ['AND', (count) => cover(['1'.repeat(count)])],
  ['NAND', (count) => cover(['1'.repeat(count)], true)],
  ['OR', (count) => cover(['0'.repeat(count)], true)],
  ['NOR', (count) => cover(['0'.repeat(count)])],
  ['XOR', () => ({ kind: 'parity', inverted: false })],
  ['XNOR', () => ({ kind: 'parity', inverted: true })],
  ['NXOR', () => ({ kind: 'parity', inverted: true })],
]);

export function buildGate(builder: AigBuilder, gate: GateFunction, inputs: readonly Literal[]): Literal {
  if (gate.kind === 'table') return buildTable(builder, gate.table, inputs);
  const inversion = gate.inverted ? 1 : 0;
  if (gate.kind === 'parity') return builder.xorAll(inputs) ^ inversion;
  // A list of minterms, as Yosys and we write, is a truth table: Shannon expansion finds the inputs that a row ignores.
  const isMintermList = gate.cubes.length > inputs.length && gate.cubes.every((cube) => !cube.includes('-'));
  if (isMintermList && inputs.length <= MAX_LUT_SIZE)
    return buildTable(builder, tabulateGate(gate, inputs.length), inputs);
  const cubes = gate.cubes.map((cube) => {
    const literals: Literal[] = [];
    for (let i = 0; i < cube.length; i++) if (cube[i] !== '-') literals.push(inputs[i] ^ (cube[i] === '0' ? 1 : 0));
    return literals;
  });
  return buildFactored(builder, cubes) ^ inversion;
}

export function tabulateGate(gate: GateFunction, inputCount: number): TruthTable {
  if (gate.kind === 'table') return gate.table;
  const inversion = gate.inverted ? 1 : 0;
  if (gate.kind === 'parity') return tabulate(inputCount, (address) => (popCount(address) & 1) ^ inversion);
  const covered = tabulate(inputCount, () => 0);
  for (const cube of gate.cubes) {
    let ones = 0;
    let free = 0;
    for (let i = 0; i < inputCount; i++) {
      if (cube[i] === '1') ones |= 1 << i;
      else if (cube[i] === '-') free |= 1 << i;
    }
    for (let subset = free; ; subset = (subset - 1) & free) {
      covered[(ones | subset) >>> 5] |= 1 << (ones | subset);
      if (subset === 0) break;
    }
  }
  return gate.inverted ? tabulate(inputCount, (address) => bitAt(covered, address) ^ 1) : covered;
}
