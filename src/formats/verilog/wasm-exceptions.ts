/**
 * Takes exception handling out of a WebAssembly module, in place: a throw traps, and a `try_table` is a plain block.
 * Yosys is built with WebAssembly 3.0's exceptions, which Node.js 20 and older browsers cannot load, and throws only
 * where it is about to give up. Every engine runs the rewritten code, so a source gives the same bits in all of them.
 */
import { Reader } from './wasm-module.ts';

const [EXNREF, I32] = [0x69, 0x7f];
const [UNREACHABLE, NOP, BLOCK, THROW, THROW_REF, TRY_TABLE] = [0x00, 0x01, 0x02, 0x08, 0x0a, 0x1f];
const [IF, BR_TABLE, TYPED_SELECT, F32_CONST, F64_CONST, PREFIX] = [0x04, 0x0e, 0x1c, 0x43, 0x44, 0xfc];
/** The first two kinds of catch clause name a tag before their label. */
const TAGGED_CATCHES = 2;

const SPECIAL = -1;
/** By opcode, how many LEB128 numbers follow it. */
const IMMEDIATES = new Int8Array(256).fill(SPECIAL);
for (const [first, last, count] of [
  [0x00, 0x01, 0], // unreachable, nop
  [0x05, 0x05, 0], // else
  [0x0b, 0x0b, 0], // end
  [0x0c, 0x0d, 1], // br, br_if
  [0x0f, 0x0f, 0], // return
  [0x10, 0x10, 1], // call
  [0x11, 0x11, 2], // call_indirect
  [0x1a, 0x1b, 0], // drop, select
  [0x20, 0x26, 1], // locals, globals, tables
  [0x28, 0x3e, 2], // loads, stores
  [0x3f, 0x42, 1], // the memory's size, integer constants
  [0x45, 0xc4, 0], // arithmetic
])
  IMMEDIATES.fill(count, first, last + 1);
/** The same after the prefix: eight saturating conversions, then bulk memory. */
const PREFIXED_IMMEDIATES = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1];

/** No handler is ever reached, so any type will do for what it would have caught. */
function retype(reader: Reader): void {
  if (reader.bytes[reader.at] === EXNREF) reader.bytes[reader.at] = I32;
  reader.number();
}

/** `section` holds function types only. */
export function dropExceptionTypes(section: Uint8Array): void {
  const reader = new Reader(section);
  for (let types = reader.number(); types > 0; types--) {
    reader.number();
    for (let list = 0; list < 2; list++) for (let count = reader.number(); count > 0; count--) retype(reader);
  }
}

/** Returns the offset of the function's first instruction. */
export function dropExceptions(body: Uint8Array): number {
  const reader = new Reader(body);
  for (let groups = reader.number(); groups > 0; groups--) {
    reader.number();
    retype(reader);
  }
  const start = reader.at;
  for (let at = start; at < body.length; ) {
    let count = IMMEDIATES[body[at]];
    if (count === SPECIAL) {
      reader.at = at;
      count = rewriteSpecial(reader);
      at = reader.at;
    } else at++;
    while (count > 0) if (body[at++] < 0x80) count--;
  }
  return start;
}

/** Returns how many numbers of the instruction are still to be skipped. */
function rewriteSpecial(reader: Reader): number {
  const { bytes } = reader;
  const start = reader.at++;
  const opcode = bytes[start];
  if (opcode >= BLOCK && opcode <= IF) retype(reader);
  else if (opcode === TRY_TABLE) {
    retype(reader);
    const clauses = reader.at;
    for (let count = reader.number(); count > 0; count--) {
      if (reader.number() < TAGGED_CATCHES) reader.number();
      reader.number();
    }
    bytes.fill(NOP, clauses, reader.at)[start] = BLOCK;
  } else if (opcode === THROW || opcode === THROW_REF) {
    if (opcode === THROW) reader.number();
    bytes.fill(UNREACHABLE, start, reader.at);
  } else if (opcode === TYPED_SELECT) for (let count = reader.number(); count > 0; count--) retype(reader);
  else if (opcode === F32_CONST || opcode === F64_CONST) reader.at += opcode === F32_CONST ? 4 : 8;
  else if (opcode === BR_TABLE) return reader.number() + 1;
  else {
    const count = opcode === PREFIX ? PREFIXED_IMMEDIATES[reader.number()] : undefined;
    if (count === undefined) throw new Error(`the instruction 0x${opcode.toString(16)} is not known`);
    return count;
  }
  return 0;
}
