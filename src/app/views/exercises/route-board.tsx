import { type CSSProperties, type ReactNode, useEffect, useRef } from 'react';
import { leastBy } from '../../../classroom/exercises/exercise.ts';
import { nameOfSpot, type Spot } from '../../../classroom/exercises/place.ts';
import {
  ROUTE_FABRIC,
  type RoutePuzzle,
  type RouteWire,
  wiresAfter,
  wiresOf,
} from '../../../classroom/exercises/route.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { Legend } from '../../ui/marks.tsx';
import { FiguresTable } from '../../ui/table.tsx';
import { Board, type BoardButton, type BoardProps } from './board.tsx';

const { grid, channelWidth } = ROUTE_FABRIC;
const TILE = 72;
const TRACK = 20;
const CHANNEL = channelWidth * TRACK;
const PITCH = TILE + CHANNEL;
const SIDE = grid * PITCH + CHANNEL;
/** Neighbouring wires have their numbers this far apart along the channel. */
const STAGGER = 23;
const TILES = upTo(grid * grid).map((tile) => ({ x: 1 + (tile % grid), y: 1 + Math.floor(tile / grid) }));

const tileCentre = ({ x, y }: Spot): Spot => ({ x: x * PITCH - TILE / 2, y: SIDE - (y * PITCH - TILE / 2) });

/** A point of a wire, `along` from its middle. */
function pointOf({ isVertical, channel, position, track }: RouteWire, along: number): Spot {
  const [across, middle] = [channel * PITCH + (track + 0.5) * TRACK, position * PITCH - TILE / 2 + along];
  return isVertical ? { x: across, y: SIDE - middle } : { x: middle, y: SIDE - across };
}

const numberSpot = (wire: RouteWire): Spot => pointOf(wire, (wire.track - (channelWidth - 1) / 2) * STAGGER);
const endsOf = (wire: RouteWire): Spot[] => [pointOf(wire, -TILE / 2), pointOf(wire, TILE / 2)];
const line = (points: readonly Spot[]): string => `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}`;

const TRACK_OFFSETS = upTo(channelWidth).flatMap((track) =>
  upTo(grid + 1).map((channel) => ({ track, at: channel * PITCH + (track + 0.5) * TRACK })),
);
/** Each track runs on through the switch boxes, and has a dot where it meets its namesake. */
const SWITCH_LINES = TRACK_OFFSETS.map(({ track, at }) => {
  const [first, length] = [(track + 0.5) * TRACK, grid * PITCH];
  return `M${first} ${SIDE - at}h${length}M${at} ${SIDE - first}v${-length}`;
}).join('');
const JOINTS = TRACK_OFFSETS.flatMap((across) =>
  TRACK_OFFSETS.filter(({ track }) => track === across.track).map((up) => `M${across.at} ${SIDE - up.at}h0`),
).join('');

/** A route's wires, and the switch between each and the next. */
function outline(route: readonly RouteWire[]): string {
  const switches = route.slice(1).map((wire, index) => {
    const pairs = endsOf(route[index]).flatMap((from) => endsOf(wire).map((to) => [from, to]));
    const [from, to] = leastBy(pairs, ([a, b]) => Math.hypot(a.x - b.x, a.y - b.y));
    return line([from, wire.isVertical ? { x: to.x, y: from.y } : { x: from.x, y: to.y }, to]);
  });
  return [...route.map((wire) => line(endsOf(wire))), ...switches].join('');
}

export function RouteBoard({ puzzle, attempt, marks, onChange }: BoardProps<RoutePuzzle>): ReactNode {
  const { wires, others, source, sink } = puzzle;
  const route = wiresOf(puzzle, attempt);
  const taken = new Set(others.flat());
  const last = route[route.length - 1];
  const buttons = [...route, ...wiresAfter(puzzle, route)]
    .sort((a, b) => a - b)
    .map((index): BoardButton => {
      const wire = wires[index];
      const step = route.indexOf(index);
      const words = `${wire.name}, cost ${wire.cost}${taken.has(index) ? ', held by another net' : ''}`;
      return {
        name: wire.name,
        ...numberSpot(wire),
        props: {
          'aria-label': words,
          'aria-pressed': step >= 0,
          title: words,
          'data-taken': taken.has(index),
          children: taken.has(index) ? '×' : wire.cost,
          onClick: () => onChange(step < 0 ? [...attempt, wire.name] : attempt.slice(0, step)),
        },
      };
    });
  const pin = (tile: Spot, wire: number): string => line([tileCentre(tile), pointOf(wires[wire], 0)]);
  // A narrow screen shows only a part of the board, which follows the route's end.
  const frame = useRef<HTMLDivElement>(null);
  const endX = (last === undefined ? tileCentre(source) : numberSpot(wires[last])).x;
  useEffect(() => {
    const { current } = frame;
    current?.scrollTo({ left: (endX / SIDE) * current.scrollWidth - current.clientWidth / 2 });
  }, [endX]);
  return (
    <>
      <div ref={frame} className="table-scroll route-frame">
        <Board label="The routing" className="route-board" side={SIDE} buttons={buttons}>
          <path className="route-switches" d={SWITCH_LINES} />
          <path className="route-joints" d={JOINTS} />
          {wires.map((wire) => (
            <path key={wire.name} className="route-wire" d={line(endsOf(wire))} />
          ))}
          {others.map((other) => (
            <path key={other[0]} className="route-other" d={outline(other.map((wire) => wires[wire]))} />
          ))}
          <path
            className="route-own"
            d={
              outline(route.map((wire) => wires[wire])) +
              (route.length > 0 ? pin(source, route[0]) : '') +
              (sink.wires.includes(last) ? pin(sink, last) : '')
            }
          />
          {TILES.map((tile) => {
            const { x, y } = tileCentre(tile);
            const name = nameOfSpot(tile);
            const role = { [nameOfSpot(source)]: 'source', [nameOfSpot(sink)]: 'sink' }[name];
            return (
              <g key={name} className={role ? 'route-terminal' : 'exercise-axis'}>
                <rect className="exercise-tile" x={x - 30} y={y - 30} width={60} height={60} rx={8} />
                <text x={x} y={y}>
                  {role ?? name}
                </text>
              </g>
            );
          })}
          {wires.map((wire, index) => {
            const { x, y } = numberSpot(wire);
            return (
              <g
                key={wire.name}
                className="route-cost"
                style={{ '--heat-share': `${12 * (wire.cost - 1)}%` } as CSSProperties}
              >
                {marks.includes(wire.name) && <circle className="route-mark" cx={x} cy={y} r={18} />}
                {!taken.has(index) && <circle cx={x} cy={y} r={9} />}
                <text x={x} y={y}>
                  {taken.has(index) ? '' : wire.cost}
                </text>
              </g>
            );
          })}
        </Board>
      </div>
      <Legend
        items={[
          ['accent', 'Your route'],
          ['kept', 'Thick, with no number: another net'],
          ['heat', 'Dear wires'],
        ]}
      />
      <FiguresTable
        label="The wires as a table"
        columns={['Wire', 'Cost', 'Beside', 'Leads to']}
        rows={wires.map(({ name, cost, next }, index) => [
          name,
          taken.has(index) ? 'another net' : String(cost),
          source.wires.includes(index) ? 'the source' : sink.wires.includes(index) ? 'the sink' : '',
          next.map((wire) => wires[wire].name).join(', '),
        ])}
      />
    </>
  );
}
