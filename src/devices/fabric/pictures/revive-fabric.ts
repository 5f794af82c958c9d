import { Fabric } from '../fabric.ts';
import { Fields } from '../fields.ts';
import { Floorplan } from '../floorplan.ts';
import { FrameLayout } from '../frames.ts';
import { NodeNumbering } from '../nodes.ts';
import { RoutingGraph } from '../routing-graph.ts';
import { Wires } from '../wires.ts';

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
