/** Clusters, pads and hard blocks. From afar a cluster is a gauge of its elements' tones; nearer, each element is a row. */

import type { SiteId } from '../../../core/device/site-grid.ts';
import { PAD } from '../../../core/netlist/netlist.ts';
import { TONES } from '../../../core/picture/painting.ts';
import { sitesOf } from '../../../core/picture/parts.ts';
import { BLOCK, blockBox, type Shape, tilesIn } from '../../../core/picture/shapes.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import type { Brush } from './brush.ts';
import { drawCrossbar, drawElement } from './draw-cluster.ts';
import { type Look, opennessAt } from './look.ts';

const LEAST_ROW_PIXELS = 2.6;
/** No name could be read on smaller tiles. */
const LEAST_TILE_PIXELS_FOR_NAMES = 40;

export function drawBlocks(brush: Brush, look: Look): void {
  const { picture, painting, blockColours } = look;
  const { device, blocks } = picture;
  const { floorplan, graph } = device;
  const tiles = tilesIn(floorplan, brush.view);
  const clusters = tiles.map((tile) => floorplan.clusterAt[tile]).filter((cluster) => cluster >= 0);
  const open = opennessAt(picture, brush.scale);
  const isFar = (brush.scale * BLOCK) / floorplan.technology.clusterSize < LEAST_ROW_PIXELS;
  const grounds = tiles.filter((tile) =>
    floorplan.clusterAt[tile] === NONE ? blocks.pinsOf(tile).length > 0 : !isFar,
  );
  brush.dip('block');
  for (const tile of grounds) brush.rounded(blockBox(device, tile), Math.min(10, brush.scale / 50));
  if (isFar) {
    drawGauges(brush, look, clusters);
    drawOtherSites(brush, look, open);
    return;
  }
  if (open > 0) for (const tile of grounds) drawCrossbar(brush, look, tile, open);
  drawOtherSites(brush, look, open);
  const sites = clusters.flatMap((cluster) => sitesOf(floorplan, floorplan.tileOfCluster[cluster]));
  for (let tone = 0; tone < TONES; tone++) {
    // An open element is a pale ground for its bits.
    brush.dip(blockColours[tone] ?? 'slot', blockColours[tone] ? 1 - 0.78 * open : 1);
    for (const site of sites)
      if (painting.toneOf[graph.outputOf(site)] === tone)
        brush.rounded(blocks.siteBox(site, open), Math.min(4, brush.scale / 140));
  }
  if (open > 0)
    for (const site of sites) if (brush.sees(blocks.siteBox(site, 1))) drawElement(brush, look, site, open ** 4);
}

function drawGauges(
  brush: Brush,
  { picture: { device }, painting, blockColours }: Look,
  clusters: readonly number[],
): void {
  const row = BLOCK / device.floorplan.technology.clusterSize;
  for (let tone = 0; tone < TONES; tone++) {
    brush.dip(blockColours[tone] ?? 'slot');
    for (const cluster of clusters) {
      const count = painting.perCluster[TONES * cluster + tone];
      if (count === 0) continue;
      let [x0, top, x1] = blockBox(device, device.floorplan.tileOfCluster[cluster]);
      for (let above = 0; above < tone; above++) top += row * painting.perCluster[TONES * cluster + above];
      brush.box([x0, top, x1, top + row * count]);
    }
  }
}

/** Each has the highest tone of its pins. */
function drawOtherSites(brush: Brush, look: Look, open: number): void {
  const { picture, painting, blockColours } = look;
  const { floorplan, graph } = picture.device;
  const boxesByTone = upTo(TONES).map((): Shape[] => []);
  for (let site = floorplan.siteCount; site < floorplan.siteKind.length; site++) {
    const box = picture.blocks.siteBox(site, open);
    if (!brush.sees(box)) continue;
    let tone = 0;
    for (const { start, members } of [graph.siteOutputs, graph.siteInputs])
      for (let at = start[site]; at < start[site + 1]; at++) tone = Math.max(tone, painting.toneOf[members[at]] ?? 0);
    boxesByTone[tone].push(box);
  }
  for (const [tone, boxes] of boxesByTone.entries()) {
    brush.dip(blockColours[tone] ?? 'slot');
    for (const box of boxes) brush.rounded(box, Math.min(4, brush.scale / 140));
  }
  if (brush.scale < LEAST_TILE_PIXELS_FOR_NAMES) return;
  for (const tile of tilesIn(floorplan, brush.view))
    if (floorplan.clusterAt[tile] === NONE)
      for (const site of sitesOf(floorplan, tile)) drawLabel(brush, look, site, open);
}

function drawLabel(brush: Brush, { picture, designs }: Look, site: SiteId, open: number): void {
  const { graph, floorplan } = picture.device;
  const isPad = floorplan.siteKind[site] === PAD;
  const names = isPad
    ? designs.map(
        (design) =>
          design.outputNames.get(graph.inputOf(site, picture.device.padPin ?? 0)) ?? design.names[graph.outputOf(site)],
      )
    : [floorplan.technology.siteTypes[floorplan.siteKind[site]].name];
  const label = names.some(Boolean) ? picture.blocks.labelOf(site, open) : undefined;
  if (label === undefined || brush.scale * (label.box[3] - label.box[1]) < 10) return;
  if (label.leader) brush.dip('edge').rule(label.leader, 1);
  if (label.hasPlate) brush.dip('surface', 0.85).rounded(label.box, 3);
  brush.dip('text').text([...new Set(names)].map((name) => name || '–').join(' → '), label.box, label.align);
}
