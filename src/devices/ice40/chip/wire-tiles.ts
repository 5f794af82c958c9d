import { type Groups, groupBy } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Chipdb } from './chipdb.ts';

/** For each wire, the tiles in which a switch drives or reads it, rising. A span wire runs along them. */
export function tilesOfWires({ slotWires, wireCount }: Chipdb): Groups {
  const lastTile = new Int32Array(wireCount).fill(NONE);
  const size = slotWires.reduce((sum, { length }) => sum + length, 0);
  const [wires, tiles] = [new Int32Array(size), new Int32Array(size)];
  let count = 0;
  slotWires.forEach((own, tile) => {
    for (const wire of own) {
      if (wire === NONE || lastTile[wire] === tile) continue;
      lastTile[wire] = tile;
      wires[count] = wire;
      tiles[count++] = tile;
    }
  });
  const { start, members } = groupBy(wires.subarray(0, count), wireCount);
  return { start, members: members.map((at) => tiles[at]) };
}
