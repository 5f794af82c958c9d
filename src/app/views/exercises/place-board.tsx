import { type PointerEvent, type ReactNode, useRef, useState } from 'react';
import { listed } from '../../../classroom/exercises/exercise.ts';
import {
  blockSpots,
  LUT_SPOTS,
  moveLut,
  nameOfSpot,
  netLengths,
  PLACE_GRID,
  type PlacePuzzle,
  type Spot,
  wiringCost,
} from '../../../classroom/exercises/place.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { useWorkerJob } from '../../state/jobs/use-job.ts';
import { Check } from '../../ui/choices.tsx';
import { Legend } from '../../ui/marks.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { FiguresTable } from '../../ui/table.tsx';
import { Board, type BoardButton, type BoardProps } from './board.tsx';
import { EXERCISE_WORKER } from './worker.ts';

const PITCH = 100;
const SIDE = (PLACE_GRID + 2) * PITCH;
/** A press that moves less than this is a click. */
const DRAG_PIXELS = 5;

const centreOf = ({ x, y }: Spot): Spot => ({ x: (x + 0.5) * PITCH, y: SIDE - (y + 0.5) * PITCH });

/** Bowed, so that a connection does not run through the LUTs between its ends. */
function curve(from: Spot, to: Spot): string {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const bow = Math.hypot(dx, dy) > 1.5 * PITCH ? 0.3 : 0.1;
  return `M${from.x} ${from.y}q${dx / 2 - bow * dy} ${dy / 2 + bow * dx} ${dx} ${dy}`;
}

export function PlaceBoard({ puzzle, attempt: own, marks, onChange }: BoardProps<PlacePuzzle>): ReactNode {
  const { names, nets, pads } = puzzle;
  const rival = useWorkerJob(EXERCISE_WORKER, ['exercise-rival', puzzle], 'at once', (api) => api.rivalOf(puzzle));
  const [showsRival, showRival] = useState(false);
  const [held, hold] = useState<number>();
  const [pointed, point] = useState<string>();
  const [drag, setDrag] = useState<Spot>();
  const press = useRef({ x: 0, y: 0, hasDragged: false });
  const attempt = (showsRival && rival.result?.placement) || own;
  const lengths = netLengths(puzzle, attempt);
  const centres = blockSpots(puzzle, attempt).map((spot, block) => (block === held && drag) || centreOf(spot));
  const lit = held ?? attempt.indexOf(pointed ?? '');

  const drop = (tile?: string, lut = held): void => {
    if (lut !== undefined && tile !== undefined) onChange(moveLut(own, lut, tile));
    hold(undefined);
    setDrag(undefined);
  };
  // The drop reads the event and not the state, which a quick drag can outrun.
  const follow = (event: PointerEvent<HTMLElement>, lut: number): void => {
    const { clientX, clientY, currentTarget } = event;
    const box = currentTarget.parentElement?.getBoundingClientRect();
    if (box === undefined || !currentTarget.hasPointerCapture(event.pointerId) || lut < 0 || showsRival) return;
    press.current.hasDragged ||= Math.hypot(clientX - press.current.x, clientY - press.current.y) > DRAG_PIXELS;
    if (!press.current.hasDragged) return;
    const within = (share: number): number => SIDE * Math.max(0, Math.min(1, share));
    const at = { x: within((clientX - box.left) / box.width), y: within((clientY - box.top) / box.height) };
    const under = LUT_SPOTS.find(
      ({ x, y }) => x === Math.floor(at.x / PITCH) && y === Math.floor((SIDE - at.y) / PITCH),
    );
    const tile = under && nameOfSpot(under);
    point(tile);
    if (event.type === 'pointerup') drop(tile, lut);
    else {
      hold(lut);
      setDrag(at);
    }
  };
  const buttons = LUT_SPOTS.map((spot): BoardButton => {
    const tile = nameOfSpot(spot);
    const lut = attempt.indexOf(tile);
    return {
      name: tile,
      ...(centres[lut] ?? centreOf(spot)),
      props: {
        'aria-label': `${tile}: ${lut < 0 ? 'empty' : `LUT ${names[lut]}`}`,
        'aria-pressed': lut === held,
        'aria-disabled': showsRival,
        'data-empty': lut < 0,
        'data-marked': !showsRival && (marks.includes(tile) || marks.includes(names[lut])),
        children: names[lut],
        onFocus: () => point(tile),
        onBlur: () => point(undefined),
        onPointerEnter: () => point(tile),
        onPointerLeave: () => point(undefined),
        onPointerDown: ({ clientX, clientY, currentTarget, pointerId }) => {
          press.current = { x: clientX, y: clientY, hasDragged: false };
          currentTarget.setPointerCapture(pointerId);
        },
        onPointerMove: (event) => follow(event, lut),
        onPointerUp: (event) => follow(event, lut),
        onPointerCancel: () => drop(),
        onKeyDown: ({ key }) => key === 'Escape' && drop(),
        onClick: ({ detail }) => {
          // A drag ends in a click too. One from the keyboard has no `detail`.
          if (showsRival || (detail > 0 && press.current.hasDragged)) return;
          if (held !== undefined) drop(tile);
          else if (lut >= 0) hold(lut);
        },
      },
    };
  });

  let readout = showsRival ? `The annealer’s placement, which costs ${rival.result?.cost}.` : '';
  if (held !== undefined) {
    const isMove = pointed !== undefined && pointed !== own[held];
    readout = isMove
      ? `With ${names[held]} on ${pointed}, the cost would be ${wiringCost(puzzle, moveLut(own, held, pointed))}.`
      : `Choose a tile for ${names[held]}.`;
  }
  return (
    <>
      <Board label="The placement" className="place-board" side={SIDE} buttons={buttons}>
        {LUT_SPOTS.map((spot) => {
          const { x, y } = centreOf(spot);
          const isTarget = held !== undefined && pointed === nameOfSpot(spot);
          return (
            <rect
              key={nameOfSpot(spot)}
              className="exercise-tile"
              data-lit={isTarget}
              x={x - 47}
              y={y - 47}
              width={94}
              height={94}
              rx={8}
            />
          );
        })}
        {upTo(PLACE_GRID).map((index) => (
          <g key={index} className="exercise-axis">
            <text x={(index + 1.5) * PITCH} y={SIDE - 10}>{`X${index + 1}`}</text>
            <text x={12} y={SIDE - (index + 1.5) * PITCH}>{`Y${index + 1}`}</text>
          </g>
        ))}
        {nets.map(([driver, ...readers], net) => (
          <path
            key={driver}
            className="place-net"
            data-stretched={lengths[net] > readers.length}
            data-dim={lit >= 0 && !nets[net].includes(lit)}
            d={readers.map((reader) => curve(centres[driver], centres[reader])).join('')}
          />
        ))}
        {pads.map(centreOf).map(({ x, y }, pad) => {
          const name = names[own.length + pad];
          return (
            <g key={name} className="place-pad" data-marked={marks.includes(name)}>
              <rect x={x - 24} y={y - 16} width={48} height={32} rx={16} />
              <text x={x} y={y}>
                {name}
              </text>
            </g>
          );
        })}
      </Board>
      <p className="readout" aria-live="polite">
        {readout}
      </p>
      <Legend
        items={[
          ['net-1', 'Solid: as short as it can be'],
          ['net-2', 'Dashed: stretched'],
        ]}
      />
      <ErrorAlert error={rival.error} />
      {rival.result && (
        <Check
          label="Show the annealer’s placement"
          hint={`At fast effort, this run reached ${rival.result.cost} in ${rival.result.moves} moves. Of ${rival.result.costs.length} such runs, ${rival.result.costs.filter((cost) => cost <= puzzle.target).length} got below ${puzzle.target + 1}.`}
          checked={showsRival}
          onChange={(shows) => {
            drop();
            showRival(shows);
          }}
        />
      )}
      <FiguresTable
        label="The nets as a table"
        columns={['Driver', 'Readers', 'Tiles', 'Cost']}
        rows={nets.map(([driver, ...readers], net) => [
          names[driver],
          listed(readers.map((reader) => names[reader])),
          nets[net].map((block) => nameOfSpot(blockSpots(puzzle, attempt)[block])).join(', '),
          String(lengths[net]),
        ])}
      />
    </>
  );
}
