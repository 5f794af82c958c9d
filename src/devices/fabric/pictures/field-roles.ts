/** From a field to the part of the fabric that it sets, and back. */

import { type FieldId, TABLE_FIELD_BITS } from '../../../core/device/bit-layout.ts';
import type { ClusterId, SiteId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../fabric.ts';
import type { PadId } from '../floorplan.ts';

export type FieldRole =
  | { readonly is: 'select'; readonly node: NodeId }
  | { readonly is: 'table'; readonly site: SiteId; readonly firstAddress: number }
  | { readonly is: 'crossbar'; readonly site: SiteId; readonly pin: number }
  | { readonly is: 'registered' | 'start'; readonly site: SiteId }
  | { readonly is: 'clusterClock' | 'fallingEdge'; readonly cluster: ClusterId }
  | { readonly is: 'padDrive'; readonly pad: PadId }
  | { readonly is: 'clockSource'; readonly clock: number };

export function roleOf({ fields, architecture }: Fabric, field: FieldId): FieldRole {
  const divide = (first: FieldId, each: number): number[] => [
    Math.floor((field - first) / each),
    (field - first) % each,
  ];
  if (field < fields.crossbar(0, 0)) return { is: 'select', node: field as number };
  if (field < fields.table(0, 0)) {
    const [site, pin] = divide(fields.crossbar(0, 0), architecture.lutSize);
    return { is: 'crossbar', site, pin };
  }
  if (field < fields.registered(0)) {
    const [site, part] = divide(fields.table(0, 0), fields.fieldsPerTable);
    return { is: 'table', site, firstAddress: part * TABLE_FIELD_BITS };
  }
  if (field < fields.clusterClock(0)) {
    const [site, second] = divide(fields.registered(0), 2);
    return { is: second ? 'start' : 'registered', site };
  }
  if (field < fields.padDrive(0)) {
    const [cluster, second] = divide(fields.clusterClock(0), 2);
    return { is: second ? 'fallingEdge' : 'clusterClock', cluster };
  }
  return field < fields.clockSource(0)
    ? { is: 'padDrive', pad: field - fields.padDrive(0) }
    : { is: 'clockSource', clock: field - fields.clockSource(0) };
}

/** The wire, pin, pad or element that a field belongs to; NONE for those of the clocks. */
export function nodeOfField(fabric: Fabric, field: FieldId): NodeId {
  const role = roleOf(fabric, field);
  if ('site' in role) return fabric.graph.nodes.ofElement(role.site);
  if ('pad' in role) return fabric.graph.nodes.ofOutputPad(role.pad);
  return 'node' in role ? role.node : NONE;
}

/** The fields of an element, or the one of a multiplexer. */
export function fieldsOfNode({ fields, graph, architecture }: Fabric, node: NodeId): FieldId[] {
  const { nodes } = graph;
  if (node >= nodes.count) return [];
  if (node >= nodes.firstOutputPad) return [fields.select(node), fields.padDrive(node - nodes.firstOutputPad)];
  if (node >= nodes.firstInputPad) return [fields.select(node)];
  const site: SiteId = node as number;
  return [
    ...Array.from({ length: fields.fieldsPerTable }, (_, part) => fields.table(site, part)),
    ...Array.from({ length: architecture.lutSize }, (_, pin) => fields.crossbar(site, pin)),
    fields.registered(site),
    fields.start(site),
  ];
}
