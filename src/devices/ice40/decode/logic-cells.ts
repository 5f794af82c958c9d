/** LUTs, flip-flops and carries. An input that nothing drives reads 0, but for the enable, which reads 1. */
import { dependsOn } from '../../../core/logic/truth-table.ts';
import type { CircuitNetId } from '../../../core/netlist/circuit.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { pinWire, type Site, sitesOfKind } from '../chip/chipdb.ts';
import {
  LC_ASYNCHRONOUS,
  LC_CARRY,
  LC_REGISTERED,
  LC_SETS,
  LC_TABLE,
  LUT_SIZE,
  PASSES_PIN_2,
  passingCells,
} from '../chip/logic-cell.ts';
import type { BitReader } from './bit-reader.ts';
import type { CircuitBuilder } from './circuit-builder.ts';

/** The table over these pins, with the others at 0, of a LUT whose bits are `lc`. */
function tableOver(lc: number, pins: readonly number[]): Uint32Array {
  let table = 0;
  for (let row = 0; row < 1 << pins.length; row++) {
    const address = pins.reduce((sum, pin, input) => sum | (((row >> input) & 1) << pin), 0);
    table |= ((lc >> LC_TABLE[address]) & 1) << row;
  }
  return Uint32Array.of(table);
}

/** A tile's chain starts from the tile below, or else from a constant. Lattice's tools set the constant in either case. */
function startCarry(site: Site, reader: BitReader, builder: CircuitBuilder, hasCarry: boolean): void {
  const wire = pinWire(site, 'CIN');
  const isSet = reader.setting(site.tile, 'CarryInSet');
  if (!builder.isSwitched(wire) && (hasCarry || builder.isRead(wire)))
    builder.alsoOn(wire, builder.constant(isSet ? 1 : 0));
}

function decodeCell(site: Site, reader: BitReader, builder: CircuitBuilder): void {
  const lc = reader.setting(site.tile, `LC_${site.z}`);
  const has = (bit: number): boolean => ((lc >> bit) & 1) === 1;
  const isFalling = reader.setting(site.tile, 'NegClk') === 1;
  if (site.z === 0) startCarry(site, reader, builder, has(LC_CARRY));
  const [out, cascade] = [pinWire(site, 'O'), pinWire(site, 'LO')];
  const orZero = (pin: string): CircuitNetId => builder.input(site, pin) ?? builder.constant(0);

  if (has(LC_CARRY)) {
    const inputs = [orZero('I1'), orZero('I2'), builder.netOn(pinWire(site, 'CIN'))] as const;
    builder.add({ kind: 'carry', inputs, output: builder.netOn(pinWire(site, 'COUT')) }, site.id);
  }
  if ((lc & ~(1 << LC_CARRY)) === 0 && !builder.isRead(out) && !builder.isRead(cascade)) return;

  const output = builder.netOn(out);
  const data = has(LC_REGISTERED) ? builder.newNet(out, '_d') : output;
  builder.alsoOn(cascade, data);
  const switched = upTo(LUT_SIZE).filter((pin) => builder.isSwitched(pinWire(site, `I${pin}`)));
  // A pin may be there for the carry alone, and even read this LUT's own output, which makes no loop.
  const pins = switched.filter((_, input) => dependsOn(tableOver(lc, switched), switched.length, input));
  builder.add(
    { kind: 'lut', inputs: pins.map((pin) => orZero(`I${pin}`)), table: tableOver(lc, pins), output: data },
    site.id,
  );
  if (!has(LC_REGISTERED)) return;

  const [enable, net] = [builder.input(site, 'CEN'), builder.input(site, 'SR')];
  builder.add(
    {
      kind: 'flipFlop',
      data,
      clock: orZero('CLK'),
      edge: isFalling ? 'falling' : 'rising',
      start: 0,
      ...(enable !== undefined && { enable }),
      ...(net !== undefined && { reset: { net, value: has(LC_SETS) ? 1 : 0, isAsynchronous: has(LC_ASYNCHRONOUS) } }),
      output,
    },
    site.id,
  );
}

export function decodeLogic(reader: BitReader, builder: CircuitBuilder): void {
  const { chipdb } = reader;
  for (const site of sitesOfKind(chipdb, 'logic')) decodeCell(site, reader, builder);
  for (const { tile, table, cascade } of passingCells(chipdb.die)) {
    reader.setting(tile, table, (lc) => lc === PASSES_PIN_2);
    reader.setting(tile, cascade);
  }
}
