import type { ReactNode } from 'react';
import type { FrameMap } from '../../../core/picture/frame-map.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { HeatMap } from '../../ui/heat-map.tsx';

/** The frames to write, in one column or in all. */
export function framesToWrite({ flips, columns }: FrameMap, column?: number): number {
  let total = 0;
  for (let cell = column ?? 0; cell < flips.length; cell += column === undefined ? 1 : columns)
    total += Number(flips[cell] > 0);
  return total;
}

interface Props {
  readonly title: string;
  readonly map: FrameMap;
  readonly most: number;
  readonly picked: number | undefined;
  readonly onPick: (frame: number) => void;
  /** By cell, a colour in place of its heat. */
  readonly colourOf?: (cell: number) => string | undefined;
}

/** Every frame, coloured by its flips. */
export function FrameMapFigure({ title, map, most, picked, onPick, colourOf }: Props): ReactNode {
  const { cells: frames, flips, addresses, columns, bands } = map;
  return (
    <HeatMap
      {...{ columns, most, colourOf, bands }}
      rows={map.rows}
      values={flips}
      summary={`${title}: ${formatCountOf(framesToWrite(map), 'frame')} to write.`}
      describeCell={(column, row) => {
        const cell = row * columns + column;
        if (flips[cell] < 0) return `Column ${column} has no such frame`;
        return `Frame ${addresses[cell]}: ${flips[cell] === 0 ? 'not written' : formatCountOf(flips[cell], 'flip')}`;
      }}
      picked={picked === undefined ? undefined : frames.indexOf(picked)}
      onPick={(cell) => onPick(frames[cell])}
    />
  );
}
