import { type ReactNode, useMemo } from 'react';
import { bitsOfFrame } from '../../../core/picture/bits.ts';
import { transitionBits } from '../../../core/picture/scene.ts';
import { bitAt } from '../../../core/support/bits.ts';
import { NONE } from '../../../core/support/id.ts';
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

/** A frame's bits, tile by tile. */
export function FrameBits({
  scene,
  frame,
  pickedBit,
}: {
  scene: FocusedScene;
  frame: number;
  pickedBit: number | undefined;
}): ReactNode {
  const { device, frames, words } = scene.picture;
  const { address, firstByte } = device.layout.frames[frame];
  const grid = useMemo(() => {
    const { cells: positions, columns, bands } = frames.bitsOf(frame);
    const owners = bitsOfFrame(device, frame);
    const [before, after] = transitionBits(device, scene.designs);
    const values = positions.map((at) =>
      owners[at - 8 * firstByte] ? 2 * bitAt(before, at) + bitAt(after, at) : NONE,
    );
    return {
      owners,
      positions,
      values,
      columns,
      rows: positions.length / columns,
      bands,
      colourOf: (cell: number) => STATES[values[cell]][0],
      textOf: (cell: number) => ({ ink: STATES[values[cell]][1], text: STATES[values[cell]][2] }),
    };
  }, [scene, device, frames, frame, firstByte]);
  const { owners, positions, ...cells } = grid;
  return (
    <HeatMap
      {...cells}
      most={1}
      summary={`The bits of frame ${address}: ${formatCountOf(scene.flips.perFrame[frame], 'flip')}.`}
      describeCell={(column, row) => {
        const cell = row * cells.columns + column;
        const owner = owners[positions[cell] - 8 * firstByte];
        if (owner === undefined) return 'Padding: no field has this bit';
        const change = ['stays 0', '0 becomes 1', '1 becomes 0', 'stays 1'][cells.values[cell]];
        return `${words.fieldTitle(owner.field)}, ${words.fieldBitName(owner)}: ${change}`;
      }}
      picked={pickedBit === undefined ? undefined : positions.indexOf(pickedBit)}
      onPick={(cell) => select(selectionOfBit(scene.picture, scene.designs, positions[cell]))}
    />
  );
}
