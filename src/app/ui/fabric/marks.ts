/** The selection, on the device. */

import { useMemo } from 'react';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { fieldOfBit, positionOf } from '../../../core/picture/bits.ts';
import { flipsInFrame, nodesOfSignal } from '../../../core/picture/changes.ts';
import { nameAt, netRoute, sourceNamed } from '../../../core/picture/nets.ts';
import { elementAt, padAt } from '../../../core/picture/parts.ts';
import type { Picture } from '../../../core/picture/picture.ts';
import { bitBox, type Found, nodeBox } from '../../../core/picture/places.ts';
import type { Scene } from '../../../core/picture/scene.ts';
import { boundsOf, type Shape } from '../../../core/picture/shapes.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Selected, select, toggleNet, useMarkedSignals, useSelection } from '../../state/selection.ts';
import type { Framing } from '../camera.ts';
import { flylineOverlay, frameOverlay, type Overlay, ringOverlay, routeOverlay } from './draw-overlays.ts';
import { framingOf } from './fabric-canvas.tsx';
import { openingScales, type ShownDesign } from './look.ts';

/** The selection, unless it is a place that this device lacks. */
export function useSelectedOn({ device: { graph, layout, floorplan } }: Picture): Selected | undefined {
  const selected = useSelection((selection) => selection.selected);
  switch (selected?.kind) {
    case 'lut':
      return selected.site < floorplan.siteCount ? selected : undefined;
    case 'wire':
      return selected.node < graph.nodeCount ? selected : undefined;
    case 'frame':
      return selected.frame < layout.frames.length ? selected : undefined;
    case 'bit':
      return selected.bit < 8 * layout.byteCount ? selected : undefined;
    default:
      return selected;
  }
}

/** A node as a selection, with the signal that the last of the designs to use it has there. */
export function selectionOfNode({ device }: Picture, designs: Scene['designs'], given: number): Selected {
  const pad = padAt(device, given);
  const isOutput = pad !== undefined && designs.some(({ outputNames }) => outputNames.has(pad.output));
  const node = isOutput && designs.every(({ names }) => !names[given]) ? pad.output : given;
  const name = designs.map((design) => nameAt(design, node)).findLast(Boolean);
  const site = elementAt(device, node);
  return site === NONE ? { kind: 'wire', node, name } : { kind: 'lut', site, name };
}

export function nodeOfSelection({ device }: Picture, selected: Selected | undefined): NodeId {
  if (selected?.kind === 'lut') return device.graph.outputOf(selected.site);
  return selected?.kind === 'wire' ? selected.node : NONE;
}

export function selectionOfBit({ device, words }: Picture, designs: Scene['designs'], bit: number): Selected {
  const owner = fieldOfBit(device, bit);
  const name = owner && designs.map((design) => words.settingOf(design, owner.field).signal).findLast(Boolean);
  return { kind: 'bit', bit, name };
}

/** A selected place with a signal that is there now, since another result puts other signals on it. */
export function refreshed({ picture, designs }: Scene, selected: Selected): Selected {
  if (selected.kind === 'signal' || selected.kind === 'frame') return selected;
  const nameIn = (design: Scene['designs'][number]): string | undefined =>
    selected.kind === 'bit'
      ? selectionOfBit(picture, [design], selected.bit).name
      : nameAt(design, nodeOfSelection(picture, selected));
  const names = designs.map(nameIn);
  return names.includes(selected.name) ? selected : { ...selected, name: names.findLast(Boolean) };
}

/** What a click on the fabric does. With Shift, the net that is there is pinned. */
export function pickPart(
  picture: Picture,
  designs: Scene['designs'],
  found: Found | undefined,
  shiftKey: boolean,
): void {
  if (found === undefined || found.node === NONE) {
    select(undefined);
    return;
  }
  const { bit, node } = found;
  const picked = bit
    ? selectionOfBit(picture, designs, positionOf(picture.device, bit))
    : selectionOfNode(picture, designs, node);
  if (shiftKey && picked.name !== undefined) toggleNet(picked.name);
  select(picked);
}

function placeOf(picture: Picture, selected: Selected | undefined): ((open: number) => Shape) | undefined {
  const place = nodeOfSelection(picture, selected);
  if (place !== NONE) return (open) => nodeBox(picture, place, open);
  const owner = selected?.kind === 'bit' ? fieldOfBit(picture.device, selected.bit) : undefined;
  if (owner === undefined) return undefined;
  const node = picture.nodeOfField(owner.field);
  const isInElement = elementAt(picture.device, node) !== NONE;
  return (open) => (isInElement && open < 1 ? nodeBox(picture, node, open) : bitBox(picture, owner));
}

export function frameMark(scene: Scene, frame: number): Overlay {
  return frameOverlay(
    scene.picture,
    frame,
    flipsInFrame(scene, frame).map((flip) => bitBox(scene.picture, flip)),
  );
}

/** The marked nets as they run in each design, and the selected place. Of two designs, the first's nets are dashed. */
export function useMarks(
  scene: Scene,
  designs: readonly ShownDesign[],
  flylines = false,
): { overlays: Overlay[]; hasNets: boolean } {
  const { picture } = scene;
  const signals = useMarkedSignals();
  const selected = useSelectedOn(picture);
  return useMemo(() => {
    const nets = [...signals].flatMap(([name, colour]) => {
      const sources = designs.map((design) => sourceNamed(design, name));
      return designs.flatMap((design, at) => {
        if (sources[at] === NONE) return [];
        const dashed = at < designs.length - 1;
        const isShared = sources[0] === sources.at(-1);
        const label = isShared ? (dashed ? undefined : name) : `${design.letter}: ${name}`;
        const route = routeOverlay(picture, design, netRoute(picture.device.graph, design, sources[at]), {
          colour,
          label,
          dashed,
        });
        return flylines ? [flylineOverlay(picture, design, colour, sources[at]), route] : route;
      });
    });
    const place = placeOf(picture, selected);
    const frame = selected?.kind === 'frame' ? [frameMark(scene, selected.frame)] : [];
    return { overlays: [...frame, ...nets, ...(place ? [ringOverlay(picture, place)] : [])], hasNets: nets.length > 0 };
  }, [scene, picture, designs, signals, selected, flylines]);
}

/** The smallest canvas in which a LUT or a bit that is flown to must be open. */
const LEAST_CANVAS_PIXELS = 340;

/** Where to look to see a selection; undefined if it is nowhere. */
export function framingOfSelection(scene: Scene, selected: Selected): Framing | undefined {
  const { picture } = scene;
  if (selected.kind === 'frame') return framingOf(picture, picture.frames.boxOf(selected.frame), 3);
  if (selected.kind === 'signal') {
    const nodes = [...nodesOfSignal(scene, selected.name)];
    return nodes.length === 0
      ? undefined
      : framingOf(picture, boundsOf(nodes.map((node) => nodeBox(picture, node))), 2.5);
  }
  const place = placeOf(picture, selected);
  return (
    place &&
    framingOf(
      picture,
      place(1),
      selected.kind === 'wire' ? 2 : Math.min(0.9, LEAST_CANVAS_PIXELS / openingScales(picture)[1] / 1.4),
    )
  );
}
