/**
 * Every tile sees the outputs of its eight neighbours. IceStorm's database has those wires beside the UP5K's hard
 * blocks too, but does not join them to the blocks, so nextpnr never takes them. Lattice's tools do.
 */
import type { Chipdb, WireId } from './chipdb.ts';
import { tileAt } from './dies.ts';

const OFFSETS: Readonly<Record<string, readonly [x: number, y: number]>> = {
  lft: [-1, 0],
  rgt: [1, 0],
  top: [0, 1],
  bot: [0, -1],
  tnl: [-1, 1],
  tnr: [1, 1],
  bnl: [-1, -1],
  bnr: [1, -1],
};
const OUTPUTS_PER_TILE = 8;

/** For each such wire, the hard block's output that it is. */
export function neighbourOutputs({ die, wireNames, wireName, wireTile }: Chipdb): Map<WireId, WireId> {
  const ownOutputs = wireNames.map((name) => /^(?:slf_op|mult\/O)_(\d+)$/.exec(name));
  const neighbours = wireNames.map((name) => /^(?:neigh|logic)_op_(\w+)_(\d)$/.exec(name));
  const outputs = new Map<number, WireId>();
  wireName.forEach((name, wire) => {
    const own = ownOutputs[name];
    if (own !== null) outputs.set(wireTile[wire] * OUTPUTS_PER_TILE + (Number(own[1]) % OUTPUTS_PER_TILE), wire);
  });
  const joined = new Map<WireId, WireId>();
  wireName.forEach((name, wire) => {
    const neighbour = neighbours[name];
    if (neighbour === null) return;
    const [{ x, y }, [across, up]] = [die.tiles[wireTile[wire]], OFFSETS[neighbour[1]]];
    const tile = tileAt(die, x + across, y + up);
    const output = tile && outputs.get(tile.id * OUTPUTS_PER_TILE + Number(neighbour[2]));
    if (output !== undefined) joined.set(wire, output);
  });
  return joined;
}
