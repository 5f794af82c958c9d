/** What Yosys leaves undecided in a module of one-bit gates: latches that never close, unknown values, constant loads. */
import { type Bit, inputBits, outputBits, type YosysCell, type YosysModule } from '../parse-yosys-json.ts';
import type { Place } from '../places.ts';
import { bitOn, buffer, GateLogic, isGate, operandsOf, orderGates, sinksOf } from './gate-logic.ts';

const isLatch = ({ type }: YosysCell): boolean => /^\$_DLATCH_[NP]_$/.test(type);

function rewire(module: YosysModule, change: (bit: Bit) => Bit): YosysModule {
  return {
    ...module,
    ports: module.ports.map((port) => ({ ...port, bits: port.bits.map(change) })),
    cells: module.cells.map((cell) => ({
      ...cell,
      connections: new Map(Array.from(cell.connections, ([pin, bits]) => [pin, bits.map(change)])),
    })),
  };
}

/**
 * Spells as x what stood in for it while Yosys tidied up. A memory whose size is no power of two also leaves the rest of
 * its read multiplexer open. `setundef -undriven` would close that, and with it the user's own undriven nets.
 */
export function restoreUnknowns(module: YosysModule): YosysModule {
  const { wires, cells } = module;
  const open = new Set<Bit>(wires.flatMap(({ name, bits }) => (name.startsWith('$memory') ? bits : [])));
  if (open.size > 0) {
    for (const { name, bits } of wires) if (!name.startsWith('$')) for (const bit of bits) open.delete(bit);
    for (const bit of ['0', '1', ...cells.flatMap(outputBits)] as const) open.delete(bit);
  }
  for (const cell of cells) if (cell.type === '$anyseq') for (const bit of outputBits(cell)) open.add(bit);
  if (open.size === 0) return module;
  const rest = { ...module, cells: cells.filter(({ type }) => type !== '$anyseq') };
  return rewire(rest, (bit) => (open.has(bit) ? 'x' : bit));
}

/** A latch that can close. The others come of an `if` or a `case` that covers every value without saying so. */
export async function findLatch(module: YosysModule): Promise<YosysCell | undefined> {
  const latches = module.cells.filter(isLatch);
  const ordered = latches.length > 0 ? orderGates(module) : undefined;
  if (ordered === undefined) return latches[0];
  const logic = new GateLogic(module, ordered);
  const unknown = logic.unknowns(() => true);
  const closed = latches.map((latch) => {
    const enable = bitOn(latch, 'E');
    return logic.builder.and(logic.value(enable) ^ Number(latch.type.includes('_P_')), unknown(enable) ^ 1);
  });
  return latches[await logic.firstPossible(closed)];
}

export function openLatches(module: YosysModule): YosysModule {
  const cells = module.cells.map((cell) => (isLatch(cell) ? buffer(cell, bitOn(cell, 'D'), bitOn(cell, 'Q')) : cell));
  return { ...module, cells };
}

/** The place of an x that can reach an output or a flip-flop. */
export async function findUnknown(module: YosysModule): Promise<Place | undefined> {
  const direct =
    module.ports.find(({ bits }) => bits.includes('x')) ??
    module.cells.find((cell) => !isGate(cell) && inputBits(cell).includes('x'));
  if (direct !== undefined) return direct.place;
  const readers = module.cells.filter((cell) => inputBits(cell).includes('x'));
  const ordered = readers.length > 0 ? orderGates(module) : undefined;
  if (ordered === undefined) return undefined;
  const [logic, sinks] = [new GateLogic(module, ordered), sinksOf(module)];
  const reaches = async (places: readonly Place[]): Promise<boolean> => {
    const counted = new Set(places);
    const unknown = logic.unknowns(({ place }) => counted.has(place));
    return (await logic.firstPossible([logic.builder.orAll(sinks.map(unknown))])) >= 0;
  };
  let places = [...new Set(readers.map(({ place }) => place))].sort((a, b) => a - b);
  if (!(await reaches(places))) return undefined;
  while (places.length > 1) {
    const half = places.length >> 1;
    places = (await reaches(places.slice(0, half))) ? places.slice(0, half) : places.slice(half);
  }
  return places[0];
}

/** A multiplexer with one unknown input passes the other. Any other x is 0. Gates that nothing reads any more are dropped. */
export function resolveUnknowns(module: YosysModule): YosysModule {
  const hasUnknowns = sinksOf(module).includes('x') || module.cells.some((cell) => inputBits(cell).includes('x'));
  const ordered = hasUnknowns ? orderGates(module) : undefined;
  if (ordered === undefined) return module;
  const unknown = new Set<Bit>(['x']);
  const resolved = new Map<YosysCell, YosysCell>();
  for (const gate of ordered) {
    const [a, b = a] = operandsOf(gate);
    const output = bitOn(gate, 'Y');
    if (unknown.has(a) && unknown.has(b)) unknown.add(output);
    const isChoice = gate.type === '$_MUX_' && unknown.has(a) !== unknown.has(b);
    resolved.set(gate, isChoice ? buffer(gate, unknown.has(a) ? b : a, output) : gate);
  }
  const read = new Set(sinksOf(module));
  for (const gate of [...resolved.values()].reverse())
    if (read.has(bitOn(gate, 'Y'))) for (const bit of operandsOf(gate)) read.add(bit);
  const cells = module.cells
    .filter((cell) => !isGate(cell) || read.has(bitOn(cell, 'Y')))
    .map((cell) => resolved.get(cell) ?? cell);
  return rewire({ ...module, cells }, (bit) => (bit === 'x' ? '0' : bit));
}

/** slang writes every asynchronous reset as a load. */
export function resetsForLoads(module: YosysModule): YosysModule {
  const cells = module.cells.map((cell) => {
    const [, levels] = /^\$_ALDFF_([NP]{2})_$/.exec(cell.type) ?? [];
    const value = bitOn(cell, 'AD');
    if (levels === undefined || (value !== '0' && value !== '1')) return cell;
    const pins = [...cell.connections].filter(([pin]) => pin !== 'AD');
    const connections = new Map(pins.map(([pin, bits]) => [pin === 'L' ? 'R' : pin, bits]));
    return { ...cell, type: `$_DFF_${levels}${value}_`, connections };
  });
  return { ...module, cells };
}
