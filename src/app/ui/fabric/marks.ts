/** The selection, on the fabric. */
import { useMemo } from 'react';
import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import { flipsInFrame, nodesOfSignal } from '../../../devices/fabric/pictures/changes.ts';
import { fieldOfBit, nodeOfField } from '../../../devices/fabric/pictures/field-roles.ts';
import { boundsOf, padAt, type Shape } from '../../../devices/fabric/pictures/geometry.ts';
import { nameAt, netRoute, sourceNamed } from '../../../devices/fabric/pictures/nets.ts';
import { bitBox, type Found, nodeBox } from '../../../devices/fabric/pictures/places.ts';
import type { Scene } from '../../../devices/fabric/pictures/scene.ts';
import { settingOf } from '../../../flow/presentation/fabric-words.ts';
import { type Selected, select, toggleNet, useMarkedSignals, useSelection } from '../../state/selection.ts';
import type { Framing } from '../camera.ts';
import { flylineOverlay, frameBox, frameOverlay, type Overlay, ringOverlay, routeOverlay } from './draw-overlays.ts';
import { framingOf } from './fabric-canvas.tsx';
import { openingScales, type ShownDesign } from './look.ts';

/** The selection, unless it is a place that this fabric lacks. */
export function useSelectedOn({ graph, layout }: Fabric): Selected | undefined {
  const selected = useSelection((selection) => selection.selected);
  switch (selected?.kind) {
    case 'lut':
      return selected.site < graph.nodes.firstInputPad ? selected : undefined;
    case 'wire':
      return selected.node < graph.nodes.count ? selected : undefined;
    case 'frame':
      return selected.frame < layout.frames.length ? selected : undefined;
    case 'bit':
      return selected.bit < 8 * layout.byteCount ? selected : undefined;
    default:
      return selected;
  }
}

/** A node as a selection, with the signal that the last of the designs to use it has there. */
export function selectionOfNode(fabric: Fabric, designs: Scene['designs'], given: number): Selected {
  const { nodes } = fabric.graph;
  const pad = padAt(fabric, given);
  const isOutput = pad !== undefined && designs.some(({ outputNames }) => outputNames.has(pad));
  const node =
    isOutput && given < nodes.firstWire && designs.every(({ names }) => !names[given]) ? nodes.ofOutputPad(pad) : given;
  const name = designs.map((design) => nameAt(design, node)).findLast(Boolean);
  return node < nodes.firstInputPad ? { kind: 'lut', site: node, name } : { kind: 'wire', node, name };
}

export function selectionOfBit(fabric: Fabric, designs: Scene['designs'], bit: number): Selected {
  const owner = fieldOfBit(fabric, bit);
  const name = owner && designs.map((design) => settingOf(fabric, design, owner.field).signal).findLast(Boolean);
  return { kind: 'bit', bit, name };
}

/** A selected place with a signal that is there now, since another result puts other signals on it. */
export function refreshed({ fabric, designs }: Scene, selected: Selected): Selected {
  if (selected.kind === 'signal' || selected.kind === 'frame') return selected;
  const nameIn = (design: Scene['designs'][number]): string | undefined =>
    selected.kind === 'bit'
      ? selectionOfBit(fabric, [design], selected.bit).name
      : nameAt(design, selected.kind === 'lut' ? selected.site : selected.node);
  const names = designs.map(nameIn);
  return names.includes(selected.name) ? selected : { ...selected, name: names.findLast(Boolean) };
}

/** What a click on the fabric does. With Shift, the net that is there is pinned. */
export function pickPart(fabric: Fabric, designs: Scene['designs'], found: Found | undefined, shiftKey: boolean): void {
  if (found === undefined || found.node === NONE) {
    select(undefined);
    return;
  }
  const { bit, node } = found;
  const picked = bit
    ? selectionOfBit(fabric, designs, fabric.layout.bitIndex(bit.field, bit.bit))
    : selectionOfNode(fabric, designs, node);
  if (shiftKey && picked.name !== undefined) toggleNet(picked.name);
  select(picked);
}

function placeOf(fabric: Fabric, selected: Selected | undefined): ((open: number) => Shape) | undefined {
  if (selected?.kind === 'lut') return (open) => nodeBox(fabric, selected.site, open);
  if (selected?.kind === 'wire') return () => nodeBox(fabric, selected.node);
  const owner = selected?.kind === 'bit' ? fieldOfBit(fabric, selected.bit) : undefined;
  if (owner === undefined) return undefined;
  const node = nodeOfField(fabric, owner.field);
  const isInElement = node !== NONE && node < fabric.graph.nodes.firstInputPad;
  return (open) => (isInElement && open < 1 ? nodeBox(fabric, node, open) : bitBox(fabric, owner));
}

export function frameMark(scene: Scene, frame: number): Overlay {
  return frameOverlay(
    scene.fabric,
    frame,
    flipsInFrame(scene, frame).map((flip) => bitBox(scene.fabric, flip)),
  );
}

/** The marked nets as they run in each design, and the selected place. Of two designs, the first's nets are dashed. */
export function useMarks(
  scene: Scene,
  designs: readonly ShownDesign[],
  flylines = false,
): { overlays: Overlay[]; hasNets: boolean } {
  const { fabric } = scene;
  const signals = useMarkedSignals();
  const selected = useSelectedOn(fabric);
  return useMemo(() => {
    const nets = [...signals].flatMap(([name, colour]) => {
      const sources = designs.map((design) => sourceNamed(fabric, design, name));
      return designs.flatMap((design, at) => {
        if (sources[at] === NONE) return [];
        const dashed = at < designs.length - 1;
        const isShared = sources[0] === sources.at(-1);
        const label = isShared ? (dashed ? undefined : name) : `${design.letter}: ${name}`;
        const route = routeOverlay(fabric, design, netRoute(fabric, design, sources[at]), { colour, label, dashed });
        return flylines ? [flylineOverlay(fabric, design, colour, sources[at]), route] : route;
      });
    });
    const place = placeOf(fabric, selected);
    const frame = selected?.kind === 'frame' ? [frameMark(scene, selected.frame)] : [];
    return { overlays: [...frame, ...nets, ...(place ? [ringOverlay(fabric, place)] : [])], hasNets: nets.length > 0 };
  }, [scene, fabric, designs, signals, selected, flylines]);
}

/** The smallest canvas in which a LUT or a bit that is flown to must be open. */
const LEAST_CANVAS_PIXELS = 340;

/** Where to look to see a selection; undefined if it is nowhere. */
export function framingOfSelection(scene: Scene, selected: Selected): Framing | undefined {
  const { fabric } = scene;
  if (selected.kind === 'frame') return framingOf(fabric, frameBox(fabric, selected.frame), 3);
  if (selected.kind === 'signal') {
    const nodes = [...nodesOfSignal(scene, selected.name)];
    return nodes.length === 0
      ? undefined
      : framingOf(fabric, boundsOf(nodes.map((node) => nodeBox(fabric, node))), 2.5);
  }
  const place = placeOf(fabric, selected);
  return (
    place &&
    framingOf(
      fabric,
      place(1),
      selected.kind === 'wire' ? 2 : Math.min(0.9, LEAST_CANVAS_PIXELS / openingScales(fabric)[1] / 1.4),
    )
  );
}
