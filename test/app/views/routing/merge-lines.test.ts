import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeLines } from '../../../../src/app/views/routing/merge-lines.ts';

const SIDE = 8;
const VIEW = [0, 0, SIDE, SIDE];
const middle = fc.integer({ min: -2, max: SIDE + 1 }).map((square) => square + 0.5);
const straight = fc
  .tuple(fc.boolean(), middle, middle, middle)
  .filter(([, from, to]) => from !== to)
  .map(([isLevel, from, to, place]) => (isLevel ? [from, place, to, place] : [place, from, place, to]));

/** In the order of painting: each square in view whose middle a line passes, with its direction, and its layer. */
function painted(layers) {
  const squares = [];
  for (const [layer, lines] of layers.entries())
    for (const [x0, y0, x1, y1] of lines)
      for (let x = 0.5; x < SIDE; x++)
        for (let y = 0.5; y < SIDE; y++)
          if ((x - x0) * (x - x1) <= 0 && (y - y0) * (y - y1) <= 0) squares.push([`${y0 === y1} ${x} ${y}`, layer]);
  return squares;
}

test('merged lines paint the same picture, and each square once', () => {
  fc.assert(
    fc.property(fc.array(fc.array(straight, { maxLength: 20 }), { maxLength: 3 }), (layers) => {
      const flat = layers.map((lines) => Float32Array.from(lines.flat()));
      expect(painted(mergeLines(flat, VIEW, 1)).sort()).toEqual([...new Map(painted(layers))].sort());
    }),
    { seed: 1 },
  );
});

test('a slanted line stays as it is', () => {
  expect(mergeLines([Float32Array.of(1, 2, 3, 4)], VIEW, 1)).toEqual([[[1, 2, 3, 4]]]);
});
