import type { ClusterId, SiteId } from '../../core/device/site-grid.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import type { Floorplan, PadId } from './floorplan.ts';
import type { WireId } from './wires.ts';

export type NodeKind = 'element' | 'inputPad' | 'wire' | 'clusterInput' | 'outputPad';

/**
 * Nodes are numbered kind by kind, in the order of `NodeKind`. Those from `firstWire` on are multiplexers. The
 * LUTs' pins, which no route passes, follow after `count`.
 */
export class NodeNumbering {
  readonly firstInputPad: NodeId;
  readonly firstWire: NodeId;
  readonly firstClusterInput: NodeId;
  readonly firstOutputPad: NodeId;
  readonly count: number;
  private readonly clusterInputs: number;

  constructor(floorplan: Floorplan, wireCount: number) {
    this.clusterInputs = floorplan.architecture.clusterInputs;
    this.firstInputPad = floorplan.siteCount;
    this.firstWire = this.firstInputPad + floorplan.padCount;
    this.firstClusterInput = this.firstWire + wireCount;
    this.firstOutputPad = this.firstClusterInput + floorplan.clusterCount * this.clusterInputs;
    this.count = this.firstOutputPad + floorplan.padCount;
  }

  /** An element's output has the number of its site. */
  ofElement(site: SiteId): NodeId {
    return site as number;
  }

  ofInputPad(pad: PadId): NodeId {
    return this.firstInputPad + pad;
  }

  ofWire(wire: WireId): NodeId {
    return this.firstWire + wire;
  }

  wireOf(node: NodeId): WireId {
    return node - this.firstWire;
  }

  ofClusterInput(cluster: ClusterId, input: number): NodeId {
    return this.firstClusterInput + cluster * this.clusterInputs + input;
  }

  ofOutputPad(pad: PadId): NodeId {
    return this.firstOutputPad + pad;
  }

  isWire(node: NodeId): boolean {
    return node >= this.firstWire && node < this.firstClusterInput;
  }

  kindOf(node: NodeId): NodeKind {
    if (node < this.firstWire) return node < this.firstInputPad ? 'element' : 'inputPad';
    if (node < this.firstClusterInput) return 'wire';
    return node < this.firstOutputPad ? 'clusterInput' : 'outputPad';
  }
}
