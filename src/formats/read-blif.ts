/** Reads BLIF: finds the top model and flattens its hierarchy into a netlist. */
import { inputError } from '../core/support/errors.ts';
import { NONE } from '../core/support/id.ts';
import { addLibraryCell } from './cells/library.ts';
import { OPEN_START_NOTE } from './cells/register.ts';
import { checkHierarchy, chooseTop, type ModuleOutline } from './hierarchy.ts';
import { type Instance, type Model, parseBlif } from './parse-blif.ts';
import { missingCellCause } from './refusals.ts';
import { type FileDesign, type SourceNetId, SourceNetlist } from './source-netlist.ts';
import { quote } from './text.ts';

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
  const top = models[topIndex];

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
  const portNames = models.map(
    ({ inputs, outputs, clocks }) => new Set([inputs, outputs, clocks].flat().map((port) => port.name)),
  );

  // Instances are numbered depth first and named as ABC names them, so that its `cec` can match their flip-flops.
  const pending: Copy[] = [{ model: top, parentPath: '', pins: new Map(), instance: 0 }];
  for (let copy = pending.pop(), number = 0; copy !== undefined; copy = pending.pop(), number++) {
    const path = number === 0 ? `${top.name}|` : `${copy.parentPath}${copy.model.name}(${number})|`;
    const netOf = number === 0 ? topNetOf : netlist.scope(path, copy.pins);
    const children: Copy[] = [];
    const inside = { instance: copy.instance };
    for (const part of copy.model.parts) {
      netlist.origin = part.label === undefined ? inside : { ...inside, ...part.label };
      if (part.kind === 'names') {
        netlist.addGate(netOf(part.output), part.inputs.map(netOf), part.computes, part.line);
      } else if (part.kind === 'latch') {
        const isImplicit = part.clock === undefined || (copy.model === top && part.clock === implicitClock);
        const clock = isImplicit ? undefined : netOf(part.clock);
        const flipFlop = { data: netOf(part.data), clock, edge: part.edge, start: part.start ?? 0 };
        netlist.addFlipFlop(netOf(part.output), flipFlop, part.line);
        if (part.start === undefined) netlist.assume(OPEN_START_NOTE);
      } else {
        const pins = new Map([...part.connections].map(([port, signal]) => [port, netOf(signal)]));
        const index = indexOf.get(part.model);
        if (index === undefined || models[index].isBlackBox) {
          if (addLibraryCell(netlist, { type: part.model, pins, parameters: part.parameters, place: part.line }))
            continue;
          throw inputError(fileName, part.line, missingCellCause(part.model, index !== undefined));
        }
        checkPorts(fileName, part, portNames[index]);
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
  return netlist.toDesign(top.name, { gatesAreLuts: true });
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
function loneDeclaredClock(top: Model): string | undefined {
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
