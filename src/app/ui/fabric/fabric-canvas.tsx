import { type ReactNode, useCallback } from 'react';
import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import { tableCells } from '../../../devices/fabric/pictures/cluster-geometry.ts';
import { centreOf, padAt, type Shape } from '../../../devices/fabric/pictures/geometry.ts';
import { nameAt } from '../../../devices/fabric/pictures/nets.ts';
import { type Found, partAt } from '../../../devices/fabric/pictures/places.ts';
import { fieldBitName, fieldTitle, nodeTitle, settingOf, tileName } from '../../../flow/presentation/fabric-words.ts';
import type { Framing } from '../camera.ts';
import type { Surface } from '../use-canvas.ts';
import { type Spot, type Viewport, ZoomCanvas, type ZoomCanvasProps } from '../zoom-canvas.tsx';
import { Brush } from './brush.ts';
import { drawBlocks } from './draw-blocks.ts';
import type { Overlay } from './draw-overlays.ts';
import { drawRouting } from './draw-routing.ts';
import { type Look, opennessAt } from './look.ts';
import './fabric.css';

export interface FabricCanvasProps
  extends Pick<ZoomCanvasProps, 'summary' | 'camera' | 'className' | 'tools' | 'children'> {
  readonly look: Look;
  /** Memoize these. */
  readonly overlays?: readonly Overlay[];
  readonly underlay?: Overlay;
  /** Pales the fabric, for the overlays to stand out. */
  readonly faded?: boolean;
  /** More words for the line under the canvas. */
  readonly remark?: (found: Found) => string | undefined;
  readonly onPick?: (found: Found | undefined, keys: { shiftKey: boolean }) => void;
}

const REACH_PIXELS = 5;
const FADED = 0.38;
/** The outer half of the pad ring is empty, but for names. A thin margin stays, at any size. */
const cropOf = (side: number): number => 0.55 - side / 80;
/** At the deepest zoom, this many of a table's cells span the canvas. */
const CELLS_ACROSS = 7;

function maxZoomOf(fabric: Fabric): number {
  const [[x0, y0, x1, y1]] = tableCells(fabric, 0);
  return fabric.floorplan.side / Math.min(0.2, CELLS_ACROSS * Math.min(x1 - x0, y1 - y0));
}

/** The framing that shows a box with some room round it, and at least `leastTiles` of the chip. */
export function framingOf({ floorplan: { side } }: Fabric, box: Shape, leastTiles: number): Framing {
  const [x, y] = centreOf(box);
  const zoom = (side - 2 * cropOf(side)) / Math.max(leastTiles, 1.2 * (box[2] - box[0]), 1.2 * (box[3] - box[1]));
  return zoom <= 1.2 ? { x: 0.5, y: 0.5, zoom: 1 } : { x: x / side, y: y / side, zoom };
}

function describePart({ fabric, designs }: Look, { tile, node, bit }: Found): string {
  if (node === NONE) return `Tile ${tileName(fabric, tile)}`;
  const pad = padAt(fabric, node);
  const facts = designs.map((design) => {
    if (bit === undefined)
      return (
        (pad !== undefined && design.outputNames.get(pad)) ||
        nameAt(design, node) ||
        (design.leftover[node] ? 'leftover' : 'unused')
      );
    const { words, signal } = settingOf(fabric, design, bit.field);
    return signal === undefined ? words : `${signal}, ${words}`;
  });
  const isCell = bit !== undefined && fieldBitName(fabric, bit).startsWith('address');
  const title = bit
    ? `${fieldTitle(fabric, bit.field)}${isCell ? `, ${fieldBitName(fabric, bit)}` : ''}`
    : nodeTitle(fabric, node);
  return [title, ...facts.map((fact, at) => `${designs[at].letter}: ${fact}`)].join(' · ');
}

/** The fabric, from the whole chip down to a LUT's bits. */
export function FabricCanvas({
  look,
  overlays,
  underlay,
  faded,
  remark,
  onPick,
  ...canvas
}: FabricCanvasProps): ReactNode {
  const { fabric } = look;
  const draw = useCallback(
    (surface: Surface, viewport: Viewport) => {
      const brush = new Brush(surface, viewport);
      underlay?.(brush);
      // Close up, what is marked stands out anyway, and faded bits could not be read.
      brush.strength = faded ? FADED + (0.9 - FADED) * opennessAt(fabric, viewport.scale) : 1;
      drawRouting(brush, look);
      drawBlocks(brush, look);
      brush.strength = 1;
      for (const overlay of overlays ?? []) overlay(brush);
    },
    [look, fabric, overlays, underlay, faded],
  );
  const find = ({ x, y, scale }: Spot): Found | undefined =>
    partAt(fabric, [x, y], {
      reach: REACH_PIXELS / scale,
      open: opennessAt(fabric, scale),
      prefers: (node) => look.wireColours[look.painting.toneOf[node]] !== undefined,
    });
  return (
    <ZoomCanvas
      {...canvas}
      width={fabric.floorplan.side}
      height={fabric.floorplan.side}
      crop={cropOf(fabric.floorplan.side)}
      maxZoom={maxZoomOf(fabric)}
      draw={draw}
      describe={(spot) => {
        const found = find(spot);
        return found && [describePart(look, found), remark?.(found)].filter(Boolean).join(' · ');
      }}
      onPick={onPick && ((spot, keys) => onPick(find(spot), keys))}
    />
  );
}
