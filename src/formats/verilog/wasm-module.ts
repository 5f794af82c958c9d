/** The binary format of a WebAssembly module, as far as rewriting one needs it. */
import { concatenate } from '../unpack.ts';

const HEADER_BYTES = 8;

export const SECTION = { custom: 0, type: 1, memory: 5, global: 6, export: 7, code: 10, tag: 13 };

/** `rewrite` gives each section's new contents, in pieces, or none to leave the section out. */
export function rewriteSections(
  module: Uint8Array,
  rewrite: (id: number, section: Reader) => readonly Uint8Array[],
): Uint8Array {
  const pieces = [module.subarray(0, HEADER_BYTES)];
  for (const reader = new Reader(module.subarray(HEADER_BYTES)); !reader.isAtEnd(); ) {
    const id = reader.number();
    const parts = rewrite(id, new Reader(reader.sized()));
    if (parts.length === 0) continue;
    pieces.push(Uint8Array.of(id), encode(parts.reduce((sum, part) => sum + part.length, 0)));
    for (const part of parts) pieces.push(part);
  }
  return concatenate(pieces);
}

/** Unsigned LEB128. */
export function encode(value: number): Uint8Array {
  const bytes: number[] = [];
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return Uint8Array.of(...bytes, rest);
}

export class Reader {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  number(): number {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte > 0x7f; shift += 7) {
      byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
    }
    return value >>> 0;
  }

  /** Bytes with their count before them. */
  sized(): Uint8Array {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  rest(): Uint8Array {
    return this.bytes.subarray(this.at);
  }
}
