/** Orders gates so that each follows those it reads, by a depth-first search with its own stack. */

import { NONE } from './id.ts';

const UNSEEN = 0;
const OPEN = 1;
const DONE = 2;

export interface GateGraph {
  readonly gateCount: number;
  inputCount(gate: number): number;
  /** The gate that drives an input of `gate`, or `NONE` if something else does. */
  driver(gate: number, input: number): number;
  /** The error for a loop, whose gates are given in the direction that the signal flows. */
  loopError(gates: readonly number[]): Error;
}

/** Gates keep their given order, except that one read before its turn is moved up to just before its reader. */
export function topologicalOrder(graph: GateGraph): number[] {
  const order: number[] = [];
  const state = new Uint8Array(graph.gateCount);
  const nextInput = new Int32Array(graph.gateCount);
  const path: number[] = [];
  for (let root = 0; root < graph.gateCount; root++) {
    if (state[root] === UNSEEN) path.push(root);
    while (path.length > 0) {
      const gate = path[path.length - 1];
      state[gate] = OPEN;
      if (nextInput[gate] === graph.inputCount(gate)) {
        state[gate] = DONE;
        order.push(gate);
        path.pop();
        continue;
      }
      const driver = graph.driver(gate, nextInput[gate]++);
      if (driver === NONE || state[driver] === DONE) continue;
      if (state[driver] === OPEN) throw graph.loopError([driver, ...path.slice(path.indexOf(driver) + 1).reverse()]);
      path.push(driver);
    }
  }
  return order;
}
