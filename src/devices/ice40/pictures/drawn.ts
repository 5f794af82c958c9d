/** All that a die's picture is made from. A worker works it out once, and hands it over. */

import type { TileId } from '../../../core/device/site-grid.ts';
import { PAD } from '../../../core/netlist/netlist.ts';
import type { ShownDevice } from '../../../core/picture/picture.ts';
import { type Groups, groupBy, membersOf } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import { type BitId, bitAddresses } from '../chip/bit-addresses.ts';
import type { Chipdb } from '../chip/chipdb.ts';
import type { Die } from '../chip/dies.ts';
import { LUT_SIZE } from '../chip/logic-cell.ts';
import { type Ice40Device, ice40Device } from '../device/device.ts';
import { deviceTile } from '../device/floorplan.ts';
import { planTracks, runsOf, segmentAt, type TrackPlan } from './tracks.ts';

export interface Drawn extends Pick<Ice40Device, 'chipdb' | 'sites' | 'nodeOfWire' | 'wireOfNode'> {
  readonly device: ShownDevice;
  readonly plan: TrackPlan;
  readonly wiresBySegment: Groups;
  /** By tile. In a logic tile the LUTs' pins come first, cell by cell. */
  readonly localTracks: Groups;
  readonly pins: Groups;
  /** By node: its place among those. */
  readonly placeInTile: Uint8Array;
}

const LOCAL_TRACK = /^(local_|glb2local)/;

const made = new WeakMap<Chipdb, { whole: Ice40Device; drawn: Drawn }>();

export function drawnOf(chipdb: Chipdb): { whole: Ice40Device; drawn: Drawn } {
  let known = made.get(chipdb);
  if (known === undefined) {
    const whole = ice40Device(chipdb);
    known = { whole, drawn: makeDrawn(whole) };
    made.set(chipdb, known);
  }
  return known;
}

function makeDrawn({ chipdb, sites, nodeOfWire, wireOfNode, floorplan, graph, fields, layout }: Ice40Device): Drawn {
  const plan = planTracks(chipdb);
  const isLocal = chipdb.wireNames.map((name) => LOCAL_TRACK.test(name));
  const { width, height, tileCount } = floorplan;
  const [segments, wires]: number[][] = [[], []];
  const trackTile = new Int32Array(graph.nodeCount).fill(NONE);
  const pinTile = trackTile.slice();
  for (let node = graph.firstWire; node < graph.nodeCount; node++) {
    if (wireOfNode[node] === NONE) continue;
    const runs = runsOf(plan, wireOfNode[node]);
    if (isLocal[chipdb.wireName[wireOfNode[node]]]) trackTile[node] = graph.tileOf[node];
    else if (runs.length === 0 && node >= graph.firstPin) pinTile[node] = graph.tileOf[node];
    for (const { axis, channel, low, high } of runs) {
      for (let along = low; along <= high; along++) {
        segments.push(segmentAt(height, axis, channel, along));
        wires.push(node);
      }
    }
  }
  const bySegment = groupBy(Int32Array.from(segments), 2 * (width + 1) * (height + 1));
  const localTracks = groupBy(trackTile, tileCount);
  const pins = groupBy(pinTile, tileCount);
  const orderOf = (pin: number): number => {
    const site = graph.siteOf[pin];
    if (site === NONE) return Number.MAX_SAFE_INTEGER;
    const place = membersOf(graph.siteInputs, site).indexOf(pin);
    return site < floorplan.siteCount && place < LUT_SIZE ? site * LUT_SIZE + place : graph.nodeCount + site;
  };
  const placeInTile = new Uint8Array(graph.nodeCount);
  for (let tile = 0; tile < tileCount; tile++) {
    membersOf(pins, tile).sort((a, b) => orderOf(a) - orderOf(b));
    for (const group of [localTracks, pins])
      for (const [place, node] of membersOf(group, tile).entries()) placeInTile[node] = place;
  }
  return {
    ...{ chipdb, plan, localTracks, pins, placeInTile, sites, nodeOfWire, wireOfNode },
    device: { floorplan, graph, fields, layout, padPin: floorplan.technology.siteTypes[PAD].inputs.indexOf('D_OUT_0') },
    wiresBySegment: { start: bySegment.start, members: bySegment.members.map((at) => wires[at]) },
  };
}

/** An extra bit, which is in no tile, counts under a corner. */
export function tileAtBit(die: Die, bit: BitId): TileId {
  return deviceTile(die, die.tiles[Math.max(0, bitAddresses(die).tileOfBit[bit])]);
}
