/** Reads the fields of a configuration, and follows its multiplexers back to what drives them. */

import type { FieldId, FieldValues } from '../device/bit-layout.ts';
import { selectField, TABLE_FIELD_BITS, tableField } from '../device/bit-layout.ts';
import type { DeviceParts } from '../device/device.ts';
import type { SiteId } from '../device/site-grid.ts';
import type { NodeId } from '../device/switch-graph.ts';
import type { TruthTable } from '../logic/truth-table.ts';
import { dependsOn, rewire, wordsFor } from '../logic/truth-table.ts';
import { FramewiseError } from '../support/errors.ts';
import { NONE } from '../support/id.ts';
import { upTo } from '../support/up-to.ts';

/** The output that drives a node; NONE if the node is NONE, or a multiplexer on the way is off. */
export function sourceOf(device: DeviceParts, values: FieldValues, start: NodeId): NodeId {
  const { graph } = device;
  let node = start;
  for (let steps = 0; node >= graph.firstWire; steps++) {
    if (values[node] > graph.faninCount(node)) failAt(device, 'a multiplexer selects no input', selectField(node));
    if (steps > graph.nodeCount) failAt(device, 'wires drive each other in a ring', selectField(node));
    node = graph.driverAt(node, values[node]);
  }
  return node;
}

/** For each pin of a LUT, the node that it selects; NONE if it is off. */
export function pinNodes(device: DeviceParts, values: FieldValues, site: SiteId): NodeId[] {
  const { graph, floorplan } = device;
  return upTo(floorplan.technology.lutSize).map((pin) => {
    const node = graph.inputOf(site, pin);
    if (values[node] > graph.faninCount(node)) failAt(device, 'a LUT pin selects no input', selectField(node));
    return graph.driverAt(node, values[node]);
  });
}

/** Like `pinNodes`, with NONE also for each pin that the table ignores at the addresses that can occur. */
export function livePinNodes(device: DeviceParts, values: FieldValues, site: SiteId): NodeId[] {
  const nodes = pinNodes(device, values, site);
  const pinsOn = nodes.map((node, pin) => (node === NONE ? NONE : pin));
  const table = rewire(tableAt(device, values, site), pinsOn, nodes.length);
  return nodes.map((node, pin) => (dependsOn(table, nodes.length, pin) ? node : NONE));
}

/** All the contents of a site's LUT. */
export function tableAt({ fields, floorplan }: DeviceParts, values: FieldValues, site: SiteId): TruthTable {
  const { lutSize } = floorplan.technology;
  const table = new Uint32Array(wordsFor(lutSize));
  for (let address = 0; address < 1 << lutSize; address += TABLE_FIELD_BITS) {
    table[address >> 5] |= values[tableField(fields, site, address)] << (address & 31);
  }
  return table;
}

/** Where a field is, for a message. */
export function placeOf({ fields, floorplan, layout }: DeviceParts, field: FieldId): string {
  const tile = fields.tile[field];
  const frame =
    fields.width[field] > 0 ? `, frame ${layout.frames[layout.frameOfBit[layout.firstBit[field]]].address}` : '';
  return `in tile (${floorplan.tileX[tile]}, ${floorplan.tileY[tile]})${frame}`;
}

export function failAt(device: DeviceParts, what: string, field: FieldId): never {
  throw new FramewiseError(`${what} ${placeOf(device, field)}`);
}
