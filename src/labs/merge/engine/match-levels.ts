/** Weighted matching down the hierarchy (Shirazi, Luk and Cheung, sections 3.1 and 3.3). */
import { NONE } from '../../../core/support/id.ts';
import { type Dataflow, isInside, type UnitId } from './dataflow.ts';
import { type Candidate, heaviestMatching } from './heaviest-matching.ts';
import type { MergeOptions } from './options.ts';
import { type Both, type Edge, type Level, levelOf, Weigher } from './weigh.ts';

export type UnitPair = Both<UnitId>;

export interface Matching {
  /** For each unit of A, its partner in B, or NONE. Inputs are matched by name. */
  readonly partnerOfA: Int32Array;
  /** The bipartite graphs of all levels. A large level has only the edges that competed. */
  readonly edges: readonly Edge[];
}

/** A level with more pairs of units keeps only each unit's heaviest edges, so that time stays near quadratic. */
const MOST_FULL_PAIRS = 128 * 128;
const KEPT_EDGES = 8;
/** Units that lose all their kept edges to others compete again, among what is left. */
const MOST_ROUNDS = 3;

/** `fixed` pairs are matched whatever their weight. A forbidden pair of instances forbids all that is inside them. */
export function matchLevels(
  flows: Both<Dataflow>,
  options: MergeOptions,
  fixed: readonly UnitPair[],
  forbidden: readonly UnitPair[],
): Matching {
  const [a, b] = flows;
  const partnerOfA = new Int32Array(a.units.length).fill(NONE);
  const isTaken = new Uint8Array(b.units.length);
  const pair = (unitA: UnitId, unitB: UnitId): void => {
    partnerOfA[unitA] = unitB;
    isTaken[unitB] = 1;
  };
  const inputsOfB = new Map(b.network.inputs.map((name, signal) => [name, signal]));
  for (const [signal, name] of a.network.inputs.entries()) partnerOfA[signal] = inputsOfB.get(name) ?? NONE;
  partnerOfA[a.top] = b.top;
  for (const [unitA, unitB] of fixed) pair(unitA, unitB);

  const edges = new Map<number, Edge>();
  const record = (edge: Edge): void => {
    const key = edge.a * b.units.length + edge.b;
    if (!edges.has(key)) edges.set(key, edge);
  };

  const matchOnce = (levels: Both<Level>, weigher: Weigher, isSmall: boolean, recordsAll: boolean): number => {
    const [unitsA, unitsB] = [levels[0].units, levels[1].units];
    const [namesA, namesB] = levels.map(({ units }, side) => units.map((unit) => localName(flows[side], unit)));
    const weighed: Edge[][] = [];
    const rows = unitsA.map((unitA, i): Candidate[] => {
      weighed.push([]);
      if (partnerOfA[unitA] !== NONE && !recordsAll) return [];
      weigher.weighRow(i);
      const { row } = weigher;
      if (recordsAll) for (const j of row.keys()) if (row[j] > 0) record(weigher.edge(i, j));
      if (partnerOfA[unitA] !== NONE) return [];
      const barred = forbidden.filter(([outer]) => isInside(a, unitA, outer));
      const kept: Candidate[] = [];
      for (let j = 0, least = 0; j < row.length; j++) {
        if (row[j] === 0 || row[j] + 1 <= least || isTaken[unitsB[j]]) continue;
        if (barred.length > 0 && barred.some(([, outer]) => isInside(b, unitsB[j], outer))) continue;
        // Ties go to a namesake, then to the same place in the file. All of them together weigh less than 1.
        const nearness = 1 - Math.abs(i / unitsA.length - j / unitsB.length);
        const weight = row[j] + (nearness + (namesA[i] === namesB[j] ? 2 : 0)) / (4 * unitsA.length);
        if (weight <= least) continue;
        kept.push({ column: j, weight });
        if (isSmall || kept.length < 2 * KEPT_EDGES) continue;
        kept.sort((x, y) => y.weight - x.weight).length = KEPT_EDGES;
        least = kept[KEPT_EDGES - 1].weight;
      }
      weighed[i] = kept.map(({ column }) => weigher.edge(i, column));
      return kept;
    });
    let matched = 0;
    for (const [i, j] of heaviestMatching(rows, unitsB.length).entries()) {
      if (j === NONE) continue;
      pair(unitsA[i], unitsB[j]);
      for (const edge of weighed[i]) if (!isSmall || edge.b === unitsB[j]) record(edge);
      matched++;
    }
    return matched;
  };

  const contents = flows.map(signalsInside);
  const matchLevel = (instances: UnitPair, isFlat: boolean): void => {
    const sideOf = (side: 0 | 1): Level =>
      levelOf(flows[side], instances[side], contents[side][instances[side] - flows[side].top], isFlat);
    const levels = [sideOf(0), sideOf(1)] as const;
    const weigher = new Weigher(flows, levels, options);
    const isSmall = levels[0].units.length * levels[1].units.length <= MOST_FULL_PAIRS;
    for (let round = 0; round < (isSmall ? 1 : MOST_ROUNDS); round++) {
      if (matchOnce(levels, weigher, isSmall, isSmall && !isFlat) === 0) break;
    }
  };
  // Parents come before their children, so each instance has its partner by the time it is reached.
  for (let instance = a.top; instance < a.units.length; instance++) {
    if (partnerOfA[instance] !== NONE) matchLevel([instance, partnerOfA[instance]], false);
  }
  // Where the hierarchies differ, what they left over is matched as if both were flat.
  if (flows.some(({ units, top }) => units.length > top + 1)) matchLevel([a.top, b.top], true);
  return { partnerOfA, edges: [...edges.values()] };
}

function localName({ units }: Dataflow, unit: UnitId): string {
  const { name } = units[unit];
  return name.slice(name.lastIndexOf('/') + 1);
}

/** For each instance, the gates and flip-flops at any depth inside it. */
function signalsInside({ units, top, network }: Dataflow): UnitId[][] {
  const inside = units.slice(top).map((): UnitId[] => []);
  for (let signal = network.inputs.length; signal < top; signal++) {
    for (let at = units[signal].parent; at !== NONE; at = units[at].parent) inside[at - top].push(signal);
  }
  return inside;
}
