/**
 * Removes the combinational loops that kept fields can close. A design's own fields make none, so every loop
 * passes a multiplexer that the design does not use; the one that is cheapest to change is pointed elsewhere.
 */

import { NONE } from '../../core/support/id.ts';
import type { FieldValues } from '../../devices/fabric/bits/configuration.ts';
import type { Fabric } from '../../devices/fabric/fabric.ts';
import type { FieldId } from '../../devices/fabric/fields.ts';
import type { NodeId } from '../../devices/fabric/nodes.ts';
import type { BitPrices } from './bit-prices.ts';

const [UNSEEN, ON_PATH, LOOP_FREE] = [0, 1, 2];
/** A multiplexer may try this many inputs that are not yet known to be safe. The bound makes the search end. */
const GAMBLES = 3;

export function breakLoops(fabric: Fabric, values: FieldValues, used: Int32Array, prices: BitPrices): void {
  const { fields, graph, floorplan, architecture } = fabric;
  const { nodes } = graph;
  const state = new Uint8Array(nodes.count);
  const changes = new Uint8Array(fields.count);
  /** The depth-first path towards the drivers: each node, and which of its inputs is being followed. */
  const path = new Int32Array(nodes.count);
  const following = new Int32Array(nodes.count);

  const isElement = (node: NodeId): boolean => node < nodes.firstInputPad;
  const inputCount = (node: NodeId): number => {
    if (!isElement(node)) return node < nodes.firstWire ? 0 : 1;
    return values[fields.registered(node as number)] ? 0 : architecture.lutSize;
  };
  const fieldOf = (node: NodeId, input: number): FieldId =>
    isElement(node) ? fields.crossbar(node as number, input) : fields.select(node);
  const driverAt = (node: NodeId, value: number): NodeId => {
    if (value === 0) return NONE;
    return isElement(node)
      ? fields.crossbarSource(floorplan.clusterOfSite(node as number), value)
      : graph.driverAt(node, value);
  };

  /** Changes one multiplexer of the loop that `path` makes from `first` to `last`, and returns its depth. */
  const cut = (first: number, last: number): number => {
    let best = { depth: NONE, value: 0, extra: Number.POSITIVE_INFINITY };
    for (let depth = first; depth <= last; depth++) {
      const node = path[depth];
      const field = fieldOf(node, following[depth]);
      if (used[field] !== 0) continue;
      const largest = isElement(node) ? architecture.clusterInputs + architecture.clusterSize : graph.faninCount(node);
      const now = prices.of(field, values[field]);
      for (let value = 0; value <= largest; value++) {
        const driverState = value === 0 ? LOOP_FREE : state[driverAt(node, value)];
        if (driverState === ON_PATH || (driverState === UNSEEN && changes[field] >= GAMBLES)) continue;
        const extra = prices.of(field, value) - now;
        if (extra < best.extra) best = { depth, value, extra };
      }
    }
    if (best.depth === NONE) throw new Error('A design has a combinational loop of its own.');
    const field = fieldOf(path[best.depth], following[best.depth]);
    values[field] = best.value;
    changes[field]++;
    return best.depth;
  };

  for (let root = 0; root < nodes.count; root++) {
    if (state[root] !== UNSEEN) continue;
    let depth = 0;
    path[0] = root;
    following[0] = 0;
    state[root] = ON_PATH;
    while (depth >= 0) {
      const node = path[depth];
      if (following[depth] === inputCount(node)) {
        state[node] = LOOP_FREE;
        depth--;
        continue;
      }
      const driver = driverAt(node, values[fieldOf(node, following[depth])]);
      if (driver === NONE || state[driver] === LOOP_FREE) {
        following[depth]++;
      } else if (state[driver] === UNSEEN) {
        path[++depth] = driver;
        following[depth] = 0;
        state[driver] = ON_PATH;
      } else {
        for (const resume = cut(path.lastIndexOf(driver, depth), depth); depth > resume; )
          state[path[depth--]] = UNSEEN;
      }
    }
  }
}
