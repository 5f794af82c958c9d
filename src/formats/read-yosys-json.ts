/** Reads the modules of Yosys's JSON whose cells are single gates, LUTs and flip-flops. */
import { bus } from './cells/cell.ts';
import { binaryParameter, UNKNOWN_NOTE } from './cells/parameters.ts';
import { flatten, type Module, type ModuleCell, type ModuleNet } from './flatten.ts';
import { type Bit, bitName, isSet, type YosysModule, type YosysWire } from './parse-yosys-json.ts';
import { notePinAttributes } from './pin-attributes.ts';
import type { Place } from './places.ts';
import { triStateCause } from './refusals.ts';
import type { FileDesign, SourceNetlist } from './source-netlist.ts';
import { checkParameters, givenStarts } from './yosys-hierarchy.ts';

/** Marks the wires that the source declares as registers, so that flip-flops are named after them. */
export const REGISTER_ATTRIBUTE = 'framewise_register';

/** Cells that compute nothing. */
const REMARKS = /^\$(scopeinfo|specify[23]|specrule|print|check|assert|assume|cover|live|fair)$/;

export function readYosysModules(
  netlist: SourceNetlist,
  modules: readonly YosysModule[],
  topName: string | undefined,
): FileDesign {
  const indexOf = new Map(modules.map(({ name }, index) => [name, index]));
  const definitionOf = definitionsIn(modules);
  for (const module of modules) {
    noteModulePins(netlist, module);
    checkParameters(netlist, module, definitionOf);
  }
  const flat = modules.map((module) => convert(netlist, module, indexOf));
  return flatten(netlist, flat, topName ?? markedTop(modules)?.name);
}

/** Notes the attributes that would place a module's ports, wires or cells. */
export function noteModulePins(netlist: SourceNetlist, module: YosysModule): void {
  if (isBlackBox(module)) return;
  for (const { attributes } of [...module.wires, ...module.cells]) notePinAttributes(netlist, attributes.keys());
}

/** The function from a cell's type to the module that says what it computes. */
export function definitionsIn(modules: readonly YosysModule[]): (type: string) => YosysModule | undefined {
  const defined = new Map(modules.filter((module) => !isBlackBox(module)).map((module) => [module.name, module]));
  return (type) => defined.get(type);
}

export function markedTop(modules: readonly YosysModule[]): YosysModule | undefined {
  const marked = modules.filter(({ attributes }) => isSet(attributes, 'top'));
  return marked.length === 1 ? marked[0] : undefined;
}

export function isBlackBox({ attributes }: YosysModule): boolean {
  return isSet(attributes, 'blackbox') || isSet(attributes, 'whitebox');
}

/** Whether a module has cells, such as `$add` or `$mem`, that only Yosys can break into gates. */
export function hasWordCells(module: YosysModule): boolean {
  return (
    !isBlackBox(module) &&
    module.cells.some(({ type }) => /^\$(?!lut$|paramod|abstract)[a-z]/.test(type) && !REMARKS.test(type))
  );
}

/** Of the names that a net has, the one that its author is likeliest to know it by. */
export function bestNames({ ports, wires }: YosysModule): Map<Bit, string> {
  const portNames = new Set(ports.map(({ name }) => name));
  const rank = ({ name, attributes }: YosysWire): number => {
    if (name.includes('$')) return Number.MAX_SAFE_INTEGER - (name.startsWith('$') ? 0 : 1);
    return attributes.has(REGISTER_ATTRIBUTE) ? 0 : portNames.has(name) ? 1 : 1 + name.split('.').length;
  };
  const names = new Map<Bit, string>();
  const ranked = [...wires, ...ports].map((wire) => ({ wire, rank: rank(wire) })).sort((a, b) => a.rank - b.rank);
  for (const { wire } of ranked) {
    for (const [i, bit] of wire.bits.entries())
      if (typeof bit === 'number' && !names.has(bit)) names.set(bit, bitName(wire, i));
  }
  return names;
}

function convert(netlist: SourceNetlist, module: YosysModule, indexOf: ReadonlyMap<string, number>): Module {
  const { name, place } = module;
  if (isBlackBox(module)) return { name, place, isBlackBox: true, netNames: [], ports: [], cells: [], starts: [] };
  const names = bestNames(module);
  const netNames: string[] = [];
  const nets = new Map<number, number>();
  const netOf = (bit: Bit, user: string, at: Place): ModuleNet => {
    if (bit === 'z') throw netlist.places.error(at, triStateCause(user));
    if (bit === 'x') netlist.assume(UNKNOWN_NOTE);
    if (typeof bit === 'string') return bit === '1' ? '1' : '0';
    const net = nets.get(bit) ?? netNames.push(names.get(bit) ?? `$${bit}`) - 1;
    nets.set(bit, net);
    return net;
  };
  const ports = module.ports.flatMap((port) =>
    bus(port.name, port.bits.length).map((pin, i) => {
      const name = bitName(port, i);
      return { name, pin, direction: port.direction, net: netOf(port.bits[i], name, port.place), place: port.place };
    }),
  );
  const cells = module.cells
    .filter(({ type }) => !REMARKS.test(type))
    .map(({ name, type, parameterTexts, connections, place }): ModuleCell => {
      const [output = 'x'] = connections.get('Y') ?? connections.get('Q') ?? [];
      const pins = new Map<string, ModuleNet>();
      for (const [port, given] of connections) {
        // `.R(0)` is 32 bits wide, and Yosys narrows it only for a module that it knows.
        const isUnsized = !indexOf.has(type) && given.length === 32 && given.every((bit) => typeof bit === 'string');
        const bits = isUnsized ? given.slice(0, 1) : given;
        for (const [i, pin] of bus(port, bits.length).entries())
          pins.set(pin, netOf(bits[i], names.get(output) ?? name, place));
      }
      const parameters = new Map(
        Array.from(parameterTexts, ([key, text]) => [key.toUpperCase(), binaryParameter(key, text, place)]),
      );
      return { name, type, module: indexOf.get(type), pins, parameters, place };
    });
  const starts = givenStarts(netlist, module).flatMap((start) => {
    const net = nets.get(start.net);
    return net === undefined ? [] : { ...start, net };
  });
  return { name, place, isBlackBox: false, netNames, ports, cells, starts };
}
