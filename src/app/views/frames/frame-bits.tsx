import { type ReactNode, useMemo } from 'react';
import { NONE } from '../../../core/support/id.ts';
import { bitAt, bitsOfFrame } from '../../../devices/fabric/pictures/field-roles.ts';
import { transitionBits } from '../../../devices/fabric/pictures/scene.ts';
import { fieldBitName, fieldTitle } from '../../../flow/presentation/fabric-words.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { select } from '../../state/selection.ts';
import { selectionOfBit } from '../../ui/fabric/marks.ts';
import type { FocusedScene } from '../../ui/fabric/use-scene.ts';
import { HeatMap } from '../../ui/heat-map.tsx';

/** By `2 * before + after`: a bit's colour, that of its text, and its text. */
const STATES = [
  ['cell', 'muted', '0'],
  ['flip', 'on-colour', '↑'],
  ['flip-wash', 'text', '↓'],
  ['kept', 'text', '1'],
] as const;

export const BIT_LEGEND = [
  ['flip', '↑ 0 becomes 1'],
  ['flip-wash', '↓ 1 becomes 0'],
  ['kept', 'Stays 1'],
  ['cell', 'Stays 0'],
] as const;

/** A tile's bits are folded into several rows until the frame is about as upright as its pane, or too tall. */
const [COLUMNS_PER_ROW, MOST_ROWS] = [0.85, 72];

/** A frame's bits, tile by tile: the top of the chip is at the top. */
export function FrameBits({
  scene,
  frame,
  pickedBit,
}: {
  scene: FocusedScene;
  frame: number;
  pickedBit: number | undefined;
}): ReactNode {
  const { fabric } = scene;
  const { address, firstByte, band } = fabric.layout.frames[frame];
  const grid = useMemo(() => {
    const { bitsPerTile } = fabric.layout;
    const bandRows = fabric.architecture.frameRows || fabric.floorplan.side;
    const tiles = Math.min(bandRows, fabric.floorplan.side - band * bandRows);
    let fold = 1;
    while (
      bitsPerTile / fold > COLUMNS_PER_ROW * fold * tiles &&
      bitsPerTile % (2 * fold) === 0 &&
      2 * fold * tiles <= MOST_ROWS
    )
      fold *= 2;
    const owners = bitsOfFrame(fabric, frame);
    const [before, after] = transitionBits(scene);
    const positions = new Int32Array(tiles * bitsPerTile).map(
      (_, cell) => (tiles - 1 - Math.floor(cell / bitsPerTile)) * bitsPerTile + (cell % bitsPerTile),
    );
    const values = positions.map((at) =>
      owners[at] ? 2 * bitAt(before, 8 * firstByte + at) + bitAt(after, 8 * firstByte + at) : NONE,
    );
    return {
      owners,
      positions,
      values,
      columns: bitsPerTile / fold,
      rows: tiles * fold,
      bands: Array.from({ length: tiles }, (_, at) => ({
        name: `y${band * bandRows + tiles - 1 - at}`,
        firstRow: at * fold,
        rows: fold,
      })),
      colourOf: (cell: number) => STATES[values[cell]][0],
      textOf: (cell: number) => ({ ink: STATES[values[cell]][1], text: STATES[values[cell]][2] }),
    };
  }, [scene, fabric, frame, firstByte, band]);
  const { owners, positions, ...cells } = grid;
  return (
    <HeatMap
      {...cells}
      most={1}
      summary={`The bits of frame ${address}: ${formatCountOf(scene.flips.perFrame[frame], 'flip')}.`}
      describeCell={(column, row) => {
        const cell = row * cells.columns + column;
        const owner = owners[positions[cell]];
        if (owner === undefined) return 'Padding: no field has this bit';
        const change = ['stays 0', '0 becomes 1', '1 becomes 0', 'stays 1'][cells.values[cell]];
        return `${fieldTitle(fabric, owner.field)}, ${fieldBitName(fabric, owner)}: ${change}`;
      }}
      picked={pickedBit === undefined ? undefined : positions.indexOf(pickedBit - 8 * firstByte)}
      onPick={(cell) => select(selectionOfBit(fabric, scene.designs, 8 * firstByte + positions[cell]))}
    />
  );
}
