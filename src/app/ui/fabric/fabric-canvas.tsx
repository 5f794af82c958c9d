import { type ReactNode, useCallback } from 'react';
import { nameAt } from '../../../core/picture/nets.ts';
import { nodeTitle, padAt, tileName } from '../../../core/picture/parts.ts';
import type { Picture } from '../../../core/picture/picture.ts';
import { type Found, partAt, tableCells } from '../../../core/picture/places.ts';
import { centreOf, type Shape } from '../../../core/picture/shapes.ts';
import { NONE } from '../../../core/support/id.ts';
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
  /** Pales the device, for the overlays to stand out. */
  readonly faded?: boolean;
  /** More words for the line under the canvas. */
  readonly remark?: (found: Found) => string | undefined;
  readonly onPick?: (found: Found | undefined, keys: { shiftKey: boolean }) => void;
}

const REACH_PIXELS = 5;
const FADED = 0.38;
/** At the deepest zoom, this many of a table's cells span the canvas. */
const CELLS_ACROSS = 7;

function maxZoomOf(picture: Picture): number {
  const [[x0, y0, x1, y1]] = tableCells(picture, 0);
  const { width, height } = picture.device.floorplan;
  return Math.max(width, height) / Math.min(0.2, CELLS_ACROSS * Math.min(x1 - x0, y1 - y0));
}

/** The framing that shows a box with some room round it, and at least `leastTiles` of the chip. */
export function framingOf({ device, blocks }: Picture, box: Shape, leastTiles: number): Framing {
  const { width, height } = device.floorplan;
  const [x, y] = centreOf(box);
  const side = Math.max(width, height) - 2 * blocks.crop;
  const zoom = side / Math.max(leastTiles, 1.2 * (box[2] - box[0]), 1.2 * (box[3] - box[1]));
  return zoom <= 1.2 ? { x: 0.5, y: 0.5, zoom: 1 } : { x: x / width, y: y / height, zoom };
}

function describePart({ picture, designs }: Look, { tile, node, bit }: Found): string {
  const {
    device,
    words: { settingOf, fieldTitle, fieldBitName },
  } = picture;
  if (node === NONE) return `Tile ${tileName(device, tile)}`;
  const pad = padAt(device, node);
  const facts = designs.map((design) => {
    if (bit === undefined)
      return (
        (pad !== undefined && design.outputNames.get(pad.output)) ||
        nameAt(design, node) ||
        (design.leftover[node] ? 'leftover' : 'unused')
      );
    const { words, signal } = settingOf(design, bit.field);
    return signal === undefined ? words : `${signal}, ${words}`;
  });
  const isCell = bit !== undefined && fieldBitName(bit).startsWith('address');
  const title = bit ? `${fieldTitle(bit.field)}${isCell ? `, ${fieldBitName(bit)}` : ''}` : nodeTitle(picture, node);
  return [title, ...facts.map((fact, at) => `${designs[at].letter}: ${fact}`)].join(' · ');
}

/** A device, from the whole chip down to a LUT's bits. */
export function FabricCanvas({
  look,
  overlays,
  underlay,
  faded,
  remark,
  onPick,
  ...canvas
}: FabricCanvasProps): ReactNode {
  const { picture } = look;
  const draw = useCallback(
    (surface: Surface, viewport: Viewport) => {
      const brush = new Brush(surface, viewport);
      underlay?.(brush);
      // Close up, what is marked stands out anyway, and faded bits could not be read.
      brush.strength = faded ? FADED + (0.9 - FADED) * opennessAt(picture, viewport.scale) : 1;
      drawRouting(brush, look);
      drawBlocks(brush, look);
      brush.strength = 1;
      for (const overlay of overlays ?? []) overlay(brush);
    },
    [look, picture, overlays, underlay, faded],
  );
  const find = ({ x, y, scale }: Spot): Found | undefined =>
    partAt(picture, [x, y], {
      reach: REACH_PIXELS / scale,
      open: opennessAt(picture, scale),
      prefers: (node) => look.wireColours[look.painting.toneOf[node]] !== undefined,
    });
  return (
    <ZoomCanvas
      {...canvas}
      width={picture.device.floorplan.width}
      height={picture.device.floorplan.height}
      crop={picture.blocks.crop}
      maxZoom={maxZoomOf(picture)}
      draw={draw}
      describe={(spot) => {
        const found = find(spot);
        return found && [describePart(look, found), remark?.(found)].filter(Boolean).join(' · ');
      }}
      onPick={onPick && ((spot, keys) => onPick(find(spot), keys))}
    />
  );
}
