/** Flattens modules of numbered nets, which is how EDIF and Yosys's JSON describe a circuit. */
import type { Cell } from './cells/cell.ts';
import { addLibraryCell } from './cells/library.ts';
import { WIRE } from './gate-function.ts';
import { checkHierarchy, chooseTop, type ModuleOutline } from './hierarchy.ts';
import type { Place } from './places.ts';
import { missingCellCause, triStateCause } from './refusals.ts';
import type { FileDesign, SourceNetId, SourceNetlist } from './source-netlist.ts';
import type { NetStart } from './start-values.ts';
import { quote } from './text.ts';

/** An index into a module's `netNames`, or a constant. */
export type ModuleNet = number | '0' | '1';
export type Direction = 'input' | 'output' | 'inout';

/** One bit of a port. */
export interface ModulePort {
  readonly name: string;
  /** What an instance's `pins` call it. */
  readonly pin: string;
  readonly direction: Direction;
  readonly net: ModuleNet;
  readonly place: Place;
}

export interface ModuleCell extends Omit<Cell, 'pins'> {
  readonly name: string;
  /** The index of its module, if the file has one. */
  readonly module: number | undefined;
  readonly pins: ReadonlyMap<string, ModuleNet>;
}

export interface Module {
  readonly name: string;
  readonly place: Place;
  readonly isBlackBox: boolean;
  readonly netNames: readonly string[];
  readonly ports: readonly ModulePort[];
  readonly cells: readonly ModuleCell[];
  readonly starts: readonly NetStart<number>[];
}

/** One use of a module, waiting to be copied into the netlist. */
interface Copy {
  readonly module: Module;
  readonly prefix: string;
  readonly instance: number;
  /** The module's nets that have a flat net so far. */
  readonly bound: Map<number, SourceNetId>;
}

/** `asked` is the top module's index or name. */
export function flatten(
  netlist: SourceNetlist,
  modules: readonly Module[],
  asked: number | string | undefined,
): FileDesign {
  const outlines = modules.map(outline);
  const top = chooseTop(netlist, outlines, asked, 'refuse');
  checkHierarchy(netlist.places, outlines, top);
  const pending = [addTopPorts(netlist, modules[top])];
  for (let copy = pending.pop(); copy !== undefined; copy = pending.pop()) {
    const children: Copy[] = [];
    for (const cell of copy.module.cells) {
      const pins = new Map<string, SourceNetId>();
      for (const [pin, net] of cell.pins) pins.set(pin, flatNet(netlist, copy, net, cell.place));
      const module = cell.module === undefined ? undefined : modules[cell.module];
      // A name that starts with `$` was made up by a tool.
      netlist.origin = { instance: copy.instance, name: cell.name.startsWith('$') ? undefined : cell.name };
      if (module !== undefined && !module.isBlackBox) {
        const instance = netlist.addInstance(module.name, pins);
        children.push(
          bindPorts(
            netlist,
            { module, prefix: `${copy.prefix}${cell.name}.`, instance, bound: new Map() },
            { ...cell, pins },
          ),
        );
      } else if (!addLibraryCell(netlist, { ...cell, pins })) {
        throw netlist.places.error(cell.place, missingCellCause(cell.type, module !== undefined));
      }
    }
    for (const start of copy.module.starts)
      netlist.addStart({ ...start, net: flatNet(netlist, copy, start.net, start.place) });
    for (const child of children.reverse()) pending.push(child);
  }
  return netlist.toDesign(modules[top].name, { gatesAreLuts: netlist.isMapped() });
}

function outline({ name, place, isBlackBox, ports, cells }: Module): ModuleOutline {
  const literals = cells.reduce((sum, cell) => sum + cell.pins.size, isBlackBox ? 0 : ports.length);
  return {
    name,
    place,
    isBlackBox,
    gates: cells.length,
    literals,
    children: cells.flatMap((cell) => cell.module ?? []),
  };
}

function flatNet(netlist: SourceNetlist, { module, prefix, bound }: Copy, net: ModuleNet, place: Place): SourceNetId {
  if (typeof net === 'string') return netlist.constant(net === '1' ? 1 : 0, place);
  let flat = bound.get(net);
  if (flat === undefined) {
    flat = netlist.addNet(prefix + module.netNames[net]);
    bound.set(net, flat);
  }
  return flat;
}

/** Inputs come first, so that an output which shares a net with one is wired from it. */
function inputsFirst(ports: readonly ModulePort[]): ModulePort[] {
  return [
    ...ports.filter((port) => port.direction !== 'output'),
    ...ports.filter((port) => port.direction === 'output'),
  ];
}

/** Makes `outer` the port's own net, unless that is a constant or already stands for another port. */
function connect(netlist: SourceNetlist, copy: Copy, port: ModulePort, outer: SourceNetId, mayRename: boolean): void {
  if (mayRename && typeof port.net === 'number' && !copy.bound.has(port.net)) {
    copy.bound.set(port.net, outer);
    return;
  }
  const inner = flatNet(netlist, copy, port.net, port.place);
  if (inner === outer) return;
  if (port.direction === 'output') netlist.addGate(outer, [inner], WIRE, port.place);
  else netlist.addGate(inner, [outer], WIRE, port.place);
}

function addTopPorts(netlist: SourceNetlist, module: Module): Copy {
  const copy: Copy = { module, prefix: '', instance: 0, bound: new Map() };
  const names = new Set<string>();
  for (const port of inputsFirst(module.ports)) {
    const { name, direction, net, place } = port;
    if (direction === 'inout') throw netlist.places.error(place, triStateCause(name));
    if (names.has(name)) throw netlist.places.error(place, `there are two ports called ${quote(name)}`);
    names.add(name);
    const outer = netlist.addNet(name);
    if (direction === 'input') netlist.addInput(outer, place);
    else netlist.addOutput(outer, place);
    // A register that drives an output under a name of its own keeps that name.
    connect(
      netlist,
      copy,
      port,
      outer,
      direction === 'input' || (typeof net === 'number' && module.netNames[net] === name),
    );
  }
  return copy;
}

function bindPorts(netlist: SourceNetlist, copy: Copy, { pins, place }: Cell): Copy {
  const unclaimed = new Set(pins.keys());
  for (const port of inputsFirst(copy.module.ports)) {
    const outer = pins.get(port.pin);
    unclaimed.delete(port.pin);
    if (outer !== undefined) connect(netlist, copy, port, outer, true);
  }
  for (const pin of unclaimed)
    throw netlist.places.error(place, `the module ${quote(copy.module.name)} has no port ${quote(pin)}`);
  return copy;
}
