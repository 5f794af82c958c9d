import type { Implementation, Packing } from '../netlist/implementation.ts';
import type { NetId, Netlist } from '../netlist/netlist.ts';
import type { FieldId, FieldValues } from './bit-layout.ts';
import type { Device } from './device.ts';
import type { Technology } from './technology.ts';

/** The little code that differs between kinds of device. `Chip` is the family's own device, with what else it keeps. */
export interface Family<Chip extends Device = Device> {
  /** Which elements share a cluster, as densely as is legal. */
  pack(netlist: Netlist, technology: Technology): Packing;
  /**
   * Sets the fields that a design needs beyond those that `Device` describes (routes, tables and a flip-flop's use and
   * start): clocks, resets, carries, hard blocks, and every pad, used or not. One that it leaves unset may keep another
   * design's value, and so must be harmless at any.
   */
  demandCells(device: Chip, implementation: Implementation, set: (field: FieldId, value: number) => void): void;
  /** Only where clocks take no route: the net for each global clock, as near as can be to those on the chip. */
  inheritClocks?(device: Chip, values: FieldValues, netlist: Netlist, netOnNode: Int32Array): NetId[];
  encode(device: Chip, values: FieldValues): Uint8Array;
  /** Fails on bits that are no value of their field, as where two switches drive one wire. */
  decode(device: Chip, bits: Uint8Array): FieldValues;
  /** What could do harm anywhere on the chip, a sentence each. It shares no logic with whatever chose the values. */
  check(device: Chip, values: FieldValues, implementation: Implementation): string[];
}
