import type { Device, LookaheadData } from '../../core/device/device.ts';
import { FramewiseError } from '../../core/support/errors.ts';
import { type Architecture, type FabricDescription, MAX_CHANNEL_WIDTH, MAX_GRID, widthStep } from './architecture.ts';
import type { BitKind } from './fields.ts';
import { Fields } from './fields.ts';
import type { Floorplan } from './floorplan.ts';
import type { FrameKind } from './frames.ts';
import { FrameLayout } from './frames.ts';
import { leastWires } from './least-wires.ts';
import { lookaheadOf } from './lookahead.ts';
import { estimateSwitches } from './memory.ts';
import { RoutingGraph } from './routing-graph.ts';

/** Each switch takes about 20 bytes while a design is routed. */
const MAX_SWITCHES = 60_000_000;

/** A fabric, accurate to the bit. It follows from its description alone, and never changes. */
export class Fabric implements Device<FrameKind, BitKind> {
  readonly description: FabricDescription;
  readonly architecture: Architecture;
  readonly floorplan: Floorplan;
  readonly graph: RoutingGraph;
  readonly fields: Fields;
  readonly layout: FrameLayout;
  private knownLookahead: LookaheadData | undefined;

  constructor(description: FabricDescription) {
    checkSize(description);
    this.description = description;
    this.architecture = description.architecture;
    this.graph = new RoutingGraph(description);
    this.floorplan = this.graph.floorplan;
    this.fields = new Fields(this.graph);
    this.layout = new FrameLayout(this.graph, this.fields);
  }

  get lookahead(): LookaheadData {
    this.knownLookahead ??= lookaheadOf(this.graph);
    return this.knownLookahead;
  }

  get leastWires(): Float64Array {
    return leastWires(this.floorplan);
  }
}

let latest: Fabric | undefined;

/** The fabric of a description. The latest is kept, since a flow asks for the same one at every stage. */
export function fabricOf(description: FabricDescription): Fabric {
  if (latest === undefined || !sameFabric(latest.description, description)) latest = new Fabric(description);
  return latest;
}

export function sameFabric(a: FabricDescription, b: FabricDescription): boolean {
  return sameData(a, b);
}

function sameData(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length && entries.every(([key, value]) => sameData(value, Reflect.get(b, key)))
  );
}

export function checkGrid(grid: number): void {
  if (!Number.isInteger(grid) || grid < 1 || grid > MAX_GRID) {
    throw new FramewiseError(`The grid must be a whole number from 1 to ${MAX_GRID}, not ${grid}.`);
  }
}

export function checkChannelWidth(architecture: Architecture, channelWidth: number): void {
  if (!Number.isInteger(channelWidth) || channelWidth < 1 || channelWidth > MAX_CHANNEL_WIDTH) {
    throw new FramewiseError(
      `The channel width must be a whole number from 1 to ${MAX_CHANNEL_WIDTH}, not ${channelWidth}.`,
    );
  }
  if (channelWidth % widthStep(architecture) !== 0) {
    throw new FramewiseError(
      `The channel width must be even, not ${channelWidth}: the wires of ${architecture.name} come in pairs, one for each direction.`,
    );
  }
}

function checkSize({ architecture, grid, channelWidth }: FabricDescription): void {
  checkGrid(grid);
  checkChannelWidth(architecture, channelWidth);
  const switches = estimateSwitches({ architecture, grid, channelWidth });
  if (switches > MAX_SWITCHES) {
    throw new FramewiseError(
      `A grid of ${grid} with ${channelWidth} tracks has about ${switches} switches; the limit is ${MAX_SWITCHES}.`,
    );
  }
}
