/**
 * Lays the span wires on tracks. A level channel runs above each tile and an upright one on its left; the pad tiles' own
 * wires form a ring outside. The chip's data does not say where its metal lies, so this is a plan and not a layout.
 */
import { TRACKS } from '../../../core/picture/shapes.ts';
import { membersOf } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Chipdb, WireId } from '../chip/chipdb.ts';
import { tilesOfWires } from '../chip/wire-tiles.ts';

export const [LEVEL, UPRIGHT] = [0, 1];

/** A straight piece of a wire, which has one or, round a corner of the ring, two. Rows count from the top. */
export interface Run {
  readonly axis: number;
  /** The line between tiles that it follows, and the first and last tile beside it. */
  readonly channel: number;
  readonly low: number;
  readonly high: number;
  readonly track: number;
}

const FIELDS = 5;

export interface TrackPlan {
  readonly tracks: number;
  /** A wire's runs are `start[wire]` up to `start[wire + 1]`. */
  readonly start: Int32Array;
  readonly runs: Int16Array;
}

export function runsOf({ start, runs }: TrackPlan, wire: WireId): Run[] {
  const found: Run[] = [];
  for (let at = FIELDS * start[wire]; at < FIELDS * start[wire + 1]; at += FIELDS)
    found.push({ axis: runs[at], channel: runs[at + 1], low: runs[at + 2], high: runs[at + 3], track: runs[at + 4] });
  return found;
}

export const acrossOf = ({ tracks }: TrackPlan, { channel, track }: Run): number =>
  channel + TRACKS * ((track + 0.5) / tracks - 0.5);

const SPAN = /^(?:sp|span)(4|12)_/;
const RING = /^span4_(vert_[tb]|horz_[lr])_/;

export function planTracks(chipdb: Chipdb): TrackPlan {
  const { die, wireCount, wireNames, wireName, wireTile } = chipdb;
  const { width, height, tiles } = die;
  const tilesOf = tilesOfWires(chipdb);
  const start = new Int32Array(wireCount + 1);
  const all: (Omit<Run, 'track'> & { track: number; isLong: boolean })[] = [];
  const kinds = wireNames.map((name) => ({
    length: Number(SPAN.exec(name)?.[1] ?? 0),
    isRing: RING.test(name),
    isLevel: /_h_|horz/.test(name),
    // The name by which a tile knows the upright wires of its right neighbour.
    shift: Number(name.includes('_r_v_')),
  }));
  for (let wire = 0; wire < wireCount; start[++wire] = all.length) {
    const { length, isRing, isLevel, shift } = kinds[wireName[wire]];
    if (length === 0) continue;
    const home = tiles[wireTile[wire]];
    const own = membersOf(tilesOf, wire);
    let [left, right, top, bottom] = [home.x, home.x, height - 1 - home.y, height - 1 - home.y];
    let [end, side] = [NONE, NONE];
    for (let at = 0; at < own.length; at++) {
      const { x, y } = tiles[own[at]];
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, height - 1 - y);
      bottom = Math.max(bottom, height - 1 - y);
      if (y === 0 || y === height - 1) end = y === 0 ? height : 0;
      else side = x === 0 ? 0 : width;
    }
    const row = isRing ? end : isLevel ? height - 1 - home.y : NONE;
    const column = isRing ? side : isLevel ? NONE : home.x + shift;
    if (row !== NONE) all.push({ axis: LEVEL, channel: row, low: left, high: right, track: 0, isLong: length > 4 });
    if (column !== NONE)
      all.push({ axis: UPRIGHT, channel: column, low: top, high: bottom, track: 0, isLong: length > 4 });
  }

  // In each channel, the short wires and then the long ones take the first track that is free: the left-edge algorithm.
  let tracks = 0;
  for (const isLong of [false, true]) {
    const first = tracks;
    const lastUsed = new Map<number, number[]>();
    for (const run of all.filter((each) => each.isLong === isLong).sort((a, b) => a.low - b.low)) {
      const key = 2 * run.channel + run.axis;
      const ends = lastUsed.get(key) ?? [];
      lastUsed.set(key, ends);
      const free = ends.findIndex((end) => end < run.low);
      const track = free < 0 ? ends.length : free;
      ends[track] = run.high;
      run.track = first + track;
      tracks = Math.max(tracks, run.track + 1);
    }
  }
  const runs = new Int16Array(FIELDS * all.length);
  for (const [at, { axis, channel, low, high, track }] of all.entries())
    runs.set([axis, channel, low, high, track], FIELDS * at);
  return { tracks, start, runs };
}

/** The channel beside one tile, on a die of this height. */
export function segmentAt(height: number, axis: number, channel: number, along: number): number {
  const [x, row] = axis === LEVEL ? [along, channel] : [channel, along];
  return 2 * (x * (height + 1) + row) + axis;
}
