import type { Shape } from '../../../core/picture/shapes.ts';
import type { Lines } from '../../../flow/watch/route-lines.ts';

/**
 * For each layer, the fewest level and upright lines that cover the same squares of side `cell` within `view`, less
 * those that a later layer covers. The time to draw them depends on the screen and not on the chip. Slanted lines stay.
 */
export function mergeLines(layers: readonly Lines[], view: Shape, cell: number): Shape[][] {
  const counts = [0, 1].map((axis) => Math.ceil((view[axis + 2] - view[axis]) / cell));
  const cellAt = (axis: number, at: number): number => Math.floor((at - view[axis]) / cell);
  const merged = layers.map((): Shape[] => []);
  // For lines along x and along y, a row of squares for each place across. Each holds its top layer, from 1.
  const tops = counts.map(() => new Uint8Array(counts[0] * counts[1]));
  for (const [layer, lines] of layers.entries()) {
    for (let at = 0; at < lines.length; at += 4) {
      const along = lines[at + 1] === lines[at + 3] ? 0 : 1;
      const across = 1 - along;
      if (lines[at + across] !== lines[at + 2 + across]) {
        merged[layer].push([lines[at], lines[at + 1], lines[at + 2], lines[at + 3]]);
        continue;
      }
      const row = cellAt(across, lines[at + across]);
      const first = Math.max(0, cellAt(along, Math.min(lines[at + along], lines[at + 2 + along])));
      const last = Math.min(counts[along] - 1, cellAt(along, Math.max(lines[at + along], lines[at + 2 + along])));
      if (row >= 0 && row < counts[across] && first <= last)
        tops[along].fill(layer + 1, row * counts[along] + first, row * counts[along] + last + 1);
    }
  }
  for (const [along, squares] of tops.entries()) {
    for (let row = 0; row < counts[1 - along]; row++) {
      const inRow = squares.subarray(row * counts[along], (row + 1) * counts[along]);
      const place = view[1 - along] + (row + 0.5) * cell;
      for (let first = 0, end = 0; first < inRow.length; first = end) {
        while (end < inRow.length && inRow[end] === inRow[first]) end++;
        if (inRow[first] === 0) continue;
        const [from, to] = [view[along] + first * cell, view[along] + end * cell];
        merged[inRow[first] - 1].push(along === 0 ? [from, place, to, place] : [place, from, place, to]);
      }
    }
  }
  return merged;
}
