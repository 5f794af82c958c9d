/** The fabric's picture in words and numbers. */
import { NONE } from '../../../core/support/id.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { OUTCOME_LABELS, type OutcomeName } from '../../../flow/presentation/labels.ts';
import type { ShownDesign } from './look.ts';
import type { FocusedScene } from './use-scene.ts';

export const sum = (counts: Uint32Array | Int32Array): number =>
  (counts as Uint32Array).reduce((total, count) => total + count, 0);

/** By `TileId`, the elements or pads that a design uses. */
function usedPerTile({ fabric: { graph, floorplan } }: FocusedScene, { source }: ShownDesign): Uint32Array {
  const used = new Uint32Array(floorplan.tileCount);
  for (const [first, end] of [
    [0, graph.nodes.firstWire],
    [graph.nodes.firstOutputPad, graph.nodes.count],
  ]) {
    for (let node = first; node < end; node++) if (source[node] !== NONE) used[graph.tileOf[node]]++;
  }
  return used;
}

export function summaryOf(scene: FocusedScene, designs: readonly ShownDesign[], outcome: OutcomeName): string {
  const [first, second] = designs;
  if (second)
    return `${OUTCOME_LABELS[outcome]} difference between ${first.letter} and ${second.letter}: ${formatCountOf(sum(scene.flips.perTile), 'flip')}.`;
  const which = scene.designs.length > 1 ? `${OUTCOME_LABELS[outcome]} design` : 'Design';
  return `${which} ${first.letter}: ${formatCount(sum(usedPerTile(scene, first)))} elements and pads in use.`;
}

/** A header, then a row for each column of tiles or for each tile. */
export function figuresOf(scene: FocusedScene, by: 'column' | 'tile'): [header: string[], ...rows: number[][]] {
  const { side, tileX, tileY } = scene.fabric.floorplan;
  const counts = [...scene.designs.map((design) => usedPerTile(scene, design)), scene.flips.perTile];
  const header = [
    ...scene.designs.map(({ letter }) => `Used by ${letter}`),
    scene.designs.length > 1 ? 'Flips' : 'Bits set',
  ];
  if (by === 'tile')
    return [
      ['x', 'y', ...header],
      ...Array.from(tileX, (x, tile) => [x, tileY[tile], ...counts.map((each) => each[tile])]),
    ];
  return [
    ['Column', ...header],
    ...Array.from({ length: side }, (_, x) => [
      x,
      ...counts.map((each) => sum(each.subarray(x * side, (x + 1) * side))),
    ]),
  ];
}
