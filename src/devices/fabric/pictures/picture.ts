/** A fabric as the views see it. */

import type { TileId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { sitesOf } from '../../../core/picture/parts.ts';
import type { Blocks, Label, Picture } from '../../../core/picture/picture.ts';
import { BLOCK, centreOf, linesAlong } from '../../../core/picture/shapes.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { Fabric } from '../fabric.ts';
import { Fields } from '../fields.ts';
import type { PadId } from '../floorplan.ts';
import { Floorplan } from '../floorplan.ts';
import { FrameLayout } from '../frames.ts';
import { NodeNumbering } from '../nodes.ts';
import { RoutingGraph } from '../routing-graph.ts';
import { Wires } from '../wires.ts';
import { fabricChannels } from './channels.ts';
import { crossbarPitch, elementBox, lanePath, pinRow, sourceColumn } from './cluster-geometry.ts';
import { fieldsOfNode, nodeOfField } from './field-roles.ts';
import { fabricFrames } from './frames.ts';
import { OUTWARDS, PAD_DEPTH, padBox, padSide, pinPoint } from './geometry.ts';
import { fabricWords } from './words.ts';

/** The height of a pad's name, in tiles. */
const NAME_HEIGHT = 0.045;

function padLabel(fabric: Fabric, pad: PadId): Label {
  const { padsPerTile } = fabric.architecture;
  const [outX, outY] = OUTWARDS[padSide(fabric, pad)];
  const [x, y] = centreOf(padBox(fabric, pad));
  const half = NAME_HEIGHT / 2;
  if (outY === 0) {
    const near = x - outX * (PAD_DEPTH / 2 + half);
    const far = near - outX * BLOCK;
    return { box: [Math.min(near, far), y - half, Math.max(near, far), y + half], align: outX > 0 ? 'right' : 'left' };
  }
  // Above and below the chip the names form a stair, each at the end of a leader.
  const step =
    y - outY * (PAD_DEPTH / 2 + ((BLOCK - half) * (padsPerTile - (pad % padsPerTile))) / Math.max(10, padsPerTile));
  return {
    box: [x + half / 3, step - half, x + 0.45, step + half],
    align: 'left',
    leader: [x, y - (outY * PAD_DEPTH) / 2, x, step],
  };
}

function fabricBlocks(fabric: Fabric): Blocks {
  const { floorplan, graph, architecture } = fabric;
  const { siteCount } = floorplan;
  const pinsOf = (tile: TileId): NodeId[] =>
    floorplan.clusterAt[tile] === NONE
      ? []
      : sitesOf(floorplan, tile).flatMap((site) => upTo(architecture.lutSize).map((pin) => graph.inputOf(site, pin)));
  return {
    // The outer half of the pad ring is empty, but for names. A thin margin stays, at any size.
    crop: 0.55 - floorplan.side / 80,
    crossbarPitch: crossbarPitch(architecture),
    siteBox: (site, open) => (site < siteCount ? elementBox(fabric, site, open) : padBox(fabric, site - siteCount)),
    labelOf: (site) => padLabel(fabric, site - siteCount),
    sourcesOf: (tile) =>
      pinsOf(tile)
        .slice(0, 1)
        .flatMap((pin) => upTo(graph.faninCount(pin)).map((at) => graph.driverAt(pin, at + 1))),
    pinsOf,
    columnOf: (source) => sourceColumn(fabric, source),
    rowOf: (pin) =>
      pin < graph.routedCount
        ? undefined
        : pinRow(fabric, graph.siteOf[pin], (pin - graph.routedCount) % architecture.lutSize),
    laneOf: (node, to) =>
      graph.nodes.kindOf(node) === 'inputPad' ? [] : linesAlong(lanePath(fabric, node, to === 'column' ? to : 'pin')),
    entryPoint: (node) => pinPoint(fabric, node),
  };
}

export function fabricPicture(fabric: Fabric): Picture {
  return {
    device: fabric,
    data: fabric,
    channels: fabricChannels(fabric),
    blocks: fabricBlocks(fabric),
    frames: fabricFrames(fabric),
    words: fabricWords(fabric),
    nodeOfField: (field) => nodeOfField(fabric, field),
    fieldsOfNode: (node) => fieldsOfNode(fabric, node),
    tileOfBit: (field) => fabric.fields.tile[field],
  };
}

/** A fabric that comes from a worker has its arrays and has lost its methods. Building it again would stall the page. */
export function revivePicture(data: object): Picture {
  const fabric = data as Fabric;
  for (const [part, { prototype }] of [
    [fabric, Fabric],
    [fabric.fields, Fields],
    [fabric.floorplan, Floorplan],
    [fabric.layout, FrameLayout],
    [fabric.graph, RoutingGraph],
    [fabric.graph.nodes, NodeNumbering],
    [fabric.graph.wires, Wires],
  ] as const) {
    Object.setPrototypeOf(part, prototype);
  }
  return fabricPicture(fabric);
}
