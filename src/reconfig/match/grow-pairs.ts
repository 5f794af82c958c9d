/**
 * Extends a pairing to vertices that are not quite alike: two become a pair when each is the other's best candidate
 * by the paired neighbours that they share. After the propagation step of Narayanan and Shmatikov,
 * "De-anonymizing Social Networks", 2009.
 */
import { NONE } from '../../core/support/id.ts';
import { faninCount, fanoutCount, forNeighbours, type JointGraph, type Pairing, type Vertex } from './joint-graph.ts';
import { hashTable, type Shapes, tableDistance } from './table-hash.ts';

export interface Demands {
  /** The least score of a pair. */
  readonly score: number;
  /** Its least lead over every rival. */
  readonly lead: number;
}

/** The terms of a score. A shared edge outweighs a table, which an edit may change at will. */
const SHARED_EDGE = 4;
const UNSHARED_EDGE = -1.5;
/** A shared edge into a pin that plays another part in the reader's table. */
const OTHER_ROLE = -1;
const OTHER_DEGREE = -0.5;
const SAME_FUNCTION = 3;
const NEAR_FUNCTION = 2;
const SAME_SHAPE = 1.5;
const SAME_NAME = 0.01;

/** A net with more free readers than this suggests none of them, which keeps the time linear. */
const MOST_SUGGESTIONS = 48;

export function growPairs(graph: JointGraph, shapes: Shapes, pairing: Pairing, demands: Demands): void {
  const { faninStart, driver, reader, fanoutStart, fanout, isClock, kind } = graph;
  const { partner, pairedFanins, pairedFanouts } = pairing;
  const votes = new Int32Array(graph.size);
  const otherRoles = new Int32Array(graph.size);
  const idOf = (vertex: Vertex): number => pairing.idOf(vertex);
  const pairedEdges = (vertex: Vertex): number => pairedFanins[vertex] + pairedFanouts[vertex];

  const countVotes = (vertex: Vertex): Vertex[] => {
    const candidates: Vertex[] = [];
    const crowded: number[] = [];
    const vote = (candidate: Vertex, isOtherRole: boolean): void => {
      if (partner[candidate] !== NONE || kind[candidate] !== kind[vertex]) return;
      if (votes[candidate]++ === 0) {
        candidates.push(candidate);
        otherRoles[candidate] = 0;
      }
      if (isOtherRole) otherRoles[candidate]++;
    };
    for (let i = fanoutStart[vertex]; i < fanoutStart[vertex + 1]; i++) {
      const other = partner[reader[fanout[i]]];
      if (other === NONE) continue;
      for (let edge = faninStart[other]; edge < faninStart[other + 1]; edge++) {
        if (isClock[edge] === isClock[fanout[i]]) vote(driver[edge], shapes.role[edge] !== shapes.role[fanout[i]]);
      }
    }
    for (let edge = faninStart[vertex]; edge < faninStart[vertex + 1]; edge++) {
      const other = partner[driver[edge]];
      if (other === NONE) continue;
      if (fanoutCount(graph, other) - pairedFanouts[other] > MOST_SUGGESTIONS) crowded.push(edge);
      else {
        for (let i = fanoutStart[other]; i < fanoutStart[other + 1]; i++) {
          if (isClock[fanout[i]] === isClock[edge]) vote(reader[fanout[i]], false);
        }
      }
    }
    for (const own of crowded) {
      for (const candidate of candidates) {
        for (let edge = faninStart[candidate]; edge < faninStart[candidate + 1]; edge++) {
          if (driver[edge] === partner[driver[own]] && isClock[edge] === isClock[own]) votes[candidate]++;
        }
      }
    }
    return candidates;
  };

  const wiringScore = (vertex: Vertex, candidate: Vertex): number => {
    const unshared = pairedEdges(vertex) + pairedEdges(candidate) - 2 * votes[candidate];
    const degrees =
      Math.abs(faninCount(graph, vertex) - faninCount(graph, candidate)) +
      Math.min(2, Math.abs(fanoutCount(graph, vertex) - fanoutCount(graph, candidate)));
    const shared = SHARED_EDGE * votes[candidate] + OTHER_ROLE * otherRoles[candidate];
    return shared + UNSHARED_EDGE * unshared + OTHER_DEGREE * degrees;
  };

  const functionScore = (vertex: Vertex, candidate: Vertex): number => {
    if (graph.pinCount[vertex] !== graph.pinCount[candidate]) return 0;
    const isSameShape = shapes.shape[vertex] === shapes.shape[candidate];
    if (isSameShape && hashTable(graph, vertex, idOf) === hashTable(graph, candidate, idOf)) return SAME_FUNCTION;
    const distance = tableDistance(graph, pairing, vertex, candidate);
    if (distance !== undefined) return NEAR_FUNCTION * Math.abs(1 - 2 * distance);
    return isSameShape ? SAME_SHAPE : 0;
  };

  const bestFor = (vertex: Vertex): Vertex => {
    const candidates = countVotes(vertex);
    const wiring = candidates.map((candidate) => wiringScore(vertex, candidate));
    const bar = wiring.reduce((most, score) => Math.max(most, score), demands.score) - demands.lead;
    let [best, bestScore, rivalScore] = [NONE, Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
    candidates.forEach((candidate, i) => {
      votes[candidate] = 0;
      if (wiring[i] + SAME_FUNCTION + SAME_NAME < bar) return;
      const isNamesake = graph.names[vertex] === graph.names[candidate];
      const score = wiring[i] + functionScore(vertex, candidate) + (isNamesake ? SAME_NAME : 0);
      rivalScore = Math.max(rivalScore, Math.min(score, bestScore));
      if (score > bestScore || (score === bestScore && candidate < best)) [best, bestScore] = [candidate, score];
    });
    return bestScore >= demands.score && bestScore - rivalScore >= demands.lead ? best : NONE;
  };

  const queue: Vertex[] = [];
  /** How many paired edges make a vertex worth another look: an eighth more each time, for the sake of large nets. */
  const dueAt = new Int32Array(graph.size).fill(1);
  const enqueue = (vertex: Vertex): void => {
    if (partner[vertex] !== NONE || pairedEdges(vertex) < dueAt[vertex]) return;
    dueAt[vertex] = graph.driver.length * 2;
    queue.push(vertex);
  };
  for (let vertex = graph.firstOfB; vertex < graph.size; vertex++) enqueue(vertex);
  for (const vertex of queue) {
    if (partner[vertex] !== NONE) continue;
    dueAt[vertex] = pairedEdges(vertex) + 1 + (pairedEdges(vertex) >> 3);
    const best = bestFor(vertex);
    if (best === NONE || bestFor(best) !== vertex) continue;
    pairing.pair(vertex, best);
    forNeighbours(graph, vertex, enqueue);
  }
}
