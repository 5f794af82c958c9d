/** A device's picture in words and numbers. */
import { sum } from 'd3-array';
import { nodeOfSite } from '../../../core/picture/parts.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { OUTCOME_LABELS, type OutcomeName } from '../../../flow/presentation/labels.ts';
import type { ShownDesign } from './look.ts';
import type { FocusedScene } from './use-scene.ts';

/** By `TileId`, the sites that a design uses. */
function usedPerTile({ picture: { device } }: FocusedScene, { source, outputNames }: ShownDesign): Uint32Array {
  const { graph, floorplan } = device;
  const used = new Uint32Array(floorplan.tileCount);
  for (const [site, tile] of floorplan.siteTile.entries())
    if (source[nodeOfSite(device, site)] >= 0 || outputNames.has(graph.inputOf(site, device.padPin ?? 0))) used[tile]++;
  return used;
}

export function summaryOf(scene: FocusedScene, designs: readonly ShownDesign[], outcome: OutcomeName): string {
  const [first, second] = designs;
  if (second)
    return `${scene.compiled.given ? 'The' : OUTCOME_LABELS[outcome]} difference between ${first.letter} and ${second.letter}: ${formatCountOf(sum(scene.flips.perTile), 'flip')}.`;
  const which = scene.designs.length > 1 && !scene.compiled.given ? `${OUTCOME_LABELS[outcome]} design` : 'Design';
  return `${which} ${first.letter}: ${formatCount(sum(usedPerTile(scene, first)))} elements and pads in use.`;
}

/** A header, then a row for each column of tiles or for each tile. */
export function figuresOf(scene: FocusedScene, by: 'column' | 'tile'): [header: string[], ...rows: number[][]] {
  const { width, height, tileX, tileY } = scene.picture.device.floorplan;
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
    ...Array.from({ length: width }, (_, x) => [
      x,
      ...counts.map((each) => sum(each.subarray(x * height, (x + 1) * height))),
    ]),
  ];
}
