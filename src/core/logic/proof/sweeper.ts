/**
 * SAT sweeping (Kuehlmann, "Dynamic Transition Relation Simplification for Bounded Property Checking", 2004), a LUT
 * at a time: each is replaced by the source node that it is proved equal to, so the next one's proof is local too.
 * Simulation only proposes nodes. A merge rests on an exhaustive table or on the solver, the cheapest that can tell.
 */
import { NONE } from '../../support/id.ts';
import type { Literal } from '../aig.ts';
import { buildTable } from '../network-to-aig.ts';
import { CutCheck } from './cut-check.ts';
import type { GraphLut, ProofGraph } from './graph.ts';
import { NodesAbove } from './nodes-above.ts';
import { SatCheck, type SatVerdict } from './sat-check.ts';
import { Signatures } from './signatures.ts';
import { equalInWindow } from './window-check.ts';

/** With more lookalikes than this, as among nodes that are almost always 0, the structure proposes better. */
const FEW_LOOKALIKES = 12;
/** Bounds the search among them when the structure has proposed nothing. */
const MANY_LOOKALIKES = 50_000;
/** How many lookalikes of one LUT are tried beyond its cut; one that the solver gives up on counts as half of them. */
const TRIES_PER_LUT = 8;
/** What one question about an inner signal may cost. */
export const QUICK_CONFLICTS = 2000;

export class Sweeper {
  readonly signatures: Signatures;
  /** Only questions that the solver gives up on are charged. */
  conflictsLeft: number;
  private readonly graph: ProofGraph;
  /** Inner signals leave this much of the budget to the outputs. */
  private readonly reservedConflicts: number;
  private readonly cutCheck: CutCheck;
  private nodesAbove: NodesAbove | undefined;
  private satCheck: SatCheck | undefined;

  constructor(graph: ProofGraph, conflictBudget: number) {
    this.graph = graph;
    this.signatures = new Signatures(graph);
    this.cutCheck = new CutCheck(graph);
    this.conflictsLeft = conflictBudget;
    this.reservedConflicts = conflictBudget / 2;
  }

  /** The source's literal that is the same function of the LUT's inputs, or `NONE`. */
  matchOnCut(lut: GraphLut): Literal {
    let match = NONE;
    // Merging every match, and not only the first, lets the LUT's readers find their cut whichever the source reads.
    for (const candidate of this.nearLookalikes(lut)) {
      if (this.cutCheck.compare(lut, candidate) !== 'equal') continue;
      if (match !== NONE) this.graph.merge(match, candidate);
      match = candidate;
    }
    return match;
  }

  /** The source's literal that the LUT is proved to equal by a wider look, or else a new one for the LUT itself. */
  async matchOrAdd(lut: GraphLut): Promise<Literal> {
    const { graph } = this;
    const own = buildTable(graph, lut.table, lut.inputs);
    const accept = (match: Literal): Literal => {
      if (own >> 1 < graph.sourceEnd) graph.merge(own, match);
      return match;
    };
    const near = this.nearLookalikes(lut).slice(-TRIES_PER_LUT);
    const inWindow = near.findLast((literal) => literal !== own && equalInWindow(graph, own, literal, lut.inputs));
    if (inWindow !== undefined) return accept(inWindow);

    const tried = new Set([graph.resolve(own)]);
    for (let tries = 0; tries < TRIES_PER_LUT; tries++) {
      const candidate = this.nextCandidate(lut, tried);
      if (candidate === undefined) break;
      tried.add(graph.resolve(candidate));
      const conflicts = Math.min(QUICK_CONFLICTS, Math.floor(this.conflictsLeft - this.reservedConflicts));
      const verdict = await this.compare(own, candidate, lut.inputs, conflicts);
      if (verdict === 'equal') return accept(candidate);
      if (verdict === 'undecided') tries += TRIES_PER_LUT / 2;
    }
    return own;
  }

  async compare(a: Literal, b: Literal, cut: readonly Literal[], conflicts: number): Promise<SatVerdict['kind']> {
    if (this.graph.resolve(a) === this.graph.resolve(b)) return 'equal';
    if (this.signatures.differ(a, b)) return 'different';
    if (equalInWindow(this.graph, a, b, cut)) return 'equal';
    if (conflicts < 1) return 'undecided';
    this.satCheck ??= await SatCheck.load(this.graph);
    const verdict = this.satCheck.compare(a, b, conflicts);
    if (verdict.kind === 'different') this.signatures.addCounterexample(verdict.trueLiterals);
    if (verdict.kind === 'undecided') this.conflictsLeft -= conflicts;
    return verdict.kind;
  }

  dispose(): void {
    this.satCheck?.dispose();
  }

  private nearLookalikes(lut: GraphLut): Literal[] {
    const { signatures } = this;
    signatures.select(lut);
    const few = signatures.lookalikes(FEW_LOOKALIKES);
    if (few !== undefined) return few;
    this.nodesAbove ??= new NodesAbove(this.graph);
    const literals = this.nodesAbove.of(lut.inputs).map((node) => signatures.lookalikeOn(node));
    return literals.filter((literal) => literal !== NONE);
  }

  /**
   * The likeliest node for the LUT to stand for: the highest that is a function of its inputs, or else the first one
   * after them.
   */
  private nextCandidate(lut: GraphLut, tried: ReadonlySet<Literal>): Literal | undefined {
    const { graph } = this;
    const isNew = (literal: Literal): boolean => !tried.has(graph.resolve(literal));
    const near = this.nearLookalikes(lut).filter(isNew);
    const highestInput = Math.max(0, ...lut.inputs.filter((input) => input >> 1 < graph.sourceEnd)) | 1;
    const onCut = near.findLast(
      (literal) => literal > highestInput && this.cutCheck.compare(lut, literal) !== 'not-a-cut',
    );
    if (onCut !== undefined) return onCut;
    const all = (this.signatures.lookalikes(MANY_LOOKALIKES) ?? near).filter(isNew);
    return all.find((literal) => literal > highestInput) ?? all.at(-1);
  }
}
