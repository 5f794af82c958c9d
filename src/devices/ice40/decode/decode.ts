/** A bitstream as the circuit that it makes. It sees the bits alone; names come from its symbols and from a PCF. */
import type { Circuit } from '../../../core/netlist/circuit.ts';
import type { Bitstream } from '../bitstream/bitstream.ts';
import type { BitId } from '../chip/bit-addresses.ts';
import type { Chipdb, SiteId } from '../chip/chipdb.ts';
import { pinoutOf } from '../pins/pinout.ts';
import type { Pcf } from '../pins/read-pcf.ts';
import { BitReader } from './bit-reader.ts';
import { CircuitBuilder } from './circuit-builder.ts';
import { decodeHardBlocks } from './hard-blocks.ts';
import { decodeLogic } from './logic-cells.ts';
import { nameNets, namePorts, type Port, symbolsOfNets } from './names.ts';
import { decodePads } from './pads.ts';
import { readSwitches, type Switches } from './switches.ts';

export interface Board {
  /** Where it is left out, the PCF may tell. */
  readonly package?: string;
  readonly pcf?: Pcf;
}

/** Plain data, so that it can be handed to a worker. */
export interface Decoded {
  readonly circuit: Circuit;
  /** By cell. A logic site may have a LUT, a flip-flop and a carry. `NONE` for a constant that takes no site. */
  readonly siteOfCell: readonly SiteId[];
  /** By `WireId`: the net that it carries, or `NONE`. */
  readonly netOfWire: Int32Array;
  readonly switches: Switches;
  /** In the PCF's order. A pad that only a PLL or the LED driver uses has a port and no cell. */
  readonly ports: readonly Port[];
  readonly package: string | undefined;
  /** Bits that are 1 and have no known meaning. They may change what the chip does, and the circuit cannot show it. */
  readonly unexplained: readonly BitId[];
  /** What a sound bitstream does not have, such as two drivers on a wire: a clause each. */
  readonly problems: readonly string[];
  readonly notes: readonly string[];
}

export function decode(chipdb: Chipdb, bitstream: Bitstream, board: Board = {}): Decoded {
  const problems: string[] = [];
  const reader = new BitReader(chipdb, bitstream.bits);
  const switches = readSwitches(reader, problems);
  const builder = new CircuitBuilder(chipdb, switches, problems);
  const pads = decodePads(reader, builder, decodeHardBlocks(reader, builder, bitstream));
  decodeLogic(reader, builder);
  const netOfWire = builder.finish();

  const withSignals = pads.filter(({ hasSignal }) => hasSignal).map(({ pad }) => pad);
  const pinout = pinoutOf(chipdb, withSignals, board.package, board.pcf);
  const symbols = symbolsOfNets(bitstream.symbols, builder, netOfWire);
  const { ports, notes } = namePorts(chipdb, builder, pads, pinout, symbols);
  const portNames = new Map(ports.map(({ pad, name }) => [pad, name]));
  const portOfCell = (cell: number): string | undefined => portNames.get(builder.siteOfCell[cell]);
  const cells = builder.cells.map((cell, index) =>
    cell.kind === 'pad' ? { ...cell, name: portOfCell(index) as string } : cell,
  );
  return {
    circuit: { name: 'chip', netNames: nameNets(chipdb, builder, netOfWire, symbols, portOfCell), cells },
    siteOfCell: builder.siteOfCell,
    netOfWire,
    switches,
    ports,
    package: pinout.package,
    unexplained: reader.unexplained(),
    problems,
    notes: [...pinout.notes, ...notes],
  };
}
