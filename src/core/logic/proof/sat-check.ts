/**
 * Asks CaDiCaL whether two literals can differ. It is given the gates near them first, and more only while it finds
 * a difference: every clause is true of the graph, so "they cannot" holds however few it has seen.
 */
import type { Cadical } from 'cadical-wasm';
import type { Literal } from '../aig.ts';
import type { ProofGraph } from './graph.ts';

/** The first question sees this many nodes; each further one `WINDOW_GROWTH` times as many. */
const FIRST_WINDOW = 200;
const WINDOW_GROWTH = 8;
/** A solver that has gathered more variables spends its time on old cones, and is replaced by a new one. */
const MOST_KEPT_VARIABLES = 2000;

export type SatVerdict =
  { readonly kind: 'equal' | 'undecided' } | { readonly kind: 'different'; readonly trueLiterals: readonly Literal[] };

export class SatCheck {
  private readonly graph: ProofGraph;
  private readonly createSolver: () => Cadical;
  private solver: Cadical;
  private readonly variableOf = new Map<number, number>();
  /** For each gate that the solver knows, the fanins that it was told. */
  private readonly encoded = new Map<number, readonly [Literal, Literal]>();

  /** The solver's code is fetched only here, since most proofs never need it. */
  static async load(graph: ProofGraph): Promise<SatCheck> {
    const { Cadical, loadCadical } = await import('cadical-wasm');
    const module = await loadCadical();
    return new SatCheck(graph, () => new Cadical(module, { quiet: true, lucky: false, profile: 0 }));
  }

  private constructor(graph: ProofGraph, createSolver: () => Cadical) {
    this.graph = graph;
    this.createSolver = createSolver;
    this.solver = createSolver();
  }

  compare(a: Literal, b: Literal, conflicts: number): SatVerdict {
    if (this.variableOf.size > MOST_KEPT_VARIABLES) this.restart();
    const { graph, solver } = this;
    const roots = [graph.resolve(a), graph.resolve(b)];
    const [x, y] = roots.map((root) => this.solverLiteral(root));
    const cone = new Set(roots.map((root) => root >> 1));
    const pending = cone.values();
    let isWhole = false;
    let expandedCount = 0;
    const widen = (size: number): void => {
      for (; !isWhole && expandedCount < size; expandedCount++) {
        for (const fanin of this.encode(pending.next().value as number)) cone.add(fanin >> 1);
        isWhole = expandedCount + 1 === cone.size;
      }
    };
    widen(FIRST_WINDOW);
    for (const sign of [1, -1]) {
      for (;;) {
        const status = solver.solve({ assumptions: [sign * x, -sign * y], conflicts });
        if (status === 'unsatisfiable') break;
        if (isWhole) return status === 'unknown' ? { kind: 'undecided' } : this.counterexample(cone);
        widen(expandedCount * WINDOW_GROWTH);
      }
      solver.addClause([-sign * x, sign * y]);
    }
    return { kind: 'equal' };
  }

  dispose(): void {
    this.solver.dispose();
  }

  private counterexample(cone: ReadonlySet<number>): SatVerdict {
    const variables = [...cone].filter((node) => node > 0 && node < this.graph.firstAnd);
    const trueLiterals = variables.map((node) => 2 * node + (this.solver.value(this.solverLiteral(2 * node)) ? 0 : 1));
    return { kind: 'different', trueLiterals };
  }

  /** Gives the solver a node's gate, anew if a fanin has been merged since, and returns the fanins. */
  private encode(node: number): readonly Literal[] {
    const { graph, solver } = this;
    if (node < graph.firstAnd) return [];
    const fanins = [graph.resolve(graph.fanins[2 * node]), graph.resolve(graph.fanins[2 * node + 1])] as const;
    const known = this.encoded.get(node);
    if (known?.[0] === fanins[0] && known[1] === fanins[1]) return known;
    this.encoded.set(node, fanins);
    const output = this.solverLiteral(2 * node);
    const first = this.solverLiteral(fanins[0]);
    const second = this.solverLiteral(fanins[1]);
    solver.addClause([-output, first]);
    solver.addClause([-output, second]);
    solver.addClause([output, -first, -second]);
    return fanins;
  }

  private solverLiteral(literal: Literal): number {
    let variable = this.variableOf.get(literal >> 1);
    if (variable === undefined) {
      variable = this.variableOf.size + 1;
      this.variableOf.set(literal >> 1, variable);
      if (literal >> 1 === 0) this.solver.addClause([-variable]);
    }
    return literal & 1 ? -variable : variable;
  }

  private restart(): void {
    this.solver.dispose();
    this.solver = this.createSolver();
    this.variableOf.clear();
    this.encoded.clear();
  }
}
