/** Proves that a LUT network is the circuit that its source describes, with flip-flops matched by name. */
import { NONE } from '../support/id.ts';
import { type Aig, FALSE, type Literal } from './aig.ts';
import {
  type Boundary,
  boundarySources,
  firstLutSignal,
  type LutNetwork,
  mapBoundary,
  signalCount,
} from './network.ts';
import { ProofGraph } from './proof/graph.ts';
import { QUICK_CONFLICTS, Sweeper } from './proof/sweeper.ts';
import { dependsOn } from './truth-table.ts';

export type Proof =
  | { readonly verdict: 'proved' }
  | { readonly verdict: 'different'; readonly reason: string }
  | { readonly verdict: 'out-of-budget'; readonly reason: string };

export interface ProofOptions {
  /** How many conflicts the solver may spend on questions that it fails to settle. With 0 it is never loaded. */
  readonly conflictBudget?: number;
}

const DEFAULT_CONFLICT_BUDGET = 1_000_000;
/** The solver takes its limit as a 32-bit integer. */
const MOST_CONFLICTS = 0x7fff_ffff;

/** Two literals that must be equal. */
interface Obligation {
  readonly what: string;
  readonly expected: Literal;
  readonly actual: Literal;
}

export async function proveEqual(source: Aig, implementation: LutNetwork, options: ProofOptions = {}): Promise<Proof> {
  const reason = boundaryMismatch(source, implementation);
  if (reason !== undefined) return { verdict: 'different', reason };
  const conflictBudget = Math.min(Math.floor(options.conflictBudget ?? DEFAULT_CONFLICT_BUDGET), MOST_CONFLICTS);
  const graph = new ProofGraph(source);
  const sweeper = new Sweeper(graph, conflictBudget);
  try {
    const swept = await sweep(graph, sweeper, implementation);
    return await discharge(obligations(graph.source, swept), sweeper, conflictBudget);
  } finally {
    sweeper.dispose();
  }
}

/** The first difference that shows without a look at the logic. */
function boundaryMismatch(source: Boundary<unknown>, implementation: Boundary<unknown>): string | undefined {
  const names = (items: readonly { name: string }[]): string[] => items.map((item) => item.name);
  const mismatch =
    nameMismatch('input', source.inputs, implementation.inputs) ??
    nameMismatch('output', names(source.outputs), names(implementation.outputs)) ??
    nameMismatch('flip-flop', names(source.flipFlops), names(implementation.flipFlops));
  if (mismatch !== undefined) return mismatch;
  for (const [expected, actual] of pairByName(source.flipFlops, implementation.flipFlops)) {
    const what = `flip-flop "${expected.name}"`;
    if (expected.start !== actual.start) return `${what} starts at ${actual.start} instead of ${expected.start}`;
    if ((expected.clock === undefined) !== (actual.clock === undefined)) return `the clock of ${what} differs`;
    if (expected.clock === undefined && expected.edge !== actual.edge) return `the clock edge of ${what} differs`;
  }
  return undefined;
}

function nameMismatch(kind: string, expected: readonly string[], actual: readonly string[]): string | undefined {
  const unmatched = new Set(expected);
  for (const name of actual) {
    if (!unmatched.delete(name))
      return `${kind} "${name}" ${expected.includes(name) ? 'appears twice' : 'is not in the source'}`;
  }
  for (const name of unmatched) return `${kind} "${name}" is missing`;
  return expected.length === actual.length ? undefined : `two of the source's ${kind}s have the same name`;
}

/** For two lists with the same names. */
function pairByName<Item extends { readonly name: string }>(a: readonly Item[], b: readonly Item[]): [Item, Item][] {
  const named = new Map(b.map((item) => [item.name, item]));
  return a.map((item) => [item, named.get(item.name) as Item]);
}

/** The implementation's boundary as literals of the graph. */
async function sweep(graph: ProofGraph, sweeper: Sweeper, network: LutNetwork): Promise<Boundary<Literal>> {
  const { inputs, flipFlops } = graph.source;
  const inputIndex = new Map(inputs.map((name, i) => [name, i]));
  const flipFlopIndex = new Map(flipFlops.map(({ name }, i) => [name, inputs.length + i]));
  const literals = [
    ...network.inputs.map((name) => inputIndex.get(name)),
    ...network.flipFlops.map(({ name }) => flipFlopIndex.get(name)),
  ].map((index) => graph.variable(index as number));

  const matters = signalsThatMatter(network);
  for (const { inputs: signals, table } of network.luts) {
    if (!matters[literals.length]) {
      literals.push(FALSE);
      continue;
    }
    const lut = { inputs: signals.map((signal) => literals[signal]), table };
    const match = sweeper.matchOnCut(lut);
    literals.push(match === NONE ? await sweeper.matchOrAdd(lut) : match);
  }
  return mapBoundary(network, (signal) => literals[signal]);
}

/** Marks what the boundary reads, through the pins that the tables depend on. */
function signalsThatMatter(network: LutNetwork): Uint8Array {
  const firstLut = firstLutSignal(network);
  const matters = new Uint8Array(signalCount(network));
  for (const signal of boundarySources(network)) matters[signal] = 1;
  for (let signal = matters.length - 1; signal >= firstLut; signal--) {
    const { inputs, table } = network.luts[signal - firstLut];
    for (let pin = 0; matters[signal] && pin < inputs.length; pin++) {
      if (!(inputs[pin] >= 0 && inputs[pin] < signal)) throw new Error('The LUTs are not in topological order.');
      if (dependsOn(table, inputs.length, pin)) matters[inputs[pin]] = 1;
    }
  }
  return matters;
}

function obligations(source: Boundary<Literal>, implementation: Boundary<Literal>): Obligation[] {
  const all = pairByName(source.outputs, implementation.outputs).map(
    ([expected, actual]): Obligation => ({
      what: `output "${expected.name}"`,
      expected: expected.driver,
      actual: actual.driver,
    }),
  );
  for (const [expected, actual] of pairByName(source.flipFlops, implementation.flipFlops)) {
    const what = `flip-flop "${expected.name}"`;
    all.push({ what: `the next state of ${what}`, expected: expected.data, actual: actual.data });
    if (expected.clock === undefined || actual.clock === undefined) continue;
    // The falling edge of a clock is the rising edge of its complement.
    const inversion = expected.edge === actual.edge ? 0 : 1;
    all.push({
      what: `the clock${inversion ? ' edge' : ''} of ${what}`,
      expected: expected.clock,
      actual: actual.clock ^ inversion,
    });
  }
  return all;
}

/** Cheap attempts at all obligations come before a costly one at any, so that a hard one hides no plain difference. */
async function discharge(all: readonly Obligation[], sweeper: Sweeper, conflictBudget: number): Promise<Proof> {
  let open = all.filter(({ expected, actual }) => expected !== actual);
  for (const conflicts of [0, QUICK_CONFLICTS, MOST_CONFLICTS]) {
    const undecided: Obligation[] = [];
    for (const obligation of open) {
      const { what, expected, actual } = obligation;
      const verdict = await sweeper.compare(expected, actual, [], Math.min(conflicts, sweeper.conflictsLeft));
      if (verdict === 'different') return { verdict, reason: `${what} differs` };
      if (verdict === 'undecided') undecided.push(obligation);
    }
    open = undecided;
  }
  if (open.length === 0) return { verdict: 'proved' };
  return {
    verdict: 'out-of-budget',
    reason: `the proof ran out of its budget of ${conflictBudget} conflicts at ${open[0].what}`,
  };
}
