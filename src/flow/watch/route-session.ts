/** One placed design, routed at a width of the watcher's choice and pictured step by step. */

import type { Placement } from '../../core/netlist/implementation.ts';
import { blockName, type NetId, type Netlist, PAD } from '../../core/netlist/netlist.ts';
import type { Picture } from '../../core/picture/picture.ts';
import type { Router, RouteState } from '../../core/route/router.ts';
import { FramewiseError } from '../../core/support/errors.ts';
import { NONE } from '../../core/support/id.ts';
import type { FabricDescription } from '../../devices/fabric/architecture.ts';
import type { Fabric } from '../../devices/fabric/fabric.ts';
import { fabricPicture } from '../../devices/fabric/pictures/picture.ts';
import { type IterationSample, RouteHistory, type RouteUnit } from './route-history.ts';
import { type Lines, nodeLine } from './route-lines.ts';
import { routeMoment } from './route-moment.ts';
import { type CostLayer, pictureRoutes, type RoutePicture } from './route-picture.ts';

/** A placed design, to be routed at any width. */
export interface RouteSubject {
  readonly netlist: Netlist;
  readonly placement: Placement;
  /** The width at which the flow routes it. */
  ownWidth(): Promise<number>;
  /** A wider channel at which it has been seen to route; undefined if there is none. */
  widthThatRoutes(failedWidth: number): number | undefined;
  routerAt(channelWidth: number): { readonly fabric: Fabric; readonly router: Router };
}

/** What stays the same from one step to the next. */
export interface RouteOverview {
  readonly fabric: FabricDescription;
  readonly steps: number;
  readonly outcome: RouteState['status'];
  readonly samples: readonly IterationSample[];
  /** Only after a failure, and only if there is one. */
  readonly widthThatRoutes: number | undefined;
  /** Of each net. */
  readonly names: readonly string[];
  /** Of each block. */
  readonly tiles: Int32Array;
  readonly tracks: number;
  readonly pads: Lines;
  /** The line of `wireNodes[i]` is at `4 * i`. */
  readonly wireNodes: Int32Array;
  readonly wireLines: Lines;
  /** Of each node. */
  readonly baseCost: Float64Array;
}

const WARM_UP_PICTURES = 4;

export class RouteSession {
  private readonly subject: RouteSubject;
  private recorded: { readonly chip: Picture; readonly history: RouteHistory } | undefined;

  constructor(subject: RouteSubject) {
    this.subject = subject;
  }

  /** By default at the flow's own width. A width that the fabric cannot have leaves the last routing as it was. */
  async record(
    channelWidth: number | undefined,
    onProgress?: (sample: IterationSample) => void,
  ): Promise<RouteOverview> {
    const { netlist, placement } = this.subject;
    const width = channelWidth ?? (await this.subject.ownWidth());
    const { fabric, router } = this.subject.routerAt(width);
    const history = new RouteHistory(router, onProgress);
    const chip = fabricPicture(fabric);
    this.recorded = { chip, history };
    const { steps, outcome, samples, baseCost } = history;
    // The first pictures work out every route's shape, in code not yet optimized, which would hold up the first scrubs.
    for (const at of history.longestSearches(WARM_UP_PICTURES)) this.picture(at, 'overuse', []);
    const { device, channels, blocks } = chip;
    const wires = device.graph.allWires();
    const pads = Array.from(device.floorplan.siteKind).flatMap((kind, site) =>
      kind === PAD ? blocks.siteBox(site, 0) : [],
    );
    return {
      fabric: fabric.description,
      steps,
      outcome,
      samples,
      widthThatRoutes: outcome === 'failed' ? this.subject.widthThatRoutes(width) : undefined,
      names: Array.from({ length: netlist.netCount }, (_, net) => blockName(netlist, net)),
      tiles: placement.tile,
      tracks: channels.tracks,
      pads: Float32Array.from(pads),
      wireNodes: Int32Array.from(wires),
      wireLines: Float32Array.from(wires.flatMap((node) => nodeLine(chip, node, NONE))),
      baseCost,
    };
  }

  picture(at: number, layer: CostLayer, marked: readonly NetId[]): RoutePicture {
    const { chip, history } = this.present;
    return pictureRoutes({ chip, history, placement: this.subject.placement }, routeMoment(history, at), layer, marked);
  }

  step(from: number, unit: RouteUnit, count: number): number {
    return this.present.history.step(from, unit, count);
  }

  turnOf(net: NetId, from: number, direction: 1 | -1): number | undefined {
    return this.present.history.turnOf(net, from, direction);
  }

  private get present(): NonNullable<RouteSession['recorded']> {
    if (this.recorded === undefined) throw new FramewiseError('No routing has been recorded.');
    return this.recorded;
  }
}
