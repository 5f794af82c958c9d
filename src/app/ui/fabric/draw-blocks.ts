/** Clusters and pads. From afar a cluster is a gauge of its elements' tones; nearer, each element is a row. */
import { elementBox } from '../../../devices/fabric/pictures/cluster-geometry.ts';
import {
  BLOCK,
  blockBox,
  centreOf,
  OUTWARDS,
  PAD_DEPTH,
  padBox,
  padSide,
} from '../../../devices/fabric/pictures/geometry.ts';
import { TONES } from '../../../devices/fabric/pictures/painting.ts';
import type { Brush } from './brush.ts';
import { drawCrossbar, drawElement } from './draw-cluster.ts';
import { type Look, opennessAt } from './look.ts';

const LEAST_ROW_PIXELS = 2.6;
/** The height of a pad's name, in tiles. */
const NAME_HEIGHT = 0.045;

export function drawBlocks(brush: Brush, look: Look): void {
  const { fabric, painting, blockColours } = look;
  const { floorplan, architecture } = fabric;
  const tiles = brush.tilesInView(floorplan);
  const clusters = tiles.map((tile) => floorplan.clusterAt[tile]).filter((cluster) => cluster >= 0);
  const run = (group: number, length: number): number[] => Array.from({ length }, (_, slot) => group * length + slot);
  drawPads(
    brush,
    look,
    tiles.flatMap((tile) =>
      floorplan.ringPositionAt[tile] < 0 ? [] : run(floorplan.ringPositionAt[tile], architecture.padsPerTile),
    ),
  );
  if ((brush.scale * BLOCK) / architecture.clusterSize < LEAST_ROW_PIXELS) {
    drawGauges(brush, look, clusters);
    return;
  }
  brush.dip('block');
  for (const cluster of clusters)
    brush.rounded(blockBox(fabric, floorplan.tileOfCluster[cluster]), Math.min(10, brush.scale / 50));
  const open = opennessAt(fabric, brush.scale);
  if (open > 0) for (const cluster of clusters) drawCrossbar(brush, look, cluster, open);
  const sites = clusters.flatMap((cluster) => run(cluster, architecture.clusterSize));
  for (let tone = 0; tone < TONES; tone++) {
    // An open element is a pale ground for its bits.
    brush.dip(blockColours[tone] ?? 'slot', blockColours[tone] ? 1 - 0.78 * open : 1);
    for (const site of sites)
      if (painting.toneOf[site] === tone) brush.rounded(elementBox(fabric, site, open), Math.min(4, brush.scale / 140));
  }
  if (open > 0)
    for (const site of sites) if (brush.sees(elementBox(fabric, site))) drawElement(brush, look, site, open ** 4);
}

function drawGauges(brush: Brush, { fabric, painting, blockColours }: Look, clusters: readonly number[]): void {
  const row = BLOCK / fabric.architecture.clusterSize;
  for (let tone = 0; tone < TONES; tone++) {
    brush.dip(blockColours[tone] ?? 'slot');
    for (const cluster of clusters) {
      const count = painting.perCluster[TONES * cluster + tone];
      if (count === 0) continue;
      let [x0, top, x1] = blockBox(fabric, fabric.floorplan.tileOfCluster[cluster]);
      for (let above = 0; above < tone; above++) top += row * painting.perCluster[TONES * cluster + above];
      brush.box([x0, top, x1, top + row * count]);
    }
  }
}

function drawPads(brush: Brush, { fabric, painting, blockColours, designs }: Look, pads: readonly number[]): void {
  const { nodes } = fabric.graph;
  for (let tone = 0; tone < TONES; tone++) {
    brush.dip(blockColours[tone] ?? 'slot');
    for (const pad of pads) {
      if (Math.max(painting.toneOf[nodes.ofInputPad(pad)], painting.toneOf[nodes.ofOutputPad(pad)]) !== tone) continue;
      brush.rounded(padBox(fabric, pad), Math.min(4, brush.scale / 140));
    }
  }
  if (brush.scale * NAME_HEIGHT < 10) return;
  const { padsPerTile } = fabric.architecture;
  for (const pad of pads) {
    const names = designs.map((design) => design.outputNames.get(pad) ?? design.names[nodes.ofInputPad(pad)]);
    if (!names.some(Boolean)) continue;
    const words = [...new Set(names)].map((name) => name || '–').join(' → ');
    const [outX, outY] = OUTWARDS[padSide(fabric, pad)];
    const [x, y] = centreOf(padBox(fabric, pad));
    const half = NAME_HEIGHT / 2;
    if (outY === 0) {
      const near = x - outX * (PAD_DEPTH / 2 + half);
      const far = near - outX * BLOCK;
      brush
        .dip('text')
        .text(words, [Math.min(near, far), y - half, Math.max(near, far), y + half], outX > 0 ? 'right' : 'left');
    } else {
      // Above and below the chip the names form a stair, each at the end of a leader.
      const step =
        y - outY * (PAD_DEPTH / 2 + ((BLOCK - half) * (padsPerTile - (pad % padsPerTile))) / Math.max(10, padsPerTile));
      brush.dip('edge').rule([x, y - (outY * PAD_DEPTH) / 2, x, step], 1);
      brush.dip('text').text(words, [x + half / 3, step - half, x + 0.45, step + half], 'left');
    }
  }
}
