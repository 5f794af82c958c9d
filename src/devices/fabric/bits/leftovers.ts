import type { FieldValues } from '../../../core/device/bit-layout.ts';
import type { Routing } from '../../../core/netlist/implementation.ts';
import { groupBy } from '../../../core/support/groups.ts';
import type { Fabric } from '../fabric.ts';
import { signalLinks } from './check.ts';
import type { Labels } from './configuration.ts';

/** 1 for each node that the design's inputs or flip-flops can toggle, through whatever multiplexers and LUTs are on. */
export function togglingNodes(fabric: Fabric, values: FieldValues, labels: Labels): Uint8Array {
  const { nodes } = fabric.graph;
  const { from, to } = signalLinks(fabric, values, true);
  const { start, members: links } = groupBy(from, nodes.count);
  const toggles = new Uint8Array(nodes.count);
  const stack = [
    ...labels.inputs.map(({ pad }) => nodes.ofInputPad(pad)),
    ...labels.flipFlops.map(({ site }) => nodes.ofElement(site)),
  ];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (toggles[node]) continue;
    toggles[node] = 1;
    for (let at = start[node]; at < start[node + 1]; at++) stack.push(to[links[at]]);
  }
  return toggles;
}

/** The tiles spanned by wires that toggle although they carry no signal of the design. They cost power. */
export function leftoverWirelength(fabric: Fabric, values: FieldValues, labels: Labels, routing: Routing): number {
  const { nodes, wires } = fabric.graph;
  const toggles = togglingNodes(fabric, values, labels);
  for (const node of routing.node) toggles[node] = 0;
  let tiles = 0;
  for (let wire = 0; wire < wires.count; wire++) if (toggles[nodes.ofWire(wire)]) tiles += wires.span(wire);
  return tiles;
}
