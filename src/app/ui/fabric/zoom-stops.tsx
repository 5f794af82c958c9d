import type { ReactNode } from 'react';
import { sitesOf } from '../../../core/picture/parts.ts';
import type { Picture } from '../../../core/picture/picture.ts';
import { blockBox, centreOf, closest, distance, type Shape } from '../../../core/picture/shapes.ts';
import { type Camera, flyTo, WHOLE } from '../camera.ts';
import { framingOf } from './fabric-canvas.tsx';

/** Short cuts to each depth, at the cluster nearest to the middle of the view. */
export function ZoomStops({ picture, camera }: { picture: Picture; camera: Camera }): ReactNode {
  const { device, blocks } = picture;
  const { floorplan } = device;
  const near = (): { block: Shape; element: Shape } => {
    const { x, y } = camera.getState();
    // From a corner, the tile below it on the right.
    const gapTo = (box: Shape): number =>
      distance(centreOf(box), [x * floorplan.width + 1e-6, y * floorplan.height + 1e-6]);
    const tile = closest([...floorplan.tileOfCluster], (each) => gapTo(blockBox(device, each)));
    const site = closest(sitesOf(floorplan, tile), (each) => gapTo(blocks.siteBox(each, 0)));
    return { block: blockBox(device, tile), element: blocks.siteBox(site, 1) };
  };
  const stops = {
    Chip: () => WHOLE,
    Channels: () => framingOf(picture, near().block, 2.6),
    'Switch box': () => {
      const [x, y] = near().block.map(Math.floor);
      return framingOf(picture, [x + 1, y, x + 1, y], 0.75);
    },
    Cluster: () => framingOf(picture, near().block, 0),
    LUT: () => framingOf(picture, near().element, 0),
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
