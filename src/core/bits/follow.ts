/** Follows a configuration's multiplexers back to what drives them. */

import { type FieldValues, placeOf, tableAt } from '../../devices/fabric/bits/configuration.ts';
import type { Fabric } from '../../devices/fabric/fabric.ts';
import type { FieldId } from '../../devices/fabric/fields.ts';
import type { SiteId } from '../../devices/fabric/floorplan.ts';
import type { NodeId } from '../../devices/fabric/nodes.ts';
import { dependsOn, rewire } from '../logic/truth-table.ts';
import { FramewiseError } from '../support/errors.ts';
import { NONE } from '../support/id.ts';

/** The element or input pad that drives a node; NONE if the node is NONE, or a multiplexer on the way is off. */
export function sourceOf(fabric: Fabric, values: FieldValues, start: NodeId): NodeId {
  const { graph, fields } = fabric;
  let node = start;
  for (let steps = 0; node >= graph.nodes.firstWire; steps++) {
    const select = values[fields.select(node)];
    if (select === 0) return NONE;
    if (select > graph.faninCount(node)) failAt(fabric, 'a multiplexer selects no input', fields.select(node));
    if (steps > graph.nodes.count) failAt(fabric, 'wires drive each other in a ring', fields.select(node));
    node = graph.driverAt(node, select);
  }
  return node;
}

/** For each pin of a LUT, the cluster input or element that it selects; NONE if it is off. */
export function pinNodes(fabric: Fabric, values: FieldValues, site: SiteId): NodeId[] {
  const { fields, floorplan, architecture } = fabric;
  const nodes: NodeId[] = [];
  for (let pin = 0; pin < architecture.lutSize; pin++) {
    const code = values[fields.crossbar(site, pin)];
    if (code >= fields.feedbackCode(architecture.clusterSize))
      failAt(fabric, 'a LUT pin selects no input', fields.crossbar(site, pin));
    nodes.push(code === 0 ? NONE : fields.crossbarSource(floorplan.clusterOfSite(site), code));
  }
  return nodes;
}

/** Like `pinNodes`, with NONE also for each pin that the table ignores at the addresses that can occur. */
export function livePinNodes(fabric: Fabric, values: FieldValues, site: SiteId): NodeId[] {
  const nodes = pinNodes(fabric, values, site);
  const pinsOn = nodes.map((node, pin) => (node === NONE ? NONE : pin));
  const table = rewire(tableAt(fabric, values, site), pinsOn, nodes.length);
  return nodes.map((node, pin) => (dependsOn(table, nodes.length, pin) ? node : NONE));
}

export function failAt(fabric: Fabric, what: string, field: FieldId): never {
  throw new FramewiseError(`${what} ${placeOf(fabric, field)}`);
}
