/**
 * Checks modules of word-level cells before Yosys breaks them into gates. Afterwards it is too late: the memory is spent,
 * and Yosys has merged the drivers of a net and turned z into 0 without a word.
 */
import { OPEN_START_NOTE } from '../cells/register.ts';
import { checkHierarchy, type ModuleOutline } from '../hierarchy.ts';
import { type Bit, inputBits, outputBits, type YosysCell, type YosysModule } from '../parse-yosys-json.ts';
import type { Place } from '../places.ts';
import { bestNames, isBlackBox, startValues } from '../read-yosys-json.ts';
import { triStateCause, twoDriversCause } from '../refusals.ts';
import type { SourceNetlist } from '../source-netlist.ts';
import { quote } from '../text.ts';
import { depthOf } from './depth.ts';
import { estimateGates } from './estimate-gates.ts';

export interface Size {
  /** About how many the design will have. */
  readonly gates: number;
  /** In cells. */
  readonly depth: number;
}

export function checkElaborated(netlist: SourceNetlist, modules: readonly YosysModule[], top: number): Size {
  const outlines = outlineModules(modules);
  const gates = checkHierarchy(netlist.places, outlines, top);
  const portsOf = new Map(modules.map(({ name, ports }) => [name, new Set(ports.map((port) => port.name))]));
  const reached = new Set([top]);
  for (const index of reached) {
    for (const child of outlines[index].children) reached.add(child);
    if (isBlackBox(modules[index])) continue;
    checkPorts(netlist, modules[index], portsOf);
    checkModule(netlist, modules[index]);
  }
  return { gates, depth: depthOf(modules, top) };
}

export function outlineModules(modules: readonly YosysModule[]): ModuleOutline[] {
  const indexOf = new Map(modules.map(({ name }, index) => [name, index]));
  return modules.map((module) => ({
    name: module.name,
    place: module.place,
    isBlackBox: isBlackBox(module),
    gates: estimateGates(module),
    literals: 0,
    children: module.cells.flatMap(({ type }) => indexOf.get(type) ?? []),
  }));
}

/** Yosys drops a connection to a port that is not there. */
function checkPorts(
  { places }: SourceNetlist,
  { cells }: YosysModule,
  portsOf: ReadonlyMap<string, ReadonlySet<string>>,
): void {
  for (const { type, connections, place } of cells) {
    const stray = [...connections.keys()].find((pin) => portsOf.get(type)?.has(pin) === false);
    if (stray === undefined) continue;
    const module = quote(/^\$paramod[^\\]*\\([^\\]+)/.exec(type)?.[1] ?? type);
    throw places.error(
      place,
      `the module ${module} has no port ${stray.startsWith('$') ? `number ${stray.slice(1)}` : quote(stray)}`,
    );
  }
}

function checkModule(netlist: SourceNetlist, module: YosysModule): void {
  const { places } = netlist;
  const names = bestNames(module);
  const nameOf = (bit: Bit): string => names.get(bit) ?? '$';
  const drivers = new Map<Bit, YosysCell[]>();
  for (const cell of module.cells) {
    for (const bit of outputBits(cell))
      if (typeof bit === 'number') drivers.get(bit)?.push(cell) ?? drivers.set(bit, [cell]);
  }
  const declaredAt = new Map(module.wires.flatMap(({ bits, place }) => bits.map((bit): [Bit, Place] => [bit, place])));
  const inputAt = new Map(
    module.ports.flatMap(({ direction, bits, place }) =>
      direction === 'input' ? bits.map((bit): [Bit, Place] => [bit, place]) : [],
    ),
  );
  // An assignment is a buffer, which has no place: the expression that it reads has one, or else the net that it drives.
  const placeOf = (cell: YosysCell, output: Bit): Place => {
    if (cell.type !== '$_BUF_') return cell.place;
    const [input] = inputBits(cell);
    return (
      (nameOf(input).startsWith('$') ? drivers.get(input)?.[0].place : undefined) ??
      declaredAt.get(output) ??
      cell.place
    );
  };

  const starts = startValues(module);
  if (module.memories.size > 0)
    netlist.note('Memories became flip-flops and logic; words without an initial value start at 0.');
  const live = liveBits(module, drivers, nameOf);
  for (const [bit, name] of live) {
    const cells = drivers.get(bit) ?? [];
    const floating = cells.find(
      (cell) => cell.type === '$tribuf' || (!/^\$(eq|ne)/.test(cell.type) && inputBits(cell).includes('z')),
    );
    if (floating !== undefined || bit === 'z')
      throw places.error(floating ? placeOf(floating, bit) : module.place, triStateCause(name));
    if (
      cells.some(({ type }) => /^\$\w*dff/.test(type)) &&
      !starts.has(bit) &&
      !name.includes('$') &&
      name === nameOf(bit)
    )
      netlist.note(OPEN_START_NOTE);
  }
  for (const [bit, name] of live) {
    const cells = drivers.get(bit) ?? [];
    if (cells.length + (inputAt.has(bit) ? 1 : 0) < 2) continue;
    const [first, second] = [...cells.map((cell) => placeOf(cell, bit)), inputAt.get(bit) ?? Infinity].sort(
      (a, b) => a - b,
    );
    throw places.error(
      second,
      first === second ? twoDriversCause(name) : twoDriversCause(name, places.mention(first, second)),
    );
  }
}

/**
 * The bits that something outside the module's logic depends on, each with the nearest name downstream. The rest do not
 * matter: a loop counter that two blocks share has two drivers, and no reader.
 */
function liveBits(
  module: YosysModule,
  drivers: ReadonlyMap<Bit, readonly YosysCell[]>,
  nameOf: (bit: Bit) => string,
): Map<Bit, string> {
  const live = new Map<Bit, string>();
  const reach = (bits: readonly Bit[], reader: string): void => {
    for (const bit of bits) {
      if (typeof bit === 'number' && !live.has(bit)) live.set(bit, nameOf(bit).startsWith('$') ? reader : nameOf(bit));
    }
  };
  for (const { direction, bits, name } of module.ports) {
    if (direction !== 'input') reach(bits, name);
    if (bits.includes('z')) live.set('z', name);
  }
  for (const cell of module.cells) if (/^([^$]|\$paramod|\$memwr)/.test(cell.type)) reach(inputBits(cell), cell.name);
  const visited = new Set<YosysCell>();
  for (const [bit, name] of live) {
    for (const cell of drivers.get(bit) ?? []) {
      if (!visited.has(cell)) reach(inputBits(cell), name);
      visited.add(cell);
    }
  }
  return live;
}
