/**
 * Asks a SAT solver whether a new table for one LUT can be seen at the exits of its cone. The miter holds the cone
 * twice, and as much of the logic that feeds it as fits; what lies beyond is free, which can only find more
 * differences.
 */
import type { Cadical } from 'cadical-wasm';
import { firstLutSignal, type LutNetwork, type SignalId } from '../network.ts';
import { bitAt, type TruthTable } from '../truth-table.ts';
import type { Cone } from './cone.ts';

/** Larger miters and budgets settle a few more questions, at a price for every question. */
const MOST_LUTS = 400;
const MOST_CONFLICTS = 300;

export type ChangeVerdict =
  | { readonly kind: 'hidden' | 'undecided' }
  /** The LUT's address, and the values of the inputs and flip-flops that the miter reached. */
  | { readonly kind: 'seen'; readonly address: number; readonly pattern: Map<SignalId, boolean> };

/** A cube on which a table is constant. */
interface Implicant {
  /** Twice an input's number, plus its value. */
  readonly literals: readonly number[];
  readonly value: number;
}

export class ChangeMiter {
  private readonly network: LutNetwork;
  private readonly first: SignalId;
  private readonly newSolver: () => Cadical;
  private readonly covers = new Map<string | number, Implicant[]>();
  private readonly clause: number[] = [];

  constructor(network: LutNetwork, newSolver: () => Cadical) {
    this.network = network;
    this.first = firstLutSignal(network);
    this.newSolver = newSolver;
  }

  check(cone: Cone, table: TruthTable): ChangeVerdict {
    const solver = this.newSolver();
    try {
      const variables = this.encode(solver, cone, table);
      const answer = solver.solve({ conflicts: MOST_CONFLICTS });
      if (answer !== 'satisfiable') return { kind: answer === 'unsatisfiable' ? 'hidden' : 'undecided' };
      const pattern = new Map<SignalId, boolean>();
      for (const [signal, variable] of variables) if (signal < this.first) pattern.set(signal, solver.value(variable));
      const address = this.network.luts[cone.signals[0] - this.first].inputs.reduce((sum, input, i) => {
        const variable = variables.get(input);
        return variable !== undefined && solver.value(variable) ? sum | (1 << i) : sum;
      }, 0);
      return { kind: 'seen', address, pattern };
    } finally {
      solver.dispose();
    }
  }

  /** Returns the variable of each signal before the change. */
  private encode(solver: Cadical, cone: Cone, table: TruthTable): Map<SignalId, number> {
    const before = new Map<SignalId, number>();
    const after = new Map<SignalId, number>();
    let variableCount = 0;
    const variableBefore = (signal: SignalId): number => {
      if (!before.has(signal)) before.set(signal, ++variableCount);
      return before.get(signal) as number;
    };
    const variableAfter = (signal: SignalId): number => after.get(signal) ?? variableBefore(signal);

    const differences: number[] = [];
    cone.signals.forEach((signal, place) => {
      const lut = this.network.luts[signal - this.first];
      const cover = this.coverOf(place === 0 ? table : lut.table, lut.inputs.length);
      const readsChange = ({ literals }: Implicant): boolean => literals.some((l) => after.has(lut.inputs[l >> 1]));
      if (place > 0 && !cover.some(readsChange)) return;
      const changed = ++variableCount;
      this.addLut(solver, cover, lut.inputs, variableAfter, changed);
      // Exits are assumed unchanged by what follows them: the first one to change is enough.
      if (!cone.isExit[place]) after.set(signal, changed);
      if (place > 0 && !cone.isExit[place]) return;
      const differs = ++variableCount;
      solver.addClause([-differs, variableBefore(signal), changed]);
      solver.addClause([-differs, -variableBefore(signal), -changed]);
      if (place === 0) solver.addClause([differs]);
      if (cone.isExit[place]) differences.push(differs);
    });
    solver.addClause(differences);

    // The map grows while it is read, which makes this a breadth-first search toward the inputs.
    let lutCount = 0;
    for (const [signal, variable] of before) {
      if (signal < this.first) continue;
      if (++lutCount > MOST_LUTS) break;
      const lut = this.network.luts[signal - this.first];
      this.addLut(solver, this.coverOf(lut.table, lut.inputs.length), lut.inputs, variableBefore, variable);
    }
    return before;
  }

  private addLut(
    solver: Cadical,
    cover: readonly Implicant[],
    inputs: readonly SignalId[],
    variableOf: (signal: SignalId) => number,
    output: number,
  ): void {
    const { clause } = this;
    for (const { literals, value } of cover) {
      clause.length = 0;
      clause.push(value ? output : -output);
      for (const literal of literals) clause.push((literal & 1 ? -1 : 1) * variableOf(inputs[literal >> 1]));
      solver.addClause(clause);
    }
  }

  private coverOf(table: TruthTable, inputCount: number): Implicant[] {
    const key = inputCount <= 4 ? table[0] * 8 + inputCount : `${inputCount} ${table.join()}`;
    let cover = this.covers.get(key);
    if (cover === undefined) {
      cover = primeCover(table, inputCount);
      this.covers.set(key, cover);
    }
    return cover;
  }
}

/** Prime implicants of both values that together cover every address. They name no input that the table ignores. */
function primeCover(table: TruthTable, inputCount: number): Implicant[] {
  const cover: Implicant[] = [];
  const done = new Set<number>();
  for (let address = 0; address < 1 << inputCount; address++) {
    if (done.has(address)) continue;
    const value = bitAt(table, address);
    let cube = [address];
    const literals: number[] = [];
    for (let input = 0; input < inputCount; input++) {
      const mirror = cube.map((a) => a ^ (1 << input));
      if (mirror.every((a) => bitAt(table, a) === value)) cube = cube.concat(mirror);
      else literals.push(2 * input + ((address >> input) & 1));
    }
    for (const a of cube) done.add(a);
    cover.push({ literals, value });
  }
  return cover;
}
