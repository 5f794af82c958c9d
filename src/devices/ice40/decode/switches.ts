/** The switches that a configuration turns on. */
import { NONE } from '../../../core/support/id.ts';
import { patternOf, type WireId, wireName } from '../chip/chipdb.ts';
import { columnBufferOf } from '../chip/dies.ts';
import { neighbourOutputs } from '../chip/neighbour-outputs.ts';
import type { BitReader } from './bit-reader.ts';

/** By `WireId`. */
export interface Switches {
  /** The wire that it is switched to, or `NONE`; and the tile of that switch. */
  readonly driver: Int32Array;
  readonly tile: Int16Array;
  /** Whether some switch passes it on. */
  readonly isRead: Uint8Array;
}

export function readSwitches(reader: BitReader, problems: string[]): Switches {
  const { chipdb } = reader;
  const { die, wireCount, globals } = chipdb;
  const driver = new Int32Array(wireCount).fill(NONE);
  const tileOf = new Int16Array(wireCount).fill(NONE);
  const isRead = new Uint8Array(wireCount);
  const name = (wire: WireId): string => wireName(chipdb, wire);
  const columnBuffers = die.tiles.map((tile) =>
    globals.map((_, net) => reader.setting(tile, `ColBufCtrl.glb_netwk_${net}`)),
  );
  for (const tile of die.tiles) {
    const wires = chipdb.slotWires[tile.id];
    for (const { bits, slot, inputs } of patternOf(chipdb, tile).multiplexers) {
      const wire = wires[slot];
      const value = wire === NONE ? 0 : reader.peek(tile, bits);
      if (value === 0) continue;
      const source = wires[inputs.find((input) => input.value === value)?.slot ?? NONE] ?? NONE;
      if (source === NONE) continue;
      reader.explain(tile, bits);
      const global = globals.findIndex((net) => net.wire === source);
      const buffer = columnBufferOf(die, tile);
      if (global >= 0 && columnBuffers[buffer.id][global] === 0) {
        problems.push(
          `${name(wire)} takes global net ${global}, whose column buffer in tile ${buffer.x} ${buffer.y} is off`,
        );
      } else if (driver[wire] !== NONE) {
        problems.push(`${name(wire)} has two drivers, ${name(driver[wire])} and ${name(source)}; the first is taken`);
      } else {
        driver[wire] = source;
        tileOf[wire] = tile.id;
        isRead[source] = 1;
      }
    }
  }
  for (const [wire, output] of neighbourOutputs(chipdb)) {
    if (isRead[wire]) [driver[wire], tileOf[wire], isRead[output]] = [output, chipdb.wireTile[wire], 1];
  }
  return { driver, tile: tileOf, isRead };
}
