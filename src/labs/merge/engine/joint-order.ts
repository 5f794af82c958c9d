/** Orders the gates of both designs with each matched pair as one, and parts the pairs that would close a loop. */
import { firstLutSignal, type SignalId } from '../../../core/logic/network.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Dataflow, faninsOf } from './dataflow.ts';
import { reversed } from './depths.ts';
import type { Both } from './weigh.ts';

export interface JointOrder {
  readonly partnerOfA: Int32Array;
  /** A gate of A, of B, or of each; NONE stands for no gate. Each comes after all that it reads. */
  readonly steps: readonly Both<SignalId>[];
}

/** Of the pairs on a loop, the one that goes is that whose gate of A has the least `worth`. */
export function orderJointly(flows: Both<Dataflow>, matched: Int32Array, worth: (a: SignalId) => number): JointOrder {
  // B's signals are numbered on from A's.
  const offset = flows[0].top;
  const size = offset + flows[1].top;
  const isGate = (node: number): boolean =>
    node < offset ? node >= firstLutSignal(flows[0].network) : node - offset >= firstLutSignal(flows[1].network);
  const fanins = Array.from({ length: size }, (_, node) => {
    if (!isGate(node)) return [];
    const all = node < offset ? faninsOf(flows[0], node) : faninsOf(flows[1], node - offset).map((s) => s + offset);
    return all.filter(isGate);
  });
  const readers = reversed(fanins);
  const partner = new Int32Array(size).fill(NONE);
  for (let node = firstLutSignal(flows[0].network); node < offset; node++) {
    if (matched[node] === NONE) continue;
    partner[node] = matched[node] + offset;
    partner[matched[node] + offset] = node;
  }

  const partnerOfA = matched.slice();
  const steps: Both<SignalId>[] = [];
  const waitingFor = Int32Array.from(fanins, (list) => list.length);
  const isDone = Uint8Array.from(fanins, (_, node) => Number(!isGate(node)));
  const drain = (ready: number[]): void => {
    for (const node of ready) {
      const other = partner[node];
      if (isDone[node] || waitingFor[node] > 0 || (other !== NONE && waitingFor[other] > 0)) continue;
      const [a, b] = node < offset ? [node, other] : [other, node];
      steps.push([a, b === NONE ? NONE : b - offset]);
      for (const done of other === NONE ? [node] : [node, other]) {
        isDone[done] = 1;
        for (const reader of readers[done]) if (--waitingFor[reader] === 0) ready.push(reader);
      }
    }
  };
  drain([...fanins.keys()]);

  const visitedIn = new Int32Array(size).fill(NONE);
  for (let start = 0, walk = 0; start < size; walk++) {
    if (isDone[start]) {
      start++;
      continue;
    }
    // What is left waits for a gate that it reads, or for its partner. Following that must come round.
    const crossings: number[] = [];
    let node = start;
    while (visitedIn[node] !== walk) {
      const unread = fanins[node].find((fanin) => !isDone[fanin]);
      if (unread === undefined) {
        visitedIn[node] = walk;
        crossings.push(node);
      }
      node = unread ?? partner[node];
    }
    const loop = crossings.slice(crossings.indexOf(node)).map((end) => Math.min(end, partner[end]));
    const a = loop.reduce((least, gate) => (worth(gate) < worth(least) ? gate : least));
    const b = partner[a];
    partner[a] = partner[b] = partnerOfA[a] = NONE;
    drain([a, b]);
  }
  return { partnerOfA, steps };
}
