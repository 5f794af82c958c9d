/** A tunable circuit: LUTs and connections, some of which are functions of the parameters. */
import { type Aig, firstAndNode, type Literal, nodeCount } from '../../../core/logic/aig.ts';
import {
  firstLutSignal,
  type Lut,
  type LutNetwork,
  mapBoundary,
  type SignalId,
  signalCount,
} from '../../../core/logic/network.ts';
import { simulateGates } from '../../../core/logic/simulate.ts';
import { tabulate } from '../../../core/logic/truth-table.ts';
import { formElements } from '../../../core/netlist/elements.ts';
import type { ParameterValues } from './parameters.ts';

/** What the parameters decide about a node. `literals` are those of `TunableNetwork.functions`. */
export type Tuning =
  /** A TLUT has a literal for each address of its table. */
  | { readonly kind: 'table'; readonly literals: Int32Array }
  /** An output of a TCON has one for each input: the condition that it passes that input. If none holds, it is 0. */
  | { readonly kind: 'connection'; readonly literals: Int32Array; readonly isTotal: boolean };

/** Plain data, so that it can be handed to a worker. */
export interface TunableNetwork {
  /** Its inputs are the regular ones. A tuned node stands among the LUTs, with a table that means nothing. */
  readonly network: LutNetwork;
  /** For each of the network's LUTs; undefined for an ordinary one. No TCON reads another, or feeds a flip-flop. */
  readonly tunings: readonly (Tuning | undefined)[];
  /** The tuning functions, as one graph whose inputs are the parameters. It lists no outputs. */
  readonly functions: Aig;
}

export interface TunableSize {
  readonly luts: number;
  readonly depth: number;
  readonly tunableLuts: number;
  /** The outputs of TCONs. */
  readonly tunableConnections: number;
}

/** A LUT that only passes a TCON on to a flip-flop is not counted, just as one that passes any other signal is not. */
export function sizeOfTunable({ network, tunings }: TunableNetwork): TunableSize {
  const first = firstLutSignal(network);
  const level = new Int32Array(signalCount(network));
  const size = { luts: 0, depth: 0, tunableLuts: 0, tunableConnections: 0 };
  for (const [i, { inputs }] of network.luts.entries()) {
    const tuning = tunings[i];
    const isTunable = tuning?.literals.some((literal) => literal > 1) ?? false;
    const isLut = tuning === undefined || (tuning.kind === 'table' && isTunable);
    for (const input of inputs) level[first + i] = Math.max(level[first + i], level[input] + Number(isLut));
    size.depth = Math.max(size.depth, level[first + i]);
    size.luts += Number(isLut);
    size.tunableLuts += Number(isLut && isTunable);
    size.tunableConnections += Number(tuning?.kind === 'connection');
  }
  return size;
}

/** The value of every node of the tuning functions: bit 0 of its word. */
export function evaluate(functions: Aig, values: ParameterValues): (literal: Literal) => number {
  const words = new Int32Array(nodeCount(functions));
  words.set(values, 1);
  simulateGates(functions.fanins, words, firstAndNode(functions), words.length);
  return (literal) => (words[literal >> 1] ^ literal) & 1;
}

/** The ordinary network that these values leave. Each TLUT keeps its inputs, and each TCON becomes a wire. */
export function specializeNetwork(
  { network, tunings, functions }: TunableNetwork,
  values: ParameterValues,
): LutNetwork {
  const bitOf = evaluate(functions, values);
  const first = firstLutSignal(network);
  const signals: SignalId[] = Array.from({ length: first }, (_, signal) => signal);
  const luts: Lut[] = [];
  const add = (lut: Lut): SignalId => first + luts.push(lut) - 1;
  for (const [i, lut] of network.luts.entries()) {
    const tuning = tunings[i];
    const inputs = lut.inputs.map((input) => signals[input]);
    if (tuning === undefined) signals.push(add({ ...lut, inputs }));
    else if (tuning.kind === 'connection') {
      const passed = inputs[tuning.literals.findIndex((literal) => bitOf(literal) === 1)];
      signals.push(passed ?? add({ name: lut.name, inputs: [], table: Uint32Array.of(0) }));
    } else if (tuning.literals.every((literal) => literal <= 1)) signals.push(inputs[0]);
    else {
      const table = tabulate(inputs.length, (address) => bitOf(tuning.literals[address]));
      signals.push(add({ name: lut.name, inputs, table }));
    }
  }
  return { ...mapBoundary(network, (signal) => signals[signal]), luts };
}

/** As `formElements`. The names of the mapper's nodes differ, so they carry the tunings across. */
export function formTunableElements({ network, tunings, functions }: TunableNetwork): TunableNetwork {
  const byName = new Map(network.luts.map(({ name }, i) => [name, tunings[i]]));
  const elements = formElements(network);
  return { network: elements, tunings: elements.luts.map(({ name }) => byName.get(name)), functions };
}
