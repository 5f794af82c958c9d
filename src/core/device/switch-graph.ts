import type { Groups } from '../support/groups.ts';
import { type Id, NONE } from '../support/id.ts';
import type { SiteGrid, SiteId, TileId } from './site-grid.ts';

/** Anything in the routing that carries a signal. */
export type NodeId = Id<'node'>;
/** An index into `fanin`. */
export type SwitchId = Id<'switch'>;

/** What switches differ in. A device has few distinct ones, so each switch only names its type. */
export interface SwitchType {
  readonly delayNs: number;
  /**
   * The bits of its node's field that are 1 while it is on, as `pattern << shift`; all the others are 0. A node with
   * several multiplexers has their bits one after another, and `shift` is where this one's begin. A fixed link has none.
   */
  readonly pattern: number;
  readonly shift: number;
}

const OFF: SwitchType = { delayNs: 0, pattern: 0, shift: 0 };

export interface SwitchData {
  readonly floorplan: SiteGrid;
  /**
   * Nodes are numbered class by class: the sites' outputs, the wires, the pins at which routes end, and last the LUT
   * pins behind a full crossbar, which the router never sees.
   */
  readonly firstWire: NodeId;
  readonly firstPin: NodeId;
  readonly routedCount: number;
  /** A node's switches are `faninStart[node]` up to `faninEnd[node]`. Those behind a full crossbar may share one run. */
  readonly faninStart: Int32Array;
  readonly faninEnd: Int32Array;
  /** For each switch, the node that it passes, and an index into `switchTypes`. */
  readonly fanin: Int32Array;
  readonly switchType: Uint16Array;
  readonly switchTypes: readonly SwitchType[];
  /** The tile of a pin, or one that holds a wire's bits. */
  readonly tileOf: Int32Array;
  /** The tiles that each node counts for in a wirelength; 0 for a pin, and for a track within a tile. */
  readonly span: Uint16Array;
  /** For each site, the nodes of its pins, in the order of its type. Sites may share an input, as a tile's clock. */
  readonly siteInputs: Groups;
  readonly siteOutputs: Groups;
}

/**
 * A device's routing as a directed graph. A node's *select* says which one of its switches is on, counting from 1 across
 * all its multiplexers; at 0 none is. So no select stands for a wire with two drivers.
 */
export class SwitchGraph implements SwitchData {
  readonly floorplan: SiteGrid;
  readonly nodeCount: number;
  readonly firstWire: NodeId;
  readonly firstPin: NodeId;
  readonly routedCount: number;
  readonly faninStart: Int32Array;
  readonly faninEnd: Int32Array;
  readonly fanin: Int32Array;
  readonly switchType: Uint16Array;
  readonly switchTypes: readonly SwitchType[];
  readonly tileOf: Int32Array;
  readonly span: Uint16Array;
  readonly siteInputs: Groups;
  readonly siteOutputs: Groups;
  /** The site of each output, and one of those of each input; NONE for other nodes. */
  readonly siteOf: Int32Array;
  /** For the inputs of a full crossbar, the select at which its LUT pins pass them; 0 for other nodes. */
  readonly crossbarSelect: Uint16Array;
  /** By type of switch: `delayInWires` into a wire, and into a pin. */
  private readonly wireDelays: Float64Array;
  private readonly pinDelays: Float64Array;

  constructor(data: SwitchData) {
    this.floorplan = data.floorplan;
    this.nodeCount = data.faninEnd.length;
    this.firstWire = data.firstWire;
    this.firstPin = data.firstPin;
    this.routedCount = data.routedCount;
    this.faninStart = data.faninStart;
    this.faninEnd = data.faninEnd;
    this.fanin = data.fanin;
    this.switchType = data.switchType;
    this.switchTypes = data.switchTypes;
    this.tileOf = data.tileOf;
    this.span = data.span;
    this.siteInputs = data.siteInputs;
    this.siteOutputs = data.siteOutputs;
    const { wireNs, pinNs } = data.floorplan.technology;
    this.wireDelays = Float64Array.from(data.switchTypes, ({ delayNs }) => (wireNs > 0 ? delayNs / wireNs : 1));
    this.pinDelays = Float64Array.from(data.switchTypes, ({ delayNs }) =>
      wireNs > 0 ? (delayNs - pinNs) / wireNs : 0,
    );
    this.siteOf = new Int32Array(this.nodeCount).fill(NONE);
    for (const { start, members } of [data.siteInputs, data.siteOutputs]) {
      for (let site = 0; site + 1 < start.length; site++) {
        for (let at = start[site]; at < start[site + 1]; at++) this.siteOf[members[at]] = site;
      }
    }
    this.crossbarSelect = new Uint16Array(this.routedCount);
    for (const tile of this.floorplan.technology.fullCrossbar ? this.floorplan.tileOfCluster : []) {
      const pin = this.inputOf(this.floorplan.siteAt(tile, 0), 0);
      for (let select = this.faninCount(pin); select > 0; select--)
        this.crossbarSelect[this.driverAt(pin, select)] = select;
    }
  }

  isWire(node: NodeId): boolean {
    return node >= this.firstWire && node < this.firstPin;
  }

  allWires(): NodeId[] {
    return Array.from({ length: this.firstPin - this.firstWire }, (_, wire) => this.firstWire + wire);
  }

  /** Whether routes end at a node to reach any LUT of its tile. */
  isClusterInput(node: NodeId): boolean {
    return node >= this.firstPin && this.crossbarSelect[node] > 0;
  }

  /** One of the inputs of a cluster that has a full crossbar. */
  clusterInput(tile: TileId, input: number): NodeId {
    return this.driverAt(this.inputOf(this.floorplan.siteAt(tile, 0), 0), 1 + input);
  }

  inputOf(site: SiteId, pin: number): NodeId {
    return this.siteInputs.members[this.siteInputs.start[site] + pin];
  }

  outputOf(site: SiteId, output = 0): NodeId {
    return this.siteOutputs.members[this.siteOutputs.start[site] + output];
  }

  /** How many switches lead to a node. */
  faninCount(node: NodeId): number {
    return this.faninEnd[node] - this.faninStart[node];
  }

  /** The node that is passed at a select; NONE at 0. */
  driverAt(node: NodeId, select: number): NodeId {
    return select === 0 ? NONE : this.fanin[this.faninStart[node] + select - 1];
  }

  /** The first switch from `driver` to `node`, or NONE. */
  switchBetween(driver: NodeId, node: NodeId): SwitchId {
    const { fanin } = this;
    for (let at = this.faninStart[node], end = this.faninEnd[node]; at < end; at++) if (fanin[at] === driver) return at;
    return NONE;
  }

  /** The select at which a node passes `driver`, or 0 if it cannot. */
  selectOf(node: NodeId, driver: NodeId): number {
    const at = this.switchBetween(driver, node);
    return at === NONE ? 0 : at - this.faninStart[node] + 1;
  }

  /** What a switch into a node adds to a route's delay, in usual wires. Of the one into a pin, `pinNs` is counted apart. */
  delayInWires(node: NodeId, at: SwitchId): number {
    return (node < this.firstPin ? this.wireDelays : this.pinDelays)[this.switchType[at]];
  }

  /** The type of the switch that is on at a select; at 0, one without bits. */
  typeAt(node: NodeId, select: number): SwitchType {
    return select === 0 ? OFF : this.switchTypes[this.switchType[this.faninStart[node] + select - 1]];
  }
}
