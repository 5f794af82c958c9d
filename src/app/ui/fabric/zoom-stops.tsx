import type { ReactNode } from 'react';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import { elementBox } from '../../../devices/fabric/pictures/cluster-geometry.ts';
import { blockBox, type Shape } from '../../../devices/fabric/pictures/geometry.ts';
import { partAt } from '../../../devices/fabric/pictures/places.ts';
import { type Camera, flyTo, WHOLE } from '../camera.ts';
import { framingOf } from './fabric-canvas.tsx';

/** Short cuts to each depth, at the cluster nearest to the middle of the view. */
export function ZoomStops({ fabric, camera }: { fabric: Fabric; camera: Camera }): ReactNode {
  const { floorplan } = fabric;
  const near = (): { block: Shape; element: Shape } => {
    const { x, y } = camera.getState();
    const [tileX, fromTop] = [x, y].map((share) =>
      Math.min(floorplan.grid, Math.max(1, Math.floor(share * floorplan.side))),
    );
    const block = blockBox(fabric, floorplan.tileAt(tileX, floorplan.side - 1 - fromTop));
    const level = Math.min(block[3], Math.max(block[1], y * floorplan.side));
    const found = partAt(fabric, [block[0], level], { reach: 0, open: 0, prefers: () => false });
    return { block, element: elementBox(fabric, Number(found?.node)) };
  };
  const stops = {
    Chip: () => WHOLE,
    Channels: () => framingOf(fabric, near().block, 2.6),
    'Switch box': () => {
      const [x, y] = near().block.map(Math.floor);
      return framingOf(fabric, [x + 1, y, x + 1, y], 0.75);
    },
    Cluster: () => framingOf(fabric, near().block, 0),
    LUT: () => framingOf(fabric, near().element, 0),
  };
  return (
    <fieldset className="zoom-stops">
      <legend className="visually-hidden">Zoom to</legend>
      {Object.entries(stops).map(([name, framing]) => (
        <button key={name} type="button" onClick={() => flyTo(camera, framing())}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}
