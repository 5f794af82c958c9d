/**
 * A window below some nodes of an AIG, small enough to simulate exhaustively. It grows where it gains the fewest
 * leaves, as the reconvergence-driven cuts of Mishchenko and Brayton do ("Scalable Logic Synthesis Using a Simple
 * Circuit Structure", 2006), so it sees most of the value combinations that cannot occur.
 */
import { NONE } from '../support/id.ts';
import type { Literal } from './aig.ts';
import { projectionWord, simulateGates } from './simulate.ts';
import { wordsFor } from './truth-table.ts';

/** Each further leaf doubles the simulation, and finds a few more impossible combinations. */
const MOST_LEAVES = 12;
/** The window may pass through this many leaves on its way to a reconvergence. */
const MOST_LEAVES_MEANWHILE = 20;
const MOST_GATES = 400;

export interface WindowGraph {
  readonly firstAnd: number;
  fanin(node: number, side: number): Literal;
  /** Gates to take into the window before any other. */
  isUrgent(node: number): boolean;
}

/**
 * Shows `accept` the words of `literals` for all values of the window's leaves, 32 at a time. These include every
 * combination that can occur. Returns whether there is such a window and all words were accepted.
 */
export function holdsInWindow(
  graph: WindowGraph,
  literals: readonly Literal[],
  accept: (words: Int32Array) => boolean,
): boolean {
  const window = growWindow(graph, literals);
  if (window === undefined) return false;
  const { leaves, gates } = window;
  const nodes = [0, ...leaves, ...gates.sort((a, b) => a - b)];
  const positionOf = new Map(nodes.map((node, position) => [node, position]));
  const local = (literal: Literal): Literal => 2 * (positionOf.get(literal >> 1) as number) + (literal & 1);
  const firstGate = 1 + leaves.length;
  const fanins = new Int32Array(2 * nodes.length);
  for (let edge = 2 * firstGate; edge < fanins.length; edge++)
    fanins[edge] = local(graph.fanin(nodes[edge >> 1], edge & 1));
  const watched = literals.map(local);
  const words = new Int32Array(literals.length);
  const values = new Int32Array(nodes.length);
  for (let word = 0; word < wordsFor(leaves.length); word++) {
    for (let leaf = 0; leaf < leaves.length; leaf++) values[1 + leaf] = projectionWord(leaf, word);
    simulateGates(fanins, values, firstGate, nodes.length);
    for (let i = 0; i < watched.length; i++) words[i] = values[watched[i] >> 1] ^ -(watched[i] & 1);
    if (!accept(words)) return false;
  }
  return true;
}

function growWindow(
  graph: WindowGraph,
  literals: readonly Literal[],
): { leaves: number[]; gates: number[] } | undefined {
  const seen = new Set([0]);
  const frontier: number[] = [];
  const reach = (literal: Literal): void => {
    if (!seen.has(literal >> 1)) frontier.push(literal >> 1);
    seen.add(literal >> 1);
  };
  const novelty = (node: number, side: number): number => (seen.has(graph.fanin(node, side) >> 1) ? 0 : 1);
  for (const literal of literals) reach(literal);

  const gates: number[] = [];
  let leaves: number[] | undefined;
  let gateCount = 0;
  while (gates.length < MOST_GATES) {
    if (frontier.length <= MOST_LEAVES) {
      leaves = frontier.slice();
      gateCount = gates.length;
    }
    let chosen = NONE;
    let leastCost = Number.POSITIVE_INFINITY;
    for (const node of frontier) {
      if (node < graph.firstAnd) continue;
      const cost = graph.isUrgent(node) ? -1 : novelty(node, 0) + novelty(node, 1);
      if (cost > leastCost || (cost === leastCost && node < chosen)) continue;
      chosen = node;
      leastCost = cost;
    }
    if (chosen === NONE || (frontier.length > MOST_LEAVES_MEANWHILE && leastCost > 0)) break;
    frontier.splice(frontier.indexOf(chosen), 1);
    gates.push(chosen);
    reach(graph.fanin(chosen, 0));
    reach(graph.fanin(chosen, 1));
  }
  return leaves && { leaves, gates: gates.slice(0, gateCount) };
}
