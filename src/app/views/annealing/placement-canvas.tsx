import { range } from 'd3-array';
import { type ReactNode, useCallback, useRef } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { AnnealMoment } from '../../../flow/watch/anneal-moment.ts';
import type { RaceOverview } from '../../../flow/watch/anneal-race.ts';
import { pickSignal, useMarkedSignals } from '../../state/selection.ts';
import type { Camera } from '../../ui/camera.ts';
import { Brush } from '../../ui/fabric/brush.ts';
import { designColour } from '../../ui/marks.tsx';
import { Key } from '../../ui/stepping/parts.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS as SHARED } from '../../ui/terms.ts';
import type { Surface } from '../../ui/use-canvas.ts';
import { type Drag, type Spot, type Viewport, ZoomCanvas } from '../../ui/zoom-canvas.tsx';
import { blocksAt, type Chip } from './chip.ts';
import { drawPlacement, type PlacementScene } from './draw-placement.ts';
import { type Flylines, useAnnealing } from './store.ts';
import { TERMS } from './terms.ts';

interface Props extends Pick<PlacementScene, 'designs' | 'move'> {
  readonly overview: RaceOverview;
  readonly moment: AnnealMoment;
  readonly run: number;
  readonly chip: Chip;
  readonly camera: Camera;
  readonly flylines: Flylines;
}

export function PlacementCanvas({ overview, moment, run, chip, camera, designs, flylines, move }: Props): ReactNode {
  const marked = useMarkedSignals();
  const hasDragged = useRef(false);
  const isAlone = overview.designs.length === 1;
  const draw = useCallback(
    (surface: Surface, viewport: Viewport) =>
      drawPlacement(new Brush(surface, viewport), {
        ...{ chip, designs, marked, move },
        stripes: overview.designs.map(({ design }) => design),
        ends: isAlone ? overview.runs[run].placements.get(moment.design) : undefined,
        flylines:
          flylines === 'all' ? range(designs[0].driverOf.length) : flylines === 'critical' ? moment.critical : [],
      }),
    [chip, designs, marked, move, overview, isAlone, run, moment, flylines],
  );

  const describe = ({ x, y }: Spot): string | undefined => {
    const place = chip.placeAt([x, y]);
    const there = blocksAt(designs, place).map(({ of, block }) => `${of.names[block]} of ${designLetter(of.design)}`);
    return place && `Slot ${place.slot} of ${chip.nameOf(place.tile)}: ${there.join(', ') || 'empty'}`;
  };
  const pick = ({ x, y }: Spot, keys: { shiftKey: boolean }): void => {
    const [found] = blocksAt(designs, chip.placeAt([x, y]));
    if (found !== undefined && !hasDragged.current) pickSignal(found.of.names[found.block], keys);
    hasDragged.current = false;
  };
  const grab = ({ x, y }: Spot): Drag | undefined => {
    hasDragged.current = false;
    let last = chip.placeAt([x, y]);
    const found = blocksAt(designs, last).find(({ of }) => !of.still);
    if (last === undefined || found === undefined) return undefined;
    // The gaps between tiles are left for panning.
    const [x0, y0, x1, y1] = chip.tileBox(last.tile);
    if (x < x0 || x > x1 || y < y0 || y > y1) return undefined;
    const move = (spot: Spot): void => {
      const place = chip.placeAt([spot.x, spot.y]);
      if (place === undefined || (place.tile === last?.tile && place.slot === last.slot)) return;
      last = place;
      hasDragged.current = true;
      useAnnealing.setState({
        draft: { run, design: found.of.design, block: found.block, toTile: place.tile, toSlot: place.slot },
      });
    };
    return { move, drop: move };
  };

  const { side } = chip.floorplan;
  const stripeOf = (index: number): string =>
    overview.designs.length === 2 ? ['left half', 'right half'][index] : `stripe ${index + 1}`;
  return (
    <>
      <ZoomCanvas
        {...{ draw, describe, grab, camera }}
        width={side}
        height={side}
        maxZoom={Math.max(2, side / 2)}
        className="stepping-canvas"
        summary={`The placement after ${formatCount(moment.at)} moves. A table below lists its blocks.`}
        onPick={pick}
      />
      <Key
        items={[
          ...overview.designs.map(({ design }, index) =>
            isAlone
              ? (['shades', 'fainter blocks will end further left', designColour(design)] as const)
              : (['fill', `${designLetter(design)}, ${stripeOf(index)} of a slot`, designColour(design)] as const),
          ),
          ['fill', <Term key="" of={TERMS.rangeLimit} />, 'anneal-range'],
          ['dashed-box', 'a net’s box before', 'flip'],
          ['box', 'and after', 'flip'],
          flylines !== 'none' && ['line', <Term key="" of={SHARED.flyline} />, 'muted'],
        ]}
      />
    </>
  );
}
