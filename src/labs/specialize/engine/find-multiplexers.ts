/**
 * Finds the gates that, for every value of the parameters, only repeat one of a few signals: multiplexers that only
 * parameters steer, however they are built. These can be TCONs.
 */
import { type Aig, FALSE, firstAndNode, type Literal, nodeCount, TRUE } from '../../../core/logic/aig.ts';
import { boundarySources } from '../../../core/logic/network.ts';
import { MAX_LUT_SIZE } from '../../../core/logic/truth-table.ts';
import { NONE } from '../../../core/support/id.ts';

/** What a signal is for each value of a few parameter nodes. */
export interface Selection {
  /** In rising order. Node `i` is bit `i` of an index into `choices`. */
  readonly steering: readonly number[];
  /** A constant, or a literal that is not a parameter node's. */
  readonly choices: Int32Array;
}

export interface Multiplexer extends Selection {
  /** The polarity of the gate that repeats the choices. None of them is constant 1. */
  readonly output: Literal;
  /** The choices that are not constant, each once. */
  readonly sources: readonly Literal[];
}

const MOST_SOURCES = 16;
const MOST_STEERING = MAX_LUT_SIZE;

/**
 * The multiplexers to make TCONs of, in topological order. One takes in those below it that nothing else reads. None
 * reads another: a chain of them would have as many patterns as the product of theirs, so every other one stays logic.
 */
export function findMultiplexers(aig: Aig, isParameter: Uint8Array): Multiplexer[] {
  const selections = findSelections(aig, isParameter);
  const roots = boundarySources(aig);
  const wanted = new Set(roots);
  const isNeeded = new Uint8Array(nodeCount(aig));
  const candidates: Multiplexer[] = [];
  for (const root of roots) isNeeded[root >> 1] = 1;
  for (let node = isNeeded.length - 1; node >= firstAndNode(aig); node--) {
    if (!isNeeded[node]) continue;
    const selection = selections[node];
    const found = selection && asMultiplexer(node, selection, wanted, firstAndNode(aig));
    if (found) candidates.push(found);
    for (const below of found?.sources ?? aig.fanins.subarray(2 * node, 2 * node + 2)) isNeeded[below >> 1] = 1;
  }
  const isTcon = new Uint8Array(isNeeded.length);
  return candidates.reverse().filter(({ output, sources }) => {
    isTcon[output >> 1] = sources.some((source) => isTcon[source >> 1]) ? 0 : 1;
    return isTcon[output >> 1];
  });
}

/** Wires cannot invert, so the polarity is the one that needs the fewest inverters around it. */
function asMultiplexer(
  node: number,
  { steering, choices }: Selection,
  wanted: ReadonlySet<Literal>,
  firstAnd: number,
): Multiplexer | undefined {
  const sources = sourcesOf(choices);
  if (!isChoice(sources)) return undefined;
  const inverters = (inversion: number): number => {
    if (choices.includes(TRUE ^ inversion)) return Number.POSITIVE_INFINITY;
    const before = sources.filter((source) => source >> 1 < firstAnd && (source ^ inversion) & 1).length;
    return before + Number(wanted.has((2 * node + 1) ^ inversion));
  };
  const inversion = inverters(1) <= inverters(0) ? 1 : 0;
  // Two inverters cost more than the LUT that the TCON would save.
  if (inverters(inversion) > 1) return undefined;
  return {
    output: 2 * node + inversion,
    steering,
    choices: choices.map((choice) => choice ^ inversion),
    sources: sources.map((source) => source ^ inversion),
  };
}

function sourcesOf(choices: Int32Array): Literal[] {
  return [...new Set(choices)].filter((choice) => choice > TRUE);
}

/** A signal that is passed or inverted, or passed or blocked, is better left to the table of the LUT that reads it. */
function isChoice(sources: readonly Literal[]): boolean {
  return sources.some((source) => source >> 1 !== sources[0] >> 1);
}

/** For each gate that is steered, the selection that reaches furthest down. */
function findSelections(aig: Aig, isParameter: Uint8Array): (Selection | undefined)[] {
  const { fanins } = aig;
  const readers = new Int32Array(nodeCount(aig));
  for (const literal of [...fanins.subarray(2 * firstAndNode(aig)), ...boundarySources(aig)]) readers[literal >> 1]++;
  const deep = new Array<Selection | undefined>(readers.length).fill(undefined);
  /** As `deep`, but stopping at the multiplexers below. */
  const shallow = deep.slice();
  const isMultiplexer = new Uint8Array(readers.length);

  const itself = (node: number): Selection =>
    isParameter[node]
      ? { steering: [node], choices: Int32Array.of(FALSE, TRUE) }
      : { steering: [], choices: Int32Array.of(2 * node) };
  const deeply = (node: number): Selection =>
    (isMultiplexer[node] && readers[node] > 1 ? itself(node) : deep[node]) ?? itself(node);
  const shallowly = (node: number): Selection => (isMultiplexer[node] ? itself(node) : shallow[node]) ?? itself(node);
  for (let node = firstAndNode(aig); node < readers.length; node++) {
    const [a, b] = [fanins[2 * node], fanins[2 * node + 1]];
    if (!(isParameter[a >> 1] || isParameter[b >> 1] || (deep[a >> 1] && deep[b >> 1]))) continue;
    const through = (view: (node: number) => Selection) => conjoin(view(a >> 1), a & 1, view(b >> 1), b & 1);
    shallow[node] = through(shallowly);
    const selection = through(deeply) ?? shallow[node];
    deep[node] = selection;
    isMultiplexer[node] = Number(selection !== undefined && isChoice(sourcesOf(selection.choices)));
  }
  return deep;
}

/** The AND of two selections, each perhaps inverted. Undefined if it is too large, or somewhere combines two signals. */
function conjoin(a: Selection, inversionA: number, b: Selection, inversionB: number): Selection | undefined {
  const steering = [...new Set([...a.steering, ...b.steering])].sort((x, y) => x - y);
  if (steering.length > MOST_STEERING) return undefined;
  const [placesA, placesB] = [a, b].map((part) => part.steering.map((node) => steering.indexOf(node)));
  const project = (index: number, places: readonly number[]): number =>
    places.reduce((own, place, bit) => own | (((index >> place) & 1) << bit), 0);
  const choices = new Int32Array(1 << steering.length);
  for (let index = 0; index < choices.length; index++) {
    const x = a.choices[project(index, placesA)] ^ inversionA;
    const y = b.choices[project(index, placesB)] ^ inversionB;
    if (x === FALSE || y === FALSE || x === (y ^ 1)) choices[index] = FALSE;
    else choices[index] = x === TRUE || x === y ? y : y === TRUE ? x : NONE;
    if (choices[index] === NONE) return undefined;
  }
  return sourcesOf(choices).length > MOST_SOURCES ? undefined : { steering, choices };
}
