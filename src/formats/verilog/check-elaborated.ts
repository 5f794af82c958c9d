/**
 * Checks modules of word-level cells before Yosys breaks them into gates. Afterwards it is too late: the memory is spent,
 * and Yosys has merged the drivers of a net and turned z into 0 without a word.
 */
import { checkHierarchy, type ModuleOutline, sourceModuleName } from '../hierarchy.ts';
import { type Bit, inputBits, isSet, outputBits, type YosysCell, type YosysModule } from '../parse-yosys-json.ts';
import type { Place } from '../places.ts';
import { bestNames, isBlackBox } from '../read-yosys-json.ts';
import { triStateCause, twoDriversCause } from '../refusals.ts';
import type { SourceNetlist } from '../source-netlist.ts';
import { quote } from '../text.ts';
import { noteAssumptions, startFinder } from './assumptions.ts';
import { depthOf } from './depth.ts';
import { estimateGates } from './estimate-gates.ts';
import { buffer } from './gate-logic.ts';

export interface Survey {
  /** About how many the design will have. */
  readonly gates: number;
  /** In cells. */
  readonly depth: number;
  /** Whether a net that nothing reads has two drivers, as a loop counter that two blocks share does. */
  readonly hasIdleConflicts: boolean;
  /** By `==` or `!=`, with a constant that has an x or a z. */
  readonly comparesWithUnknown: boolean;
}

const SWITCH = /\b(r?[npc]mos|(?:buf|not)if[01])\b/;

/** `lineAt` gives the text of a line of the source. */
export function checkElaborated(
  netlist: SourceNetlist,
  wordModules: readonly YosysModule[],
  top: number,
  lineAt: (place: Place) => string = () => '',
): Survey {
  const outlines = outlineModules(wordModules);
  const gates = checkHierarchy(netlist.places, outlines, top);
  const modules = wordModules.map(splitBuffers);
  const startedIn = startFinder(netlist, modules);
  let hasIdleConflicts = false;
  const portsOf = new Map(modules.map(({ name, ports }) => [name, new Set(ports.map((port) => port.name))]));
  const reached = new Set([top]);
  for (const index of reached) {
    for (const child of outlines[index].children) reached.add(child);
    if (isBlackBox(modules[index])) continue;
    checkPorts(netlist, modules[index], portsOf);
    if (checkModule(netlist, modules[index], startedIn(modules[index]), lineAt).hasIdleConflicts)
      hasIdleConflicts = true;
  }
  const comparesWithUnknown = modules.some(({ cells }) =>
    cells.some((cell) => /^\$(eq|ne)$/.test(cell.type) && inputBits(cell).some((bit) => bit === 'x' || bit === 'z')),
  );
  return { gates, depth: depthOf(modules, top), hasIdleConflicts, comparesWithUnknown };
}

/** The bits of a buffer have nothing to do with each other. */
function splitBuffers(module: YosysModule): YosysModule {
  const cells = module.cells.flatMap((cell) => {
    if (cell.type !== '$buf') return cell;
    const inputs = inputBits(cell);
    return outputBits(cell).map((output, i) => buffer(cell, inputs[i], output));
  });
  return { ...module, cells };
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
    const module = quote(sourceModuleName(type));
    throw places.error(
      place,
      `the module ${module} has no port ${stray.startsWith('$') ? `number ${stray.slice(1)}` : quote(stray)}`,
    );
  }
}

function checkModule(
  netlist: SourceNetlist,
  module: YosysModule,
  started: ReadonlySet<Bit>,
  lineAt: (place: Place) => string,
): { hasIdleConflicts: boolean } {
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

  const live = liveBits(module, drivers, nameOf);
  for (const [bit, name] of live) {
    const cells = drivers.get(bit) ?? [];
    const floating = cells.find(
      (cell) =>
        /^\$(tribuf|_TBUF_)$/.test(cell.type) || (!/^\$(eq|ne)/.test(cell.type) && inputBits(cell).includes('z')),
    );
    if (floating === undefined && bit !== 'z') continue;
    const place = floating ? placeOf(floating, bit) : module.place;
    const [primitive] = SWITCH.exec(lineAt(place)) ?? [];
    throw places.error(place, `${primitive ? `this ${primitive} is a switch: ` : ''}${triStateCause(name)}`);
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
  const liveCells = new Set([...live.keys()].flatMap((bit) => drivers.get(bit) ?? []));
  noteAssumptions(netlist, module, liveCells, (bit) => live.has(bit) && !started.has(bit));
  return { hasIdleConflicts: [...drivers].some(([bit, cells]) => cells.length + Number(inputAt.has(bit)) > 1) };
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
  for (const { attributes, bits, name } of module.wires) if (isSet(attributes, 'keep')) reach(bits, name);
  const visited = new Set<YosysCell>();
  for (const [bit, name] of live) {
    for (const cell of drivers.get(bit) ?? []) {
      if (!visited.has(cell)) reach(inputBits(cell), name);
      visited.add(cell);
    }
  }
  return live;
}
