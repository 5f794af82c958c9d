import { type ReactNode, useCallback, useMemo } from 'react';
import { Floorplan } from '../../../devices/fabric/floorplan.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import type { CostLayer, Graded, RoutePicture } from '../../../flow/watch/route-picture.ts';
import type { RouteOverview } from '../../../flow/watch/route-session.ts';
import { pickSignal, select, useMarkedSignals, useSelection } from '../../state/selection.ts';
import type { Camera } from '../../ui/camera.ts';
import { Brush } from '../../ui/fabric/brush.ts';
import { formatCost, formatFigure, Key } from '../../ui/stepping/parts.tsx';
import { Term } from '../../ui/term.tsx';
import type { Surface } from '../../ui/use-canvas.ts';
import { type Spot, type Viewport, ZoomCanvas } from '../../ui/zoom-canvas.tsx';
import { drawRoutes } from './draw-routes.ts';
import { TERMS } from './terms.ts';

interface Props {
  readonly overview: RouteOverview;
  readonly picture: RoutePicture;
  readonly layer: CostLayer;
  readonly camera: Camera;
  /** Only then does a wire's number mean the same in the other views. */
  readonly isOwnWidth: boolean;
}

const REACH_PIXELS = 6;
const LAYER_TERMS = { overuse: TERMS.overuse, present: TERMS.presentCost, history: TERMS.historyCost };

const rangeOf = ({ low, high }: Graded): string =>
  high > low ? `${formatFigure(low)} to ${formatFigure(high)}` : formatFigure(high);

/** The node of the nearest wire within reach. */
function wireAt({ wireLines, wireNodes }: RouteOverview, { x, y, scale }: Spot): number | undefined {
  const gap = (a: number, b: number, value: number): number =>
    Math.max(0, Math.min(a, b) - value, value - Math.max(a, b));
  let nearest: number | undefined;
  for (let at = 0, least = REACH_PIXELS / scale; at < wireLines.length; at += 4) {
    const distance = gap(wireLines[at], wireLines[at + 2], x) + gap(wireLines[at + 1], wireLines[at + 3], y);
    if (distance < least) [nearest, least] = [wireNodes[at / 4], distance];
  }
  return nearest;
}

export function RouteCanvas({ overview, picture, layer, camera, isOwnWidth }: Props): ReactNode {
  const { fabric, names, baseCost, wireNodes } = overview;
  const { netAt, users, history, presentFactor, heat, turn } = picture;
  const floorplan = useMemo(() => new Floorplan(fabric.architecture, fabric.grid), [fabric]);
  const marked = useMarkedSignals();
  const selectedWire = useSelection(({ selected }) => {
    const wire = isOwnWidth && selected?.kind === 'wire' ? wireNodes.indexOf(selected.node) : -1;
    return wire >= 0 ? wire : undefined;
  });
  const draw = useCallback(
    (surface: Surface, viewport: Viewport) =>
      drawRoutes(new Brush(surface, viewport), { floorplan, overview, picture, marked, selectedWire }),
    [floorplan, overview, picture, marked, selectedWire],
  );
  const describe = (spot: Spot): string | undefined => {
    const node = wireAt(overview, spot);
    if (node === undefined) return undefined;
    const who =
      users[node] === 0
        ? 'Free'
        : `${names[netAt[node]]}${users[node] > 1 ? ` and ${formatCountOf(users[node] - 1, 'other')}` : ''}`;
    const present = 1 + presentFactor * users[node];
    const sum = `(${formatCost(baseCost[node])} base + ${formatCost(history[node])} history) × ${formatCost(present)} present`;
    return `${who}: ${sum} = ${formatCost((baseCost[node] + history[node]) * present)}`;
  };
  const pick = (spot: Spot, keys: { shiftKey: boolean }): void => {
    const node = wireAt(overview, spot);
    if (node === undefined) return;
    const name: string | undefined = names[netAt[node]];
    if (name !== undefined) pickSignal(name, keys);
    if (isOwnWidth) select({ kind: 'wire', node, name });
  };
  return (
    <>
      <ZoomCanvas
        {...{ draw, describe, camera }}
        width={floorplan.side}
        height={floorplan.side}
        maxZoom={floorplan.side * Math.max(1, overview.tracks / 30)}
        className="stepping-canvas"
        summary={`The routes at step ${formatCount(picture.at)}, with ${formatCount(picture.overusedCount)} wires and pins overused. A table below lists them.`}
        onPick={pick}
      />
      <div className="routing-key">
        <Key
          items={[
            ['line', 'in use', 'route-used'],
            [
              'heat',
              <>
                <Term of={LAYER_TERMS[layer]} />:{' '}
                {heat.high === 0 ? 'none' : `${rangeOf(heat)}${layer === 'overuse' ? ' nets' : ''}`}
              </>,
            ],
            turn !== undefined && ['line', 'this net', 'route-net'],
            turn !== undefined && ['dot', 'its source', 'route-net'],
            turn !== undefined && ['ring', 'its sinks', 'route-net'],
            turn !== undefined && turn.ripped.length > 0 && ['dashes', 'ripped up', 'route-net'],
            turn?.wavefront !== undefined && [
              'wave',
              `cost so far: ${rangeOf(turn.wavefront.expanded)}; dotted while queued`,
            ],
          ]}
        />
      </div>
    </>
  );
}
