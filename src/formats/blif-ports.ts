/** What a BLIF model leaves unsaid about its signals: ports that it does not declare, and pins that it leaves open. */
import { addLibraryCell } from './cells/library.ts';
import type { Instance, Model, Port } from './parse-blif.ts';
import { missingCellCause } from './refusals.ts';
import { SourceNetlist } from './source-netlist.ts';
import { quote, quoteSome } from './text.ts';

/** VPR's name for the net of a pin that is not connected. */
const UNCONNECTED = 'unconn';
/** Yosys defines these in every model, whether or not anything reads them. */
const YOSYS_CONSTANTS = ['$false', '$true', '$undef'];

export interface ModelPorts {
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  /** The name that stands for no signal, unless the model makes it an ordinary one. */
  readonly unconnected: string | undefined;
}

/** The function from a model to its ports. The hierarchy must be known to end. */
export function portFinder(
  netlist: SourceNetlist,
  definitionOf: (name: string) => Model | undefined,
): (model: Model) => ModelPorts {
  const found = new Map<Model, ModelPorts>();
  const libraryOutputs = new Map<string, ReadonlySet<string>>();

  function outputPins(instance: Instance): ReadonlySet<string> {
    const definition = definitionOf(instance.model);
    const isDefined = definition?.isBlackBox === false;
    const key = isDefined ? instance.model : [instance.model, ...instance.connections.keys()].join(' ');
    const pins =
      libraryOutputs.get(key) ??
      new Set(
        isDefined
          ? portsOf(definition).outputs.map(({ name }) => name)
          : drivenPins(netlist.fileName, instance, definition !== undefined),
      );
    libraryOutputs.set(key, pins);
    return pins;
  }

  function find(model: Model): ModelPorts {
    const declared = new Set([model.inputs, model.outputs, model.clocks].flat().map(({ name }) => name));
    const mayBeOpen = !declared.has(UNCONNECTED) && model.parts.some((part) => signalsOf(part).includes(UNCONNECTED));
    if (!mayBeOpen && model.declares.size === 2) return { ...model, unconnected: undefined };

    const [read, driven] = [new Map<string, number>(), new Map<string, number>()];
    let unconnectedDrivers = 0;
    for (const part of model.parts) {
      const outputs = part.kind === 'instance' ? outputPins(part) : undefined;
      const pins = part.kind === 'instance' ? [...part.connections.keys()] : [];
      for (const [i, signal] of signalsOf(part).entries()) {
        const isDriven = outputs?.has(pins[i]) ?? i === 0;
        const lines = isDriven ? driven : read;
        if (!lines.has(signal)) lines.set(signal, part.line);
        if (isDriven && signal === UNCONNECTED) unconnectedDrivers++;
      }
    }
    const unconnected = mayBeOpen && unconnectedDrivers !== 1 ? UNCONNECTED : undefined;
    const neverPorts = new Set([unconnected, ...YOSYS_CONSTANTS, ...model.clocks.map(({ name }) => name)]);
    const ports = (side: 'inputs' | 'outputs', among: Map<string, number>, except: Map<string, number>): Port[] => {
      if (model.declares.has(side)) return model[side];
      const names = [...among.keys()].filter((name) => !except.has(name) && !neverPorts.has(name));
      const which = `the signals that nothing ${side === 'inputs' ? 'drives' : 'reads'}`;
      if (names.length > 0)
        netlist.note(`${quote(model.name)} has no .${side}, so they are ${which}: ${quoteSome(names)}.`);
      return names.map((name) => ({ name, line: among.get(name) as number }));
    };
    return { inputs: ports('inputs', read, driven), outputs: ports('outputs', driven, read), unconnected };
  }

  function portsOf(model: Model): ModelPorts {
    const ports = found.get(model) ?? find(model);
    found.set(model, ports);
    return ports;
  }
  return portsOf;
}

/** The output of a gate or a latch comes first. */
function signalsOf(part: Model['parts'][number]): string[] {
  if (part.kind === 'instance') return [...part.connections.values()];
  if (part.kind === 'names') return [part.output, ...part.inputs];
  return part.clock === undefined ? [part.output, part.data] : [part.output, part.data, part.clock];
}

/** A library tells a cell's outputs by building it. */
function drivenPins(
  fileName: string,
  { model, connections, parameters, line }: Instance,
  isBlackBox: boolean,
): string[] {
  const trial = new SourceNetlist(fileName);
  const pins = new Map(Array.from(connections, ([pin, signal]) => [pin, trial.addNet(signal)]));
  if (!addLibraryCell(trial, { type: model, pins, parameters, place: line }))
    throw trial.places.error(line, missingCellCause(model, isBlackBox));
  return [...pins].flatMap(([pin, net]) => (trial.isDriven(net) ? pin : []));
}
