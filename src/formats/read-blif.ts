/** Reads BLIF: finds the top model and flattens its hierarchy into a netlist. */
import { inputError } from '../core/support/errors.ts';
import { NONE } from '../core/support/id.ts';
import { type ModelPorts, portFinder } from './blif-ports.ts';
import { addLibraryCell } from './cells/library.ts';
import { isBehavioural, type Parameter, startsOf, unappliedParameterCause } from './cells/parameters.ts';
import { constant, cover, type GateFunction } from './gate-function.ts';
import { checkHierarchy, chooseTop, type ModuleOutline } from './hierarchy.ts';
import { type Instance, type Model, parseBlif } from './parse-blif.ts';
import { missingCellCause } from './refusals.ts';
import { type FileDesign, type SourceNetId, SourceNetlist } from './source-netlist.ts';
import { quote } from './text.ts';

const UNCONNECTED_NOTE = 'Input pins that are not connected (unconn) read 0.';

/** One use of a model, waiting to be copied into the netlist. */
interface Copy {
  readonly model: Model;
  /** The instances above it, as the names of its inner signals spell them. */
  readonly parentPath: string;
  readonly pins: Map<string, SourceNetId>;
  readonly instance: number;
}

export function readBlif(fileName: string, text: string, topName?: string): FileDesign {
  const netlist = new SourceNetlist(fileName);
  const models = parseBlif(fileName, text, netlist);
  const indexOf = indexModels(fileName, models);
  const outlines = models.map((model) => outline(model, indexOf));
  // BLIF's top model is the first, but Yosys writes models in any order.
  const topIndex = chooseTop(netlist, outlines, topName, 'first');
  checkHierarchy(netlist.places, outlines, topIndex);
  const portsOf = portFinder(netlist, (name) => models[indexOf.get(name) ?? NONE]);
  const top = { ...models[topIndex], ...portsOf(models[topIndex]) };

  const topPorts = new Map(
    [top.inputs, top.outputs, top.clocks].flat().map(({ name }) => [name, netlist.addNet(name)]),
  );
  const isFlat = !top.parts.some(
    (part) => part.kind === 'instance' && models[indexOf.get(part.model) ?? NONE]?.isBlackBox === false,
  );
  const topNetOf = netlist.scope(isFlat ? '' : `${top.name}|`, topPorts);
  for (const { name, line } of top.inputs) netlist.addInput(topNetOf(name), line);
  for (const { name, line } of top.outputs) netlist.addOutput(topNetOf(name), line);
  const implicitClock = loneDeclaredClock(top);
  const portNames = new Map<Model, ReadonlySet<string>>();
  const portNamesOf = (model: Model): ReadonlySet<string> => {
    const { inputs, outputs } = portsOf(model);
    const names = portNames.get(model) ?? new Set([inputs, outputs, model.clocks].flat().map(({ name }) => name));
    portNames.set(model, names);
    return names;
  };
  /** Each pin that is not connected has a net of its own, since it may be an output. */
  const openPins: { net: SourceNetId; line: number }[] = [];

  // Instances are numbered depth first and named as ABC names them, so that its `cec` can match their flip-flops.
  const pending: Copy[] = [{ model: models[topIndex], parentPath: '', pins: new Map(), instance: 0 }];
  for (let copy = pending.pop(), number = 0; copy !== undefined; copy = pending.pop(), number++) {
    const path = number === 0 ? `${top.name}|` : `${copy.parentPath}${copy.model.name}(${number})|`;
    const scope = number === 0 ? topNetOf : netlist.scope(path, copy.pins);
    const { unconnected } = portsOf(copy.model);
    const children: Copy[] = [];
    const inside = { instance: copy.instance };
    for (const part of copy.model.parts) {
      netlist.origin = part.label === undefined ? inside : { ...inside, ...part.label };
      const netOf = (signal: string): SourceNetId => {
        if (signal !== unconnected) return scope(signal);
        const net = netlist.addNet(path + signal);
        openPins.push({ net, line: part.line });
        return net;
      };
      if (part.kind === 'names') {
        const { inputs, computes } = withoutPins(netlist, part, unconnected);
        const output = netOf(part.output);
        netlist.addGate(output, inputs.map(netOf), computes, part.line);
        addStarts(netlist, output, part.inits);
      } else if (part.kind === 'latch') {
        const isImplicit = part.clock === undefined || (number === 0 && part.clock === implicitClock);
        const clock = isImplicit ? undefined : netOf(part.clock);
        const flipFlop = { data: netOf(part.data), clock, edge: part.edge, start: part.start };
        const output = netOf(part.output);
        netlist.addFlipFlop(output, flipFlop, part.line);
        addStarts(netlist, output, part.inits);
      } else {
        const pins = new Map([...part.connections].map(([port, signal]) => [port, netOf(signal)]));
        const index = indexOf.get(part.model);
        const isDefined = index !== undefined && !models[index].isBlackBox;
        if (part.inits !== undefined) {
          const outputs = isDefined ? portsOf(models[index]).outputs.map(({ name }) => name) : ['Q'];
          if (outputs.length !== 1)
            throw inputError(fileName, part.inits[0].place, 'a start value needs a .subckt with one output');
          addStarts(netlist, pins.get(outputs[0]), part.inits);
        }
        if (!isDefined) {
          if (addLibraryCell(netlist, { type: part.model, pins, parameters: part.parameters, place: part.line }))
            continue;
          throw inputError(fileName, part.line, missingCellCause(part.model, index !== undefined));
        }
        checkPorts(fileName, part, portNamesOf(models[index]));
        checkParameters(netlist, part);
        children.push({
          model: models[index],
          parentPath: path,
          pins,
          instance: netlist.addInstance(part.model, pins),
        });
      }
    }
    for (const child of children.reverse()) pending.push(child);
  }
  for (const { name, line } of top.clocks) {
    if (name !== implicitClock && !netlist.isDriven(topNetOf(name))) netlist.addInput(topNetOf(name), line);
  }
  for (const { net, line } of openPins) {
    if (netlist.isDriven(net) || !netlist.isRead(net)) continue;
    netlist.addGate(net, [], constant(0), line);
    netlist.assume(UNCONNECTED_NOTE);
  }
  return netlist.toDesign(top.name, { gatesAreLuts: true });
}

/** The gate with 0 on its pins that are not connected. */
function withoutPins(
  netlist: SourceNetlist,
  gate: { readonly inputs: readonly string[]; readonly computes: GateFunction },
  unconnected: string | undefined,
): typeof gate {
  const { inputs, computes } = gate;
  if (unconnected === undefined || computes.kind !== 'cover' || !inputs.includes(unconnected)) return gate;
  const columns = (cube: string, isOpen: boolean): string =>
    [...cube].filter((_, pin) => (inputs[pin] === unconnected) === isOpen).join('');
  if (computes.cubes.some((cube) => /[01]/.test(columns(cube, true)))) netlist.assume(UNCONNECTED_NOTE);
  const cubes = computes.cubes.filter((cube) => !columns(cube, true).includes('1')).map((cube) => columns(cube, false));
  return { inputs: inputs.filter((signal) => signal !== unconnected), computes: cover(cubes, computes.inverted) };
}

function addStarts(netlist: SourceNetlist, net: SourceNetId | undefined, inits: readonly Parameter[] = []): void {
  if (net === undefined) return;
  for (const init of inits) {
    const [value] = startsOf(netlist, init, 1);
    if (value !== undefined) netlist.addStart({ net, value, place: init.place });
  }
}

/** A model is a fixed netlist, which no parameter can change. */
function checkParameters(netlist: SourceNetlist, { model, parameters }: Instance): void {
  for (const [name, { place }] of parameters) {
    if (isBehavioural(name)) throw netlist.places.error(place, unappliedParameterCause(name, model));
    netlist.assume(`The model ${quote(model)} was read as it is, whatever .param an instance has.`);
  }
}

function indexModels(fileName: string, models: readonly Model[]): Map<string, number> {
  const indexOf = new Map<string, number>();
  for (const [index, { name, line }] of models.entries()) {
    const earlier = indexOf.get(name);
    if (earlier !== undefined) {
      throw inputError(fileName, line, `the model ${quote(name)} is also defined on line ${models[earlier].line}`);
    }
    indexOf.set(name, index);
  }
  return indexOf;
}

function outline(model: Model, indexOf: ReadonlyMap<string, number>): ModuleOutline {
  let literals = 0;
  for (const part of model.parts) {
    if (part.kind === 'instance') literals += part.connections.size;
    if (part.kind === 'names' && part.computes.kind === 'cover') {
      literals += (1 + part.inputs.length) * Math.max(1, part.computes.cubes.length);
    }
  }
  const children = model.parts.flatMap((part) => (part.kind === 'instance' ? (indexOf.get(part.model) ?? []) : []));
  return {
    name: model.name,
    place: model.line,
    isBlackBox: model.isBlackBox,
    gates: model.parts.length,
    literals,
    children,
  };
}

/** SIS declares a clock with `.clock` and not as an input. If it is the only clock and nothing else, it needs no pad. */
function loneDeclaredClock(top: Omit<Model, keyof ModelPorts> & ModelPorts): string | undefined {
  if (top.clocks.length !== 1) return undefined;
  const [{ name }] = top.clocks;
  const isPort = [...top.inputs, ...top.outputs].some((port) => port.name === name);
  const hasOtherUse = top.parts.some((part) => {
    if (part.kind === 'instance') return [...part.connections.values()].includes(name);
    if (part.kind === 'names') return part.output === name || part.inputs.includes(name);
    return part.output === name || part.data === name;
  });
  return isPort || hasOtherUse ? undefined : name;
}

function checkPorts(fileName: string, instance: Instance, portNames: ReadonlySet<string>): void {
  for (const port of instance.connections.keys()) {
    if (portNames.has(port)) continue;
    throw inputError(fileName, instance.line, `the model ${quote(instance.model)} has no port ${quote(port)}`);
  }
}
