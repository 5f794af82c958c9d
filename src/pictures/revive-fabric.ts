import { Fabric } from '../devices/fabric/fabric.ts';
import { Fields } from '../devices/fabric/fields.ts';
import { Floorplan } from '../devices/fabric/floorplan.ts';
import { FrameLayout } from '../devices/fabric/frames.ts';
import { NodeNumbering } from '../devices/fabric/nodes.ts';
import { RoutingGraph } from '../devices/fabric/routing-graph.ts';
import { Wires } from '../devices/fabric/wires.ts';

/** A fabric that comes from a worker has its arrays and has lost its methods. Building it again would stall the page. */
export function reviveFabric(fabric: Fabric): void {
  for (const [part, { prototype }] of [
    [fabric, Fabric],
    [fabric.fields, Fields],
    [fabric.floorplan, Floorplan],
    [fabric.layout, FrameLayout],
    [fabric.graph, RoutingGraph],
    [fabric.graph.nodes, NodeNumbering],
    [fabric.graph.wires, Wires],
  ] as const) {
    Object.setPrototypeOf(part, prototype);
  }
}
