/** Every switch of the die, with the bits that turn it on, and the extent of every wire. */
import type { SiteGrid } from '../../../core/device/site-grid.ts';
import { type NodeId, SwitchGraph, type SwitchType } from '../../../core/device/switch-graph.ts';
import type { Groups } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import { bitAddresses, bitInBank } from '../chip/bit-addresses.ts';
import { type Chipdb, type Multiplexer, patternOf } from '../chip/chipdb.ts';
import type { Tile } from '../chip/dies.ts';
import { tilesOfWires } from '../chip/wire-tiles.ts';
import { deviceTile } from './floorplan.ts';
import type { Nodes } from './nodes.ts';
import { delayNs, type Grade } from './technology.ts';

export interface Switches {
  readonly graph: SwitchGraph;
  /** For each node, the `BitId`s of its multiplexers, one after another. */
  readonly bits: Groups;
  /** Those of the router's look-ahead. */
  readonly box: Int16Array;
  readonly shape: Uint8Array;
}

/** Wires that the router's estimate tells apart. The first is any other; `tiles` is what one counts in a wirelength. */
const SHAPES = [
  { name: /^$/, tiles: 0 },
  { name: /^local_|^carry_in/, tiles: 0 },
  { name: /^glb2local/, tiles: 0 },
  { name: /^glb_netwk/, tiles: 0 },
  { name: /^sp4_h|^span4_horz/, tiles: 4 },
  { name: /^sp4_(r_)?v|^span4_vert/, tiles: 4 },
  { name: /^sp12_h|^span12_horz/, tiles: 12 },
  { name: /^sp12_v|^span12_vert/, tiles: 12 },
];

function extentsOf(chipdb: Chipdb, { firstWire, firstPin, count, wireOfNode }: Nodes) {
  const { die, wireNames, wireName, wireTile } = chipdb;
  const tiles = tilesOfWires(chipdb);
  const shapeOfName = wireNames.map((name) =>
    Math.max(
      0,
      SHAPES.findIndex((shape) => shape.name.test(name)),
    ),
  );
  const [box, shape, span] = [new Int16Array(4 * firstPin), new Uint8Array(firstPin), new Uint16Array(count)];
  for (let node = firstWire; node < firstPin; node++) {
    const wire = wireOfNode[node];
    const { start, members } = tiles;
    const first = die.tiles[start[wire] < start[wire + 1] ? members[start[wire]] : wireTile[wire]];
    let { x: left, x: right, y: bottom, y: top } = first;
    for (let at = start[wire] + 1; at < start[wire + 1]; at++) {
      const { x, y } = die.tiles[members[at]];
      left = Math.min(left, x);
      right = Math.max(right, x);
      bottom = Math.min(bottom, y);
      top = Math.max(top, y);
    }
    box[4 * node] = left;
    box[4 * node + 1] = right;
    box[4 * node + 2] = bottom;
    box[4 * node + 3] = top;
    shape[node] = shapeOfName[wireName[wire]];
    span[node] = Math.min(SHAPES[shape[node]].tiles, Math.max(right - left, top - bottom));
  }
  return { box, shape, span };
}

function eachMultiplexer(
  chipdb: Chipdb,
  { nodeOfWire }: Nodes,
  visit: (node: NodeId, multiplexer: Multiplexer, tile: Tile) => void,
): void {
  for (const tile of chipdb.die.tiles) {
    for (const multiplexer of patternOf(chipdb, tile).multiplexers) {
      const wire = chipdb.slotWires[tile.id][multiplexer.slot];
      if (wire !== NONE) visit(nodeOfWire[wire], multiplexer, tile);
    }
  }
}

function runningTotals(counts: Int32Array): Int32Array {
  const totals = new Int32Array(counts.length + 1);
  for (let i = 0; i < counts.length; i++) totals[i + 1] = totals[i] + counts[i];
  return totals;
}

/** A global net has one bit. At 0 its buffer drives it; at 1 its pad does, or the PLL or oscillator in the pad's place. */
export function switchesOf(chipdb: Chipdb, floorplan: SiteGrid, nodes: Nodes, grade: Grade): Switches {
  const { die, slotWires, globals } = chipdb;
  const { count, nodeOfWire, links } = nodes;
  const globalOf = new Map(globals.map((net) => [nodeOfWire[net.wire], net]));
  const [switchCounts, bitCounts] = [new Int32Array(count), new Int32Array(count)];
  for (const { to } of links) switchCounts[to]++;
  for (const node of globalOf.keys()) bitCounts[node]++;
  eachMultiplexer(chipdb, nodes, (node, { bits, inputs }, tile) => {
    bitCounts[node] += bits.length;
    for (const { slot } of inputs) if (slotWires[tile.id][slot] !== NONE) switchCounts[node]++;
  });

  const [faninStart, bitStart] = [runningTotals(switchCounts), runningTotals(bitCounts)];
  const [faninEnd, bitEnd] = [faninStart.slice(0, count), bitStart.slice(0, count)];
  const [fanin, switchType] = [new Int32Array(faninStart[count]), new Uint16Array(faninStart[count])];
  const bits = new Int32Array(bitStart[count]);
  const tileOf = nodes.tileOf.slice();
  const switchTypes: SwitchType[] = [];
  const typeOfKey = new Map<number, number>();
  const typeOf = (ns: number, pattern: number, shift: number): number => {
    const key = (Math.round(1000 * ns) * 32 + pattern) * 256 + shift;
    let type = typeOfKey.get(key);
    if (type === undefined) {
      type = switchTypes.push({ delayNs: ns, pattern, shift }) - 1;
      typeOfKey.set(key, type);
    }
    return type;
  };
  const addSwitch = (from: NodeId, to: NodeId, type: number): void => {
    switchType[faninEnd[to]] = type;
    fanin[faninEnd[to]++] = from;
  };

  const { bitsOfTile } = bitAddresses(die);
  // Tiles of a kind share their multiplexers. By the shift, and then by the input.
  const typesOf = new Map<Multiplexer, number[][]>();
  eachMultiplexer(chipdb, nodes, (node, multiplexer, tile) => {
    const shift = bitEnd[node] - bitStart[node];
    for (const bit of multiplexer.bits) bits[bitEnd[node]++] = bitsOfTile[tile.id][bit];
    tileOf[node] = deviceTile(die, tile);
    if (!typesOf.has(multiplexer)) typesOf.set(multiplexer, []);
    const byShift = typesOf.get(multiplexer) as number[][];
    byShift[shift] ??= multiplexer.inputs.map((input) => typeOf(delayNs(grade, input), input.value, shift));
    const [{ inputs }, types, wires] = [multiplexer, byShift[shift], slotWires[tile.id]];
    for (let i = 0; i < inputs.length; i++) {
      const source = wires[inputs[i].slot];
      if (source !== NONE) addSwitch(nodeOfWire[source], node, types[i]);
    }
  });
  for (const [node, { padBit }] of globalOf) bits[bitEnd[node]++] = bitInBank(die, padBit);
  const buffers = new Set(
    globals.map(({ buffer }) => {
      const { tile, z } = chipdb.sites[buffer];
      return nodes.siteOutputs.members[nodes.siteOutputs.start[floorplan.siteAt(deviceTile(die, tile), z)]];
    }),
  );
  for (const { from, to } of links) addSwitch(from, to, typeOf(0, globalOf.has(to) && !buffers.has(from) ? 1 : 0, 0));

  const { box, shape, span } = extentsOf(chipdb, nodes);
  const graph = new SwitchGraph({
    ...nodes,
    floorplan,
    routedCount: count,
    faninStart,
    faninEnd,
    fanin,
    switchType,
    switchTypes,
    tileOf,
    span,
  });
  return { graph, bits: { start: bitStart, members: bits }, box, shape };
}
