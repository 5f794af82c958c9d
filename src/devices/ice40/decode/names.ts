/** Names for ports and nets: from the PCF, from `.sym` lines, and otherwise from where they are. */
import type { Cell } from '../../../core/netlist/circuit.ts';
import { NONE } from '../../../core/support/id.ts';
import { quote, quoteSome } from '../../../formats/text.ts';
import { UniqueNames } from '../../../formats/unique-names.ts';
import type { WireSymbol } from '../bitstream/bitstream.ts';
import { type Chipdb, type SiteId, wireName } from '../chip/chipdb.ts';
import type { Pinout } from '../pins/pinout.ts';
import type { CircuitBuilder } from './circuit-builder.ts';
import type { Direction, UsedPad } from './pads.ts';

export interface Port {
  readonly pad: SiteId;
  /** `led`, or one bit of a bus as `led[3]`. */
  readonly name: string;
  readonly direction: Direction;
  /** Where the package is known. */
  readonly pin: string | undefined;
}

/** By net. A symbol on the wire that a net starts on goes before one further along. */
export function symbolsOfNets(
  symbols: readonly WireSymbol[],
  builder: CircuitBuilder,
  netOfWire: Int32Array,
): (string | undefined)[] {
  const names: (string | undefined)[] = builder.origins.map(() => undefined);
  for (const { wire, name } of symbols) {
    const net = netOfWire[wire] ?? NONE;
    if (net !== NONE && (names[net] === undefined || builder.origins[net].wire === wire)) names[net] = name;
  }
  return names;
}

/** nextpnr names the net at a pad after its port. */
function portsBySymbol(cell: Cell | undefined, symbols: readonly (string | undefined)[]): string[] {
  if (cell?.kind !== 'pad') return [];
  const named = (net: number | undefined, suffix: RegExp): string[] =>
    suffix.exec(symbols[net ?? NONE] ?? '')?.slice(1) ?? [];
  return [...named(cell.outputs.D_IN_0, /^(.+)\$SB_IO_IN$/), ...named(cell.inputs.D_OUT_0, /^(.+)\$SB_IO_OUT$/)];
}

export function namePorts(
  { sites }: Chipdb,
  { cells, siteOfCell }: CircuitBuilder,
  pads: readonly UsedPad[],
  pinout: Pinout,
  symbols: readonly (string | undefined)[],
): { ports: Port[]; notes: string[] } {
  const hints = pads.map(({ pad }) => portsBySymbol(cells[siteOfCell.indexOf(pad)], symbols));
  const taken = new UniqueNames([...pinout.ports.values()].flat());
  const notes: string[] = [];
  const ports = pads.map(({ pad, direction }, index): Port => {
    const [pin, given] = [pinout.pins.get(pad), pinout.ports.get(pad)];
    if (given === undefined) {
      // One net may leave by several pads, and then its name is no more one's than another's.
      const own = hints[index].find((hint) => hints.filter((others) => others.includes(hint)).length === 1);
      const { tile, z } = sites[pad];
      return {
        pad,
        direction,
        pin,
        name: taken.claim(own ?? (pin === undefined ? `io_${tile.x}_${tile.y}_${z}` : `pin_${pin}`)),
      };
    }
    const name = given.find((port) => hints[index].includes(port));
    if (name === undefined && given.length > 1)
      notes.push(`Pin ${pin} is called ${quote(given[0])}; the PCF also calls it ${quoteSome(given.slice(1))}.`);
    return { pad, direction, pin, name: name ?? given[0] };
  });
  const order = [...pinout.ports.keys()];
  const place = ({ pad }: Port): number => (order.includes(pad) ? order.indexOf(pad) : order.length);
  return { ports: ports.sort((a, b) => place(a) - place(b)), notes };
}

/** All different, and none that of a port. */
export function nameNets(
  chipdb: Chipdb,
  { origins, cells }: CircuitBuilder,
  netOfWire: Int32Array,
  symbols: readonly (string | undefined)[],
  portOfCell: (cell: number) => string | undefined,
): string[] {
  const wanted = [...symbols];
  const taken = new UniqueNames(cells.flatMap((_, cell) => portOfCell(cell) ?? []));
  cells.forEach((cell, index) => {
    const port = portOfCell(index);
    if (port === undefined || cell.kind !== 'pad') return;
    const stem = port.replace(/\[(\d+)\]$/, '_$1');
    if ('D_IN_0' in cell.outputs) wanted[cell.outputs.D_IN_0] ??= `${stem}_in`;
    if ('D_OUT_0' in cell.inputs) wanted[cell.inputs.D_OUT_0] ??= `${stem}_out`;
  });
  return origins.map(({ wire, suffix }, net) => {
    if (wire === NONE) return taken.claim(suffix);
    const stem = wanted[netOfWire[wire]] ?? wireName(chipdb, wire).replaceAll('/', '_');
    return taken.claim(wanted[net] ?? stem + suffix);
  });
}
