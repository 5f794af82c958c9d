/** The layout of nextpnr's binary database for an iCE40: packed records that point at each other by offsets. */

/** A record's size in bytes, and the offsets of the fields that are used. */
export const CHIP = { bels: 12, wires: 20, pips: 28, bits: 44, links: 48, packages: 56, timing: 64, globals: 72 };
export const BITS = { tiles: 0, switches: 8, padControls: 16 };
export const BEL = { size: 20, type: 4, pins: 8, x: 16, y: 17, z: 18 };
export const BEL_PIN = { size: 12, name: 0, direction: 4, wire: 8 };
export const WIRE = { size: 52, name: 0, x: 4, y: 5 };
export const PIP = { size: 32, from: 0, to: 4, fastPs: 8, slowPs: 12, value: 22, switch: 24 };
export const SWITCH = { size: 20, bitCount: 0, bel: 4, x: 8, y: 9, bits: 10 };
export const TILE = { size: 12, columns: 0, settings: 4 };
/** A tile's setting with its bits, or a package with its pins. */
export const NAMED_LIST = { size: 12, name: 0, items: 4 };
/** A site's links, or a type's delays. */
export const NUMBERED_LIST = { size: 12, number: 0, items: 4 };
export const TILE_BIT = { size: 2, row: 0, column: 1 };
export const PACKAGE_PIN = { size: 8, name: 0, bel: 4 };
export const PAD_CONTROL = { size: 6, pad: 0, control: 3 };
export const LINK = { size: 12, key: 0, name: 4, x: 8, y: 9 };
export const CELL_DELAY = { size: 16, from: 0, to: 4, fastPs: 8, slowPs: 12 };
export const GLOBAL = { size: 12, buffer: 0, pad: 2, bank: 5, column: 6, row: 8 };

export class Records {
  private readonly view: DataView;
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  int32(at: number): number {
    return this.view.getInt32(at, true);
  }

  int16(at: number): number {
    return this.view.getInt16(at, true);
  }

  follow(at: number): number {
    return at + this.int32(at);
  }

  text(at: number): string {
    const start = this.follow(at);
    return String.fromCharCode(...this.bytes.subarray(start, this.bytes.indexOf(0, start)));
  }

  /** Where each record of a list starts. */
  list(at: number, { size }: { readonly size: number }): number[] {
    const first = this.follow(at);
    const starts = new Array<number>(this.int32(at + 4));
    for (let i = 0; i < starts.length; i++) starts[i] = first + i * size;
    return starts;
  }
}
