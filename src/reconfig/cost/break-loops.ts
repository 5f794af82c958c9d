/**
 * Removes the combinational loops that kept fields can close. A design's own fields make none, so every loop
 * passes a multiplexer that the design does not use; the one that is cheapest to change is pointed elsewhere.
 */

import { tableAt } from '../../core/bits/follow.ts';
import type { FieldValues } from '../../core/device/bit-layout.ts';
import { selectField } from '../../core/device/bit-layout.ts';
import type { Device } from '../../core/device/device.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import { dependsOn } from '../../core/logic/truth-table.ts';
import { NONE } from '../../core/support/id.ts';
import { upTo } from '../../core/support/up-to.ts';
import type { BitPrices } from './bit-prices.ts';

const [UNSEEN, ON_PATH, LOOP_FREE] = [0, 1, 2];
/** A multiplexer may try this many inputs that are not yet known to be safe. The bound makes the search end. */
const GAMBLES = 3;

export function breakLoops(device: Device, values: FieldValues, used: Int32Array, prices: BitPrices): void {
  const { fields, graph, floorplan } = device;
  const { lutSize, carry, siteTypes } = floorplan.technology;
  const state = new Uint8Array(graph.nodeCount);
  const changes = new Uint8Array(graph.nodeCount);
  /** The depth-first path towards the drivers: each node, and which of its inputs is being followed. */
  const path = new Int32Array(graph.nodeCount);
  const following = new Int32Array(graph.nodeCount);

  const [none, allPins] = [[], upTo(lutSize)];
  // A carry's operand is on a pin of the LUT beside it, which may well drive that operand if its table ignores the pin.
  const lutPins = upTo(floorplan.siteCount).map((site) =>
    carry === undefined
      ? allPins
      : allPins.filter((pin) => !carry.pins.includes(pin) || dependsOn(tableAt(device, values, site), lutSize, pin)),
  );
  /** The pins of its site that an output follows at once. A carry counts as in use, whether it is or not. */
  const pinsBefore = (output: NodeId): readonly number[] => {
    const site = graph.siteOf[output];
    if (site === NONE) return none;
    const { inputs, isCombinational } = siteTypes[floorplan.siteKind[site]];
    if (site >= floorplan.siteCount) return isCombinational ? upTo(inputs.length) : none;
    if (output === graph.outputOf(site)) return values[fields.registeredAt[site]] ? none : lutPins[site];
    return carry !== undefined && output === graph.outputOf(site, carry.output) ? carry.pins : lutPins[site];
  };
  const inputCount = (node: NodeId): number => (node < graph.firstWire ? pinsBefore(node).length : 1);
  const inputOf = (node: NodeId, input: number): NodeId => {
    if (node < graph.firstWire) return graph.inputOf(graph.siteOf[node], pinsBefore(node)[input]);
    // A link without bits is always on.
    return graph.driverAt(node, fields.width[node] > 0 ? values[node] : graph.faninCount(node));
  };

  /** Changes one multiplexer of the loop that `path` makes from `first` to `last`, and returns its depth. */
  const cut = (first: number, last: number): number => {
    let best = { depth: NONE, value: 0, extra: Number.POSITIVE_INFINITY };
    for (let depth = first; depth <= last; depth++) {
      const node = path[depth];
      const field = selectField(node);
      if (used[field] !== 0 || fields.width[field] === 0) continue;
      const now = prices.of(field, values[field]);
      for (let value = 0; value <= graph.faninCount(node); value++) {
        const driverState = value === 0 ? LOOP_FREE : state[graph.driverAt(node, value)];
        if (driverState === ON_PATH || (driverState === UNSEEN && changes[field] >= GAMBLES)) continue;
        const extra = prices.of(field, value) - now;
        if (extra < best.extra) best = { depth, value, extra };
      }
    }
    if (best.depth === NONE) throw new Error('A design has a combinational loop of its own.');
    values[path[best.depth]] = best.value;
    changes[path[best.depth]]++;
    return best.depth;
  };

  for (let root = 0; root < graph.nodeCount; root++) {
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
      const driver = inputOf(node, following[depth]);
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
