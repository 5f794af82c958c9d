/**
 * Rewrites a WebAssembly module so that it cannot run for ever or take all memory. Every call of a function spends one
 * unit of an exported global, and traps when none is left. Unlike a timer, this needs no second thread, and stops the same
 * input at the same point on any machine. A loop that calls nothing is not counted; Yosys's all allocate.
 */
import { dropExceptions, dropExceptionTypes } from './wasm-exceptions.ts';
import { encode, type Reader, rewriteSections, SECTION } from './wasm-module.ts';

/** The name of the export, a 64-bit integer. Until it is set, it is as good as endless. */
export const FUEL = 'fuel';

const PAGE_BYTES = 1 << 16;
const OP = { unreachable: 0x00, if: 0x04, end: 0x0b, get: 0x23, set: 0x24, const: 0x42, isZero: 0x50, subtract: 0x7d };
const [VOID, I64, MINUS_ONE, MUTABLE, HAS_MAXIMUM, GLOBAL] = [0x40, 0x7e, 0x7f, 1, 1, 3];

/** For a module with one memory and some globals, which imports neither. It loses its exceptions and its debugging data. */
export function metered(module: Uint8Array, maxMemoryBytes: number): Uint8Array {
  let fuel = 0;
  return rewriteSections(module, (id, section) => {
    if (id === SECTION.custom || id === SECTION.tag) return [];
    if (id === SECTION.code) return meterFunctions(section, fuel);
    if (id === SECTION.memory) {
      const [count, , initialPages] = [section.number(), section.number(), section.number()];
      return [Uint8Array.of(count, HAS_MAXIMUM, ...encode(initialPages), ...encode(maxMemoryBytes / PAGE_BYTES))];
    }
    if (id === SECTION.global) {
      fuel = section.number();
      return [encode(fuel + 1), section.rest(), Uint8Array.of(I64, MUTABLE, OP.const, MINUS_ONE, OP.end)];
    }
    if (id === SECTION.export) {
      const name = Array.from(FUEL, (letter) => letter.charCodeAt(0));
      return [encode(section.number() + 1), section.rest(), Uint8Array.of(name.length, ...name, GLOBAL), encode(fuel)];
    }
    if (id === SECTION.type) dropExceptionTypes(section.rest());
    return [section.rest()];
  });
}

function meterFunctions(section: Reader, fuel: number): Uint8Array[] {
  const get = [OP.get, ...encode(fuel)];
  const toll = Uint8Array.of(
    ...[...get, OP.isZero, OP.if, VOID, OP.unreachable, OP.end],
    ...[...get, OP.const, 1, OP.subtract, OP.set, ...encode(fuel)],
  );
  const parts = [encode(section.number())];
  while (!section.isAtEnd()) {
    const body = section.sized();
    const start = dropExceptions(body);
    parts.push(encode(body.length + toll.length), body.subarray(0, start), toll, body.subarray(start));
  }
  return parts;
}
