/** The circuit that turns a LUT's crossbar selects into the bits that their order holds: figures 7 and 8 of the paper. */

import { bitsFor } from '../../../core/support/bits.ts';
import type { Architecture } from '../../../devices/fabric/architecture.ts';
import { groupDigits, mergeShape } from './code.ts';

export const GATE_KINDS = ['not', 'and', 'or', 'xor', 'majority'] as const;
export type GateKind = (typeof GATE_KINDS)[number];

export const DECODER_STAGES = ['compare', 'count', 'merge'] as const;
export type DecoderStage = (typeof DECODER_STAGES)[number];

/** Bit `b` of pin `p`'s select is wire `p * selectBits + b`. Each gate drives one of the wires after those. */
type Wire = number;

export interface Gate {
  readonly kind: GateKind;
  readonly stage: DecoderStage;
  readonly inputs: readonly Wire[];
  readonly output: Wire;
}

export interface Decoder {
  readonly lutSize: number;
  readonly selectBits: number;
  /** Each reads only selects and earlier gates. */
  readonly gates: readonly Gate[];
  readonly outputs: readonly Wire[];
}

export interface GateCount {
  readonly gates: number;
  readonly gatesByKind: Readonly<Record<GateKind, number>>;
  readonly gatesByStage: Readonly<Record<DecoderStage, number>>;
}

type AddGate = (kind: GateKind, ...inputs: Wire[]) => Wire;

export function selectBitsOf({ clusterInputs, clusterSize }: Architecture): number {
  return bitsFor(clusterInputs + clusterSize);
}

export function buildDecoder(lutSize: number, selectBits: number): Decoder {
  const gates: Gate[] = [];
  const adding =
    (stage: DecoderStage): AddGate =>
    (kind, ...inputs) => {
      const output = lutSize * selectBits + gates.length;
      gates.push({ kind, stage, inputs, output });
      return output;
    };
  const [compare, count, merge] = DECODER_STAGES.map(adding);
  const selects = Array.from({ length: lutSize }, (_, pin) =>
    Array.from({ length: selectBits }, (_, bit) => pin * selectBits + bit),
  );
  const inverted = selects.map((select) => select.map((wire) => compare('not', wire)));
  const inversions = selects.map((select, pin) =>
    inverted.slice(pin + 1).map((later) => exceeds(compare, select, later)),
  );
  const digits = inversions.map((wires) => countOnes(count, wires));

  const outputs = groupDigits(lutSize).flatMap((group) => {
    const [first, other] = group.digits;
    if (other === undefined) return digits[first].slice(0, group.bitCount);
    const { highBits, spare } = mergeShape(lutSize, other, group);
    const overflows = digits[other][highBits];
    // On overflow the second digit is 2^highBits + excess, so its bits above the excess are 0 and an OR can select.
    const excessBits = bitsFor(spare - 1);
    const high = digits[other]
      .slice(0, highBits)
      .map((wire, bit) =>
        bit < excessBits ? wire : merge('or', wire, merge('and', overflows, digits[first][bit - excessBits])),
      );
    return [...digits[first].map((wire) => merge('or', wire, overflows)), ...high];
  });
  return { lutSize, selectBits, gates: usedGates(gates, outputs), outputs };
}

/** a > b, as the carry out of a + ~b: a ripple of majority gates. */
function exceeds(add: AddGate, a: readonly Wire[], notB: readonly Wire[]): Wire {
  return a.slice(1).reduce((carry, wire, i) => add('majority', wire, notB[i + 1], carry), add('and', a[0], notB[0]));
}

/** Adds up wires of equal weight with full and half adders. The sum comes lowest bit first. */
function countOnes(add: AddGate, wires: readonly Wire[]): Wire[] {
  if (wires.length === 0) return [];
  const column = [...wires];
  const carries: Wire[] = [];
  while (column.length > 1) {
    const addends = column.splice(0, 3);
    column.push(addends.reduce((sum, wire) => add('xor', sum, wire)));
    carries.push(add(addends.length === 3 ? 'majority' : 'and', ...addends));
  }
  return [column[0], ...countOnes(add, carries)];
}

function usedGates(gates: readonly Gate[], outputs: readonly Wire[]): Gate[] {
  const used = new Set(outputs);
  for (const { inputs, output } of gates.toReversed()) if (used.has(output)) for (const wire of inputs) used.add(wire);
  return gates.filter(({ output }) => used.has(output));
}

export function countGates({ gates }: Decoder): GateCount {
  const gatesByKind = { not: 0, and: 0, or: 0, xor: 0, majority: 0 };
  const gatesByStage = { compare: 0, count: 0, merge: 0 };
  for (const { kind, stage } of gates) {
    gatesByKind[kind]++;
    gatesByStage[stage]++;
  }
  return { gates: gates.length, gatesByKind, gatesByStage };
}
