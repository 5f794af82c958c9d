/**
 * The wires between two tiles as a function of their distance, found by routing on an empty fabric: section 3.1
 * of Marquardt, Betz and Rose, "Timing-Driven Placement for FPGAs", 2000.
 */

import { Congestion } from '../../core/route/congestion.ts';
import { PathSearch } from '../../core/route/path-search.ts';
import { RouteTree } from '../../core/route/route-tree.ts';
import { NONE } from '../../core/support/id.ts';
import { upTo } from '../../core/support/up-to.ts';
import { type Architecture, widthStep } from './architecture.ts';
import type { Floorplan } from './floorplan.ts';
import { lookaheadOf } from './lookahead.ts';
import { RoutingGraph } from './routing-graph.ts';

/** The profile has its own width, so that a placement does not depend on the width it is routed at. */
const TRACKS_PER_STAGGER = 4;
/** The source keeps away from the edge, where more wires start than anywhere else. */
const SOURCE_AT = 2;

const profiles = new WeakMap<Architecture, Int32Array>();

/** By `offsetBetween` two tiles. Past the nearest tiles the pattern repeats. */
export function leastWires({ architecture, side }: Floorplan): Float64Array {
  const { wireLength } = architecture;
  const reach = wireLength + 3;
  const profile = profiles.get(architecture) ?? routeProfile(architecture, reach);
  profiles.set(architecture, profile);
  const extraWires = (distance: number): number => Math.max(0, Math.ceil((distance - reach + 1) / wireLength));
  return new Float64Array(side * side).map((_, at) => {
    const [across, up] = [Math.floor(at / side), at % side];
    const [nearAcross, nearUp] = [across - wireLength * extraWires(across), up - wireLength * extraWires(up)];
    return profile[nearAcross * reach + nearUp] + extraWires(across) + extraWires(up);
  });
}

function routeProfile(architecture: Architecture, reach: number): Int32Array {
  const channelWidth = Math.max(TRACKS_PER_STAGGER * architecture.wireLength, 12) * widthStep(architecture);
  const graph = new RoutingGraph({ architecture, grid: reach + SOURCE_AT, channelWidth });
  const { floorplan } = graph;
  const tree = new RouteTree(graph);
  const search = new PathSearch({ graph, lookahead: lookaheadOf(graph) }, new Congestion(graph), tree, {
    astarFactor: 1,
  });
  search.sources = upTo(architecture.clusterSize).map((slot) =>
    graph.outputOf(floorplan.siteAt(floorplan.tileAt(SOURCE_AT, SOURCE_AT), slot)),
  );
  return new Int32Array(reach * reach).map((_, at) => {
    // Two pads of one tile are joined by the wire beside it.
    if (at === 0) return 1;
    const [across, up] = [Math.floor(at / reach), at % reach];
    const tile = floorplan.tileAt(SOURCE_AT + across, SOURCE_AT + up);
    search.ends.enter(tile);
    const isReached = search.connect(NONE, 1);
    const wires = isReached ? tree.size - 2 : across + up + 1;
    tree.store();
    return wires;
  });
}
