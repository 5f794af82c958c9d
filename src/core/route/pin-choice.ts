import type { TileId } from '../device/site-grid.ts';
import type { NodeId, SwitchGraph } from '../device/switch-graph.ts';
import { NONE } from '../support/id.ts';

const NO_NODES: readonly NodeId[] = [];

/** The pins of one tile that a path may end at. */
export class PinChoice {
  tile: TileId = NONE;
  count = 0;
  /** For each choice, its price and its delay beyond the others', both in wires. */
  readonly price: Float64Array;
  readonly delay: Float64Array;
  private readonly graph: SwitchGraph;
  /** `NO_NODES` while the choice is among a cluster's inputs. */
  private nodes: readonly NodeId[] = NO_NODES;

  constructor(graph: SwitchGraph) {
    const { technology, stride } = graph.floorplan;
    const most = Math.max(technology.clusterInputs, technology.lutSize, stride);
    this.graph = graph;
    this.price = new Float64Array(most);
    this.delay = new Float64Array(most);
  }

  among(nodes: readonly NodeId[]): void {
    this.tile = this.graph.tileOf[nodes[0]];
    this.count = nodes.length;
    this.nodes = nodes;
    this.delay.fill(0);
  }

  /** Any input of a cluster that has a full crossbar, in the crossbar's order. */
  enter(tile: TileId): void {
    this.tile = tile;
    this.count = this.graph.floorplan.technology.clusterInputs;
    this.nodes = NO_NODES;
  }

  nodeAt(choice: number): NodeId {
    return this.nodes === NO_NODES ? this.graph.clusterInput(this.tile, choice) : this.nodes[choice];
  }

  /** NONE for a pin that is not among the choices. */
  indexOf(pin: NodeId): number {
    if (this.graph.tileOf[pin] !== this.tile) return NONE;
    return this.nodes === NO_NODES ? this.graph.crossbarSelect[pin] - 1 : this.nodes.indexOf(pin);
  }
}
