/** The least channel width that routes a placement: estimated quickly, or searched for. */

import type { TileId } from '../../core/device/site-grid.ts';
import type { Placement } from '../../core/netlist/implementation.ts';
import type { Netlist } from '../../core/netlist/netlist.ts';
import { netModel } from '../../core/place/net-model.ts';
import { type Architecture, MAX_CHANNEL_WIDTH, widthStep } from './architecture.ts';
import type { Floorplan } from './floorplan.ts';

/**
 * Fitted to searches on the four presets. Short wires add tracks for the detours to a pin's side, and more if each
 * runs one way; pins that reach few tracks add a number of their own, except on the smallest grids.
 */
const TRACKS_PER_DEMAND = 0.85;
const DETOURS = { 'single-driver': 0.55, bidirectional: 0.25 };
const SPARE_TRACKS_AT_FULL_FC = 0.9;
const SMALL_GRID = 4;
/** The router can spread a hot spot across a square of so many tiles a side. */
const WINDOW = 6;

/**
 * Spreads each net's expected wire evenly over its bounding box, as in Spindler and Johannes, "Fast and Accurate
 * Routing Demand Estimation for Efficient Routability-Driven Placement", 2007, and scales the busiest region's.
 */
export function estimateLeastWidth(netlist: Netlist, floorplan: Floorplan, placement: Placement): number {
  const { wireDirection, wireLength, fc } = floorplan.architecture;
  const slope = TRACKS_PER_DEMAND + DETOURS[wireDirection] / wireLength;
  const spare = (SPARE_TRACKS_AT_FULL_FC / fc.clusterInput) * Math.min(1, floorplan.grid / SMALL_GRID);
  return slope * peakDemand(netlist, floorplan, placement) + spare;
}

/** In tracks, averaged over the busiest window. */
function peakDemand(netlist: Netlist, floorplan: Floorplan, placement: Placement): number {
  const { side, grid, tileX, tileY, technology } = floorplan;
  const model = netModel(technology, netlist.blockCount);
  const demand = new Float64Array(floorplan.tileCount);
  const inside = (coordinate: number): number => Math.max(1, Math.min(grid, coordinate));
  for (let net = 0; net < netlist.netCount; net++) {
    const own = placement.tile[netlist.sourceOf[net]];
    // A net enters each other cluster once, and goes to each pad.
    const sinks = new Map<number, TileId>();
    for (let at = netlist.fanoutStart[net]; at < netlist.fanoutStart[net + 1]; at++) {
      const reader = netlist.readerOf[netlist.fanout[at]];
      const tile = placement.tile[reader];
      if (reader >= netlist.elementCount) sinks.set(-reader - 1, tile);
      else if (tile !== own) sinks.set(tile, tile);
    }
    const tiles = 1 + sinks.size;
    if (tiles < 2) continue;
    let [left, bottom] = [tileX[own], tileY[own]];
    let [right, top] = [left, bottom];
    for (const tile of sinks.values()) {
      left = Math.min(left, tileX[tile]);
      right = Math.max(right, tileX[tile]);
      bottom = Math.min(bottom, tileY[tile]);
      top = Math.max(top, tileY[tile]);
    }
    const wire = model.perSpan[tiles] * (right - left + top - bottom) + model.fixed[tiles];
    const perChannel = wire / (2 * (inside(right) - inside(left) + 1) * (inside(top) - inside(bottom) + 1));
    for (let x = inside(left); x <= inside(right); x++) {
      for (let y = inside(bottom); y <= inside(top); y++) demand[x * side + y] += perChannel;
    }
  }
  const window = Math.min(grid, WINDOW);
  let peak = 0;
  for (let left = 1; left + window <= grid + 1; left++) {
    for (let bottom = 1; bottom + window <= grid + 1; bottom++) {
      let sum = 0;
      for (let x = left; x < left + window; x++)
        for (let y = bottom; y < bottom + window; y++) sum += demand[x * side + y];
      peak = Math.max(peak, sum / (window * (window + 1)));
    }
  }
  return peak;
}

/** The nearest width that the architecture allows. */
export function allowedWidth(architecture: Architecture, tracks: number): number {
  const step = widthStep(architecture);
  return Math.max(step, Math.min(MAX_CHANNEL_WIDTH, step * Math.round(tracks / step)));
}

/**
 * Steps away from the estimate in growing strides until the answer is bracketed, then bisects. Returns what
 * `attempt` gave at the least width where it gave anything; undefined if no width did.
 */
export async function searchLeastWidth<Routed>(
  architecture: Architecture,
  estimate: number,
  attempt: (channelWidth: number) => Promise<Routed | undefined>,
): Promise<Routed | undefined> {
  const step = widthStep(architecture);
  let best: Routed | undefined;
  let [fails, routes] = [0, MAX_CHANNEL_WIDTH + step];
  for (let width = allowedWidth(architecture, estimate), stride = step; routes - fails > step; stride *= 2) {
    const routed = await attempt(width);
    if (routed === undefined) fails = width;
    else [best, routes] = [routed, width];
    const middle = fails + step * Math.floor((routes - fails) / (2 * step));
    width = routed === undefined ? Math.min(middle, width + stride) : Math.max(middle, width - stride);
  }
  return best;
}
