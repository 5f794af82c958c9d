/** Maps a design with parameters to a tunable circuit. Its TCONs are cut out first, and the mapper covers the rest. */

import { type Aig, FALSE, firstAndNode, type Literal, TRUE } from '../../../core/logic/aig.ts';
import { AigBuilder } from '../../../core/logic/aig-builder.ts';
import { boundarySources, firstLutSignal, type Lut, mapBoundary, type SignalId } from '../../../core/logic/network.ts';
import { buildTable } from '../../../core/logic/network-to-aig.ts';
import { tabulate } from '../../../core/logic/truth-table.ts';
import { type MapOptions, mapWithParameters } from '../../../core/map/map-to-luts.ts';
import { NONE } from '../../../core/support/id.ts';
import { topologicalOrder } from '../../../core/support/topological-order.ts';
import { findMultiplexers, type Multiplexer } from './find-multiplexers.ts';
import { copyGates, parameterNodes } from './rebuild.ts';
import { sizeOfTunable, type TunableNetwork, type Tuning } from './tunable-network.ts';
import { buildTables } from './tuning-functions.ts';

export interface TunableMapOptions extends Pick<MapOptions, 'lutSize' | 'onPass'> {
  /** Make TCONs of the multiplexers that only parameters steer, if that saves LUTs. */
  readonly tcons?: boolean;
}

const NO_TABLE = Uint32Array.of(0);
/** Its table is hidden in a tuning, so that forming elements does not take it for a wire. */
const PASS_THROUGH: Tuning = { kind: 'table', literals: Int32Array.of(FALSE, TRUE) };

/** `parameters` are indices into the design's inputs, in rising order. */
export function mapTunable(aig: Aig, parameters: readonly number[], options: TunableMapOptions): TunableNetwork {
  const plain = mapAround(aig, parameters, [], options);
  const multiplexers = options.tcons ? findMultiplexers(aig, parameterNodes(aig, parameters)) : [];
  if (multiplexers.length === 0) return plain;
  const steered = mapAround(aig, parameters, multiplexers, { lutSize: options.lutSize });
  return sizeOfTunable(steered).luts < sizeOfTunable(plain).luts ? steered : plain;
}

/** A design whose multiplexers' outputs are its last inputs, and whose last outputs are their sources. */
interface Opened {
  readonly aig: Aig;
  /** For each multiplexer and each of its sources, the condition for passing it. */
  readonly conditions: readonly (readonly Literal[])[];
}

function cutOut(aig: Aig, multiplexers: readonly Multiplexer[]): Opened {
  if (multiplexers.length === 0) return { aig, conditions: [] };
  const builder = new AigBuilder(firstAndNode(aig) - 1 + multiplexers.length);
  const inputCount = aig.inputs.length;
  const outputs = new Map(
    multiplexers.map(({ output }, i) => [output >> 1, builder.variable(inputCount + i) ^ (output & 1)]),
  );
  const sources = multiplexers.flatMap((multiplexer) => multiplexer.sources);
  const steeringLiterals = multiplexers.flatMap(({ steering }) => steering.map((node) => 2 * node));
  const translate = copyGates(aig, builder, [...boundarySources(aig), ...sources, ...steeringLiterals], (node) => {
    if (node >= firstAndNode(aig)) return outputs.get(node);
    return 2 * (node <= inputCount ? node : node + multiplexers.length);
  });
  const conditions = multiplexers.map(({ steering, choices, sources }) => {
    const operands = steering.map((node) => translate(2 * node));
    return sources.map((source) =>
      buildTable(
        builder,
        tabulate(steering.length, (i) => choices[i] === source),
        operands,
      ),
    );
  });
  const boundary = mapBoundary(aig, translate);
  const opened = builder.finish({
    ...boundary,
    inputs: [...aig.inputs, ...multiplexers.map(({ output }) => `tcon${output >> 1}`)],
    outputs: [...boundary.outputs, ...sources.map((source) => ({ name: '', driver: translate(source) }))],
  });
  return { aig: opened, conditions };
}

/** A LUT or a TCON's output, whose inputs are still signals of the opened design's mapping. */
interface Node extends Lut {
  readonly tuning: Tuning | undefined;
}

function mapAround(
  design: Aig,
  parameters: readonly number[],
  multiplexers: readonly Multiplexer[],
  options: TunableMapOptions,
): TunableNetwork {
  const { aig, conditions } = cutOut(design, multiplexers);
  const { network, tunableCones } = mapWithParameters(aig, parameters, options);
  const builder = new AigBuilder(parameters.length);
  const isParameter = parameterNodes(aig, parameters);
  const variables = new Map(parameters.map((input, i) => [1 + input, builder.variable(i)]));
  const parameterLiterals = Array.from(isParameter.keys(), (node) => 2 * node).filter(
    (literal) => isParameter[literal >> 1],
  );
  const copyOf = copyGates(aig, builder, parameterLiterals, (node) => variables.get(node));

  // Nodes are the LUTs, then the TCONs, then the LUTs that are added behind TCONs.
  const nodes = network.luts.map((lut): Node => ({ ...lut, tuning: undefined }));
  const tables = buildTables(aig, [...tunableCones.values()], builder, isParameter, copyOf);
  for (const [i, lut] of [...tunableCones.keys()].entries()) {
    const { name, inputs } = nodes[lut];
    const literals = tables[i];
    if (literals.some((literal) => literal > TRUE))
      nodes[lut] = { name, inputs, table: NO_TABLE, tuning: { kind: 'table', literals } };
    else
      nodes[lut] = { name, inputs, table: tabulate(inputs.length, (address) => literals[address]), tuning: undefined };
  }
  const firstLut = firstLutSignal(network);
  const isTcon = (signal: SignalId): boolean => signal >= design.inputs.length && signal < network.inputs.length;
  const added: Node[] = [];
  const behindLut = (signal: SignalId): SignalId => {
    if (!isTcon(signal)) return signal;
    const name = `${network.inputs[signal]}.${added.length}`;
    added.push({ name, inputs: [signal], table: NO_TABLE, tuning: PASS_THROUGH });
    return firstLut + network.luts.length + multiplexers.length + added.length - 1;
  };
  let nextSource = design.outputs.length;
  for (const [i, { choices }] of multiplexers.entries()) {
    // The mapper may have found two sources equal.
    const passes = new Map<SignalId, Literal>();
    for (const condition of conditions[i]) {
      const source = behindLut(network.outputs[nextSource++].driver);
      passes.set(source, builder.or(passes.get(source) ?? FALSE, copyOf(condition)));
    }
    const tuning: Tuning = {
      kind: 'connection',
      literals: Int32Array.from(passes.values()),
      isTotal: !choices.includes(FALSE),
    };
    nodes.push({ name: network.inputs[design.inputs.length + i], inputs: [...passes.keys()], table: NO_TABLE, tuning });
  }
  const { flipFlops } = mapBoundary({ ...network, outputs: [] }, behindLut);
  const all = nodes.concat(added);

  const nodeOf = (signal: SignalId): number => {
    if (isTcon(signal)) return network.luts.length + signal - design.inputs.length;
    return signal < firstLut ? NONE : signal - firstLut;
  };
  const order = topologicalOrder({
    gateCount: all.length,
    inputCount: (node) => all[node].inputs.length,
    driver: (node, input) => nodeOf(all[node].inputs[input]),
    loopError: () => new Error('A TCON reads its own output.'),
  });
  let count = 0;
  const variableSignals = new Int32Array(firstLut).map((_, signal) =>
    isParameter[1 + signal] || isTcon(signal) ? NONE : count++,
  );
  const nodeSignals = new Int32Array(all.length);
  for (const node of order) nodeSignals[node] = count++;
  const renumber = (signal: SignalId): SignalId =>
    nodeOf(signal) === NONE ? variableSignals[signal] : nodeSignals[nodeOf(signal)];
  const inputs = design.inputs.filter((_, input) => !isParameter[1 + input]);
  const outputs = network.outputs.slice(0, design.outputs.length);
  return {
    network: {
      ...mapBoundary({ name: design.name, inputs, flipFlops, outputs }, renumber),
      luts: order.map((node) => ({
        name: all[node].name,
        inputs: all[node].inputs.map(renumber),
        table: all[node].table,
      })),
    },
    tunings: order.map((node) => all[node].tuning),
    functions: builder.finish({
      name: design.name,
      inputs: parameters.map((input) => design.inputs[input]),
      flipFlops: [],
      outputs: [],
    }),
  };
}
