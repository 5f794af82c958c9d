import type { ReactNode } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import type { RoutePicture } from '../../../flow/watch/route-picture.ts';
import type { RouteOverview } from '../../../flow/watch/route-session.ts';
import { type Camera, flyTo } from '../../ui/camera.ts';
import { formatCost, SignalButton } from '../../ui/stepping/parts.tsx';
import { Table } from '../../ui/table.tsx';

/** Across the canvas, when it has flown to a hot spot. */
const TILES_IN_VIEW = 4;
const NETS_NAMED = 3;
const SPOTS_BESIDE_A_TURN = 5;

/** The worst overuse. At the end of an iteration it is numbered, here and on the canvas. */
export function HotSpots({
  overview,
  picture,
  camera,
}: {
  overview: RouteOverview;
  picture: RoutePicture;
  camera: Camera;
}): ReactNode {
  const { overusedCount, turn } = picture;
  const hotSpots = turn ? picture.hotSpots.slice(0, SPOTS_BESIDE_A_TURN) : picture.hotSpots;
  if (hotSpots.length === 0) return null;
  const side = overview.fabric.grid + 2;
  const heading =
    overusedCount > hotSpots.length ? `Worst ${hotSpots.length} of ${formatCount(overusedCount)}` : 'Hot spot';
  return (
    <Table label="Hot spots" columns={[heading, 'Nets', 'History']} className="routing-spots">
      {hotSpots.map(({ node, label, nets, history, point: [x, y] }, index) => (
        <tr key={node}>
          <th scope="row">
            <button
              type="button"
              className="routing-spot"
              onClick={() => flyTo(camera, { x: x / side, y: y / side, zoom: Math.max(2, side / TILES_IN_VIEW) })}
            >
              {turn === undefined && <strong>{index + 1}</strong>} {label}
            </button>
          </th>
          <td>
            {nets.slice(0, NETS_NAMED).map((net) => (
              <SignalButton key={net} name={overview.names[net]} />
            ))}
            {nets.length > NETS_NAMED && ` +${nets.length - NETS_NAMED}`}
          </td>
          <td>{formatCost(history)}</td>
        </tr>
      ))}
    </Table>
  );
}
