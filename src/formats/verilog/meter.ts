/**
 * Rewrites a WebAssembly module so that it cannot run for ever or take all memory. Every call of a function spends one
 * unit of an exported global, and traps when none is left. Unlike a timer, this needs no second thread, and stops the same
 * input at the same point on any machine. A loop that calls nothing is not counted; Yosys's all allocate.
 */
import { concatenate } from '../unpack.ts';

/** The name of the export, a 64-bit integer. Until it is set, it is as good as endless. */
export const FUEL = 'fuel';

const PAGE_BYTES = 1 << 16;
const HEADER_BYTES = 8;
const SECTION = { memory: 5, global: 6, export: 7, code: 10 };
const OP = { unreachable: 0x00, if: 0x04, end: 0x0b, get: 0x23, set: 0x24, const: 0x42, isZero: 0x50, subtract: 0x7d };
const [VOID, I64, MINUS_ONE, MUTABLE, HAS_MAXIMUM, GLOBAL] = [0x40, 0x7e, 0x7f, 1, 1, 3];

/** For a module with one memory and some globals, which imports neither. */
export function metered(module: Uint8Array, maxMemoryBytes: number): Uint8Array {
  const pieces = [module.subarray(0, HEADER_BYTES)];
  let fuel = 0;
  for (const reader = new Reader(module.subarray(HEADER_BYTES)); !reader.isAtEnd(); ) {
    const id = reader.number();
    const section = new Reader(reader.sized());
    let parts = [section.rest()];
    if (id === SECTION.memory) {
      const [count, , initialPages] = [section.number(), section.number(), section.number()];
      parts = [Uint8Array.of(count, HAS_MAXIMUM, ...encode(initialPages), ...encode(maxMemoryBytes / PAGE_BYTES))];
    } else if (id === SECTION.global) {
      fuel = section.number();
      parts = [encode(fuel + 1), section.rest(), Uint8Array.of(I64, MUTABLE, OP.const, MINUS_ONE, OP.end)];
    } else if (id === SECTION.export) {
      const name = Array.from(FUEL, (letter) => letter.charCodeAt(0));
      parts = [encode(section.number() + 1), section.rest(), Uint8Array.of(name.length, ...name, GLOBAL), encode(fuel)];
    } else if (id === SECTION.code) {
      parts = meterFunctions(section, fuel);
    }
    pieces.push(Uint8Array.of(id), encode(parts.reduce((sum, part) => sum + part.length, 0)));
    for (const part of parts) pieces.push(part);
  }
  return concatenate(pieces);
}

function meterFunctions(section: Reader, fuel: number): Uint8Array[] {
  const get = [OP.get, ...encode(fuel)];
  const toll = Uint8Array.of(
    ...[...get, OP.isZero, OP.if, VOID, OP.unreachable, OP.end],
    ...[...get, OP.const, 1, OP.subtract, OP.set, ...encode(fuel)],
  );
  const parts = [encode(section.number())];
  while (!section.isAtEnd()) {
    const whole = section.sized();
    const body = new Reader(whole);
    // Each group of locals has a count and a type.
    for (let numbers = 2 * body.number(); numbers > 0; numbers--) body.number();
    const code = body.rest();
    parts.push(encode(whole.length + toll.length), whole.subarray(0, whole.length - code.length), toll, code);
  }
  return parts;
}

/** Unsigned LEB128. */
function encode(value: number): Uint8Array {
  const bytes: number[] = [];
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return Uint8Array.of(...bytes, rest);
}

class Reader {
  private readonly bytes: Uint8Array;
  private at = 0;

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
