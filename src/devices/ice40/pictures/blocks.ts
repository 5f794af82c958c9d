/** The inside of a tile. Its crossbar has a column for each local track and a row for each pin; its sites are on the right. */

import type { SiteId, TileId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { PAD } from '../../../core/netlist/netlist.ts';
import { sitesOf } from '../../../core/picture/parts.ts';
import type { Blocks } from '../../../core/picture/picture.ts';
import { BLOCK, blockBox, centreOf, type Point, type Shape } from '../../../core/picture/shapes.ts';
import { membersOf } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import { CELLS_PER_TILE, LUT_SIZE } from '../chip/logic-cell.ts';
import type { Drawn } from './drawn.ts';

const [CLOSED_RIM, OPEN_RIM] = [0.035, 0.025];
const CROSSBAR_WIDTH = 0.22;
const SITE_LEFT = OPEN_RIM + CROSSBAR_WIDTH + 0.015;
/** Below a tile's logic cells: the rows of the pins that they share. */
const SHARED_HEIGHT = 0.03;
/** The share of a site's row that is the gap to the next. */
const ROW_GAP = 0.16;
/** Between a block and its channels, where signals fan in and out. */
const APRON = 0.045;
const MOST_SOURCES = 36;
const NAME_HEIGHT = 0.1;
/** The tiles that a hard block reaches over, upwards from its own. */
const TILES_OF_BLOCK: Readonly<Record<string, number>> = { ram: 2, mac16: 4 };

export interface Ice40Blocks extends Blocks {
  /** Where an output leaves its block. */
  exitPoint(output: NodeId): Point;
}

export function ice40Blocks({ device, sites, localTracks, pins, placeInTile }: Drawn): Ice40Blocks {
  const { floorplan, graph } = device;
  const countOf = ({ start }: Drawn['pins'], tile: TileId): number => start[tile + 1] - start[tile];
  const isIn = ({ start, members }: Drawn['pins'], node: NodeId): boolean =>
    placeInTile[node] < countOf({ start, members }, graph.tileOf[node]) &&
    members[start[graph.tileOf[node]] + placeInTile[node]] === node;

  const siteBox = (site: SiteId, open: number): Shape => {
    const tile = floorplan.siteTile[site];
    const [left, top, right, bottom] = blockBox(device, tile);
    const mix = (closed: number, opened: number): number => closed + open * (opened - closed);
    const rim = mix(CLOSED_RIM, OPEN_RIM);
    const [x0, x1] = [left + mix(CLOSED_RIM, SITE_LEFT), right - rim];
    const isElement = site < floorplan.siteCount;
    const tiles = TILES_OF_BLOCK[sites[site].type.kind];
    if (tiles !== undefined) return [x0, top + rim - (tiles - 1), x1, bottom - rim];
    const among = isElement ? undefined : sitesOf(floorplan, tile);
    const count = among?.length ?? CELLS_PER_TILE;
    // Slots count upwards, as carries run.
    const row = count - 1 - (among?.indexOf(site) ?? floorplan.siteSlot[site]);
    const pitch = (BLOCK - 2 * rim - (isElement ? open * SHARED_HEIGHT : 0)) / count;
    const gap = Math.min(0.012, (ROW_GAP * pitch) / 2);
    return [x0, top + rim + pitch * row + gap, x1, top + rim + pitch * (row + 1) - gap];
  };

  const columnOf = (source: NodeId): Shape | undefined => {
    if (!isIn(localTracks, source)) return undefined;
    const tile = graph.tileOf[source];
    const [left, top, , bottom] = blockBox(device, tile);
    const x = left + OPEN_RIM + (CROSSBAR_WIDTH * (placeInTile[source] + 0.5)) / countOf(localTracks, tile);
    return [x, top + OPEN_RIM, x, bottom - OPEN_RIM];
  };

  const rowOf = (pin: NodeId): Shape | undefined => {
    if (!isIn(pins, pin)) return undefined;
    const tile = graph.tileOf[pin];
    const [left, top, , bottom] = blockBox(device, tile);
    const [place, count] = [placeInTile[pin], countOf(pins, tile)];
    const at = (from: number, to: number, index: number, of: number): Shape => {
      const y = from + ((to - from) * (index + 0.5)) / of;
      return [left + OPEN_RIM, y, left + SITE_LEFT, y];
    };
    if (floorplan.clusterAt[tile] === NONE) return at(top + OPEN_RIM, bottom - OPEN_RIM, count - 1 - place, count);
    const lutPins = CELLS_PER_TILE * LUT_SIZE;
    if (place >= lutPins)
      return at(bottom - OPEN_RIM - SHARED_HEIGHT, bottom - OPEN_RIM, place - lutPins, count - lutPins);
    const [, y0, , y1] = siteBox(floorplan.siteAt(tile, Math.floor(place / LUT_SIZE)), 1);
    return at(y0, y1, place % LUT_SIZE, LUT_SIZE);
  };

  const entryPoint = (node: NodeId): Point => {
    const tile = graph.tileOf[node];
    const [left, top] = blockBox(device, tile);
    const column = columnOf(node);
    if (column === undefined) {
      const [site, row] = [graph.siteOf[node], rowOf(node)];
      if (row !== undefined || site === NONE) return [left, row?.[1] ?? top + BLOCK];
      const [, y0, x1, y1] = siteBox(site, 1);
      return [x1, (y0 + y1) / 2];
    }
    return [column[0], top - (APRON * (placeInTile[node] + 0.5)) / countOf(localTracks, tile)];
  };

  /** A hard block's outputs leave by the tiles that have them. */
  const exitPoint = (output: NodeId): Point => {
    const [site, tile] = [graph.siteOf[output], graph.tileOf[output]];
    const [, top, right] = blockBox(device, tile);
    const isOwn = site !== NONE && floorplan.siteKind[site] <= PAD;
    const share = (((isOwn ? floorplan.siteSlot[site] : output) % CELLS_PER_TILE) + 0.5) / CELLS_PER_TILE;
    return [right + APRON * share, isOwn ? centreOf(siteBox(site, 1))[1] : top + BLOCK * share];
  };

  return {
    // The ring's channels lie outside the tiles.
    crop: -0.3,
    crossbarPitch: CROSSBAR_WIDTH / MOST_SOURCES,
    siteBox,
    labelOf(site, open) {
      const [x0, y0, x1, y1] = siteBox(site, open);
      const half = Math.min(NAME_HEIGHT * (1 - 0.6 * open), 0.8 * (y1 - y0)) / 2;
      return {
        box: [x0 + 0.01, (y0 + y1) / 2 - half, x1 - 0.01, (y0 + y1) / 2 + half],
        align: 'center',
        hasPlate: true,
      };
    },
    sourcesOf: (tile) => [...membersOf(localTracks, tile)],
    pinsOf: (tile) => [...membersOf(pins, tile)],
    columnOf,
    rowOf,
    laneOf(node, to) {
      if (to === 'column') return [[...entryPoint(node), entryPoint(node)[0], (columnOf(node) as Shape)[1]]];
      if (node >= graph.firstWire) return [];
      const [x, y] = exitPoint(node);
      return [[blockBox(device, graph.tileOf[node])[2] - OPEN_RIM, y, x, y]];
    },
    entryPoint,
    exitPoint,
  };
}
