/**
 * Finds an earlier network's LUTs in a revised AIG, from the inputs up. A LUT that holds an edit has no exact
 * counterpart, so it keeps several guesses until one of its readers is found above one of them.
 */
import type { Literal } from '../../core/logic/aig.ts';
import type { Lut, LutNetwork } from '../../core/logic/network.ts';
import { evaluateTable, projectionWord } from '../../core/logic/simulate.ts';
import { rewire, wordsFor } from '../../core/logic/truth-table.ts';
import { cutFunction } from '../../core/map/cut-function.ts';
import { popCount } from '../../core/support/bits.ts';
import { NONE } from '../../core/support/id.ts';
import { type AigIndex, differingShare, PATTERN_WORDS } from './aig-index.ts';

/** Where a signal of the earlier network may be. */
export interface Location {
  readonly literal: Literal;
  /** The locations of the LUT's inputs that led here. */
  readonly leaves: readonly Location[];
  /** How the leaves decide the node: by lying on all paths to it, despite redundant paths, or not at all. */
  readonly cut: 'structural' | 'functional' | 'none';
  /** 0 for the same function of its leaves; otherwise, the lower the likelier. */
  readonly distance: number;
  /** How many LUTs in a row, up to this one, are guesses that nothing has confirmed. */
  doubt: number;
}

/** The limits trade recovery from edits that lie close together against time spent on unrelated logic. */
const MOST_DOUBT = 3;
const MOST_GUESSES = 16;
const MOST_GUESSES_ABOVE = 6;
const MOST_COMBINATIONS = 48;
const MOST_PROOFS = 12;
/** Added to the distance of a guess, which is otherwise a share of the patterns. */
export const LACKS_A_LEAF = 1;
const TAKEN = 0.5;

export interface LocatedLuts {
  /** For each signal of the earlier network, the likeliest first. */
  readonly locations: readonly (readonly Location[])[];
  /** How many LUTs were found with their function. */
  readonly exactCount: number;
}

/** `sources` has a literal for each input and flip-flop of `earlier`, or NONE. */
export function locateLuts(index: AigIndex, earlier: LutNetwork, sources: Int32Array): LocatedLuts {
  const locator = new Locator(index, sources);
  for (const lut of earlier.luts) locator.locate(lut);
  return { locations: locator.locations, exactCount: locator.exactCount };
}

function given(literal: Literal): Location {
  return { literal, leaves: [], cut: 'none', distance: 0, doubt: 0 };
}

function literalsOf(locations: readonly Location[]): Literal[] {
  return locations.map(({ literal }) => literal);
}

/** One location for each input, the likeliest choices first. */
function combine(choices: readonly (readonly Location[])[]): Location[][] {
  let combinations: { leaves: Location[]; rank: number }[] = [{ leaves: [], rank: 0 }];
  for (const options of choices) {
    combinations = combinations
      .flatMap(({ leaves, rank }) => options.map((option, i) => ({ leaves: [...leaves, option], rank: rank + i })))
      .sort((one, other) => one.rank - other.rank)
      .slice(0, MOST_COMBINATIONS);
  }
  return combinations.map(({ leaves }) => leaves);
}

class Locator {
  private readonly index: AigIndex;
  readonly locations: Location[][];
  /** What each signal is expected to compute, which lets the search resume above LUTs that were lost. */
  private readonly expected: Int32Array[];
  /** The nodes that are some LUT's exact location. */
  private readonly taken = new Set<number>();
  /** By signal. */
  private readonly luts: (Lut | undefined)[] = [];
  exactCount = 0;

  constructor(index: AigIndex, sources: Int32Array) {
    this.index = index;
    this.locations = Array.from(sources, (literal) => (literal === NONE ? [] : [given(literal)]));
    this.expected = Array.from(sources, (literal) => this.index.valuesOf(Math.max(0, literal)));
  }

  locate(lut: Lut): void {
    let found = this.search(
      lut,
      lut.inputs.map((input) => this.locations[input]),
    );
    if (found[0]?.distance !== 0) found = this.searchAboveTwins(lut) ?? found;
    this.luts[this.locations.length] = lut;
    this.locations.push(found);
    const [first] = found;
    this.expected.push(first?.doubt === 0 ? this.index.valuesOf(first.literal) : this.expectedOf(lut));
  }

  /** An edited gate may have had a twin that the AIG merged it with. Its LUT is then found exactly, yet is not enough. */
  private searchAboveTwins(lut: Lut): Location[] | undefined {
    const choices = lut.inputs.map((input) => this.locations[input]);
    if (!choices.every(([first]) => first?.doubt === 0)) return undefined;
    for (const [pin, input] of lut.inputs.entries()) {
      const driver = this.luts[input];
      const [{ leaves, distance }] = choices[pin];
      if (driver === undefined || leaves.length < 2 || distance > 0) continue;
      const twins = this.rateCovered(driver, leaves, true).filter(
        ({ distance }) => distance > 0 && distance < LACKS_A_LEAF,
      );
      const exact = combine(choices.with(pin, twins.slice(0, MOST_GUESSES)))
        .flatMap((combination) => this.rateCovered(lut, combination))
        .filter(({ distance }) => distance === 0);
      if (exact.length > 0) return this.accept(lut, exact);
    }
    return undefined;
  }

  private search(lut: Lut, choices: readonly (readonly Location[])[]): Location[] {
    const { inputs, table } = lut;
    if (inputs.length === 0 || (inputs.length === 1 && table[0] % 3 === 0)) return [given(table[0] & 1)];
    if (inputs.length === 1) {
      return choices[0].map((leaf) => ({
        ...leaf,
        literal: leaf.literal ^ (table[0] & 1),
        leaves: [leaf],
        cut: 'none',
      }));
    }
    const combinations = combine(choices);
    const covered = combinations.flatMap((leaves) => this.rateCovered(lut, leaves));
    covered.sort((one, other) => one.distance - other.distance);
    const structural = covered.filter(({ distance }) => distance === 0);
    const exact = [
      ...structural,
      ...this.findPastRedundancy(lut, structural.length > 0 ? [structural[0].leaves] : combinations, structural),
    ];
    if (exact.length > 0) return this.accept(lut, exact);
    // The table of a chip is arbitrary where no pattern reaches it, so equal behaviour is the next best thing.
    const evident = covered.filter(
      ({ distance, leaves, literal }) =>
        distance < TAKEN && this.index.isEvidently(this.valuesOver(lut, leaves), literal),
    );
    if (evident.length > 0)
      return this.accept(
        lut,
        evident.map((location) => ({ ...location, distance: 0 })),
      );

    const guesses = covered.slice(0, MOST_GUESSES);
    for (const leaves of combinations.slice(0, 1)) guesses.push(...this.rateAbove(lut, leaves));
    guesses.push(...this.findByBehaviour(lut));
    guesses.sort((one, other) => one.distance - other.distance);
    return guesses.filter(({ doubt }) => doubt <= MOST_DOUBT);
  }

  /** Several nodes of a redundant AIG may have the same cut and function. Readers tell them apart. */
  private accept({ inputs }: Lut, found: readonly Location[]): Location[] {
    // Of the guesses below, only the likeliest that fits is believed.
    const believed = found[0].leaves;
    const exact = found.filter(({ leaves }) => leaves.every((leaf, i) => leaf.distance === 0 || leaf === believed[i]));
    const literals = literalsOf(exact);
    const distinct = exact.filter(({ literal }, i) => literals.indexOf(literal) === i).slice(0, MOST_GUESSES);
    for (const location of distinct) {
      this.taken.add(location.literal >> 1);
      this.confirm(location);
    }
    inputs.forEach((input, i) => {
      if (believed[i].distance === 0) return;
      const others = this.locations[input].filter((other) => other !== believed[i]);
      this.locations[input] = [believed[i], ...others].sort((a, b) => Math.sign(a.distance) - Math.sign(b.distance));
      this.expected[input] = this.index.valuesOf(this.locations[input][0].literal);
    });
    this.exactCount++;
    return distinct;
  }

  private confirm(location: Location): void {
    const pending = [location];
    for (const each of pending) {
      if (each.doubt === 0) continue;
      each.doubt = 0;
      pending.push(...each.leaves);
    }
  }

  /** The nodes that the leaves decide with the LUT's function; failing that, both polarities of all that they decide. */
  private rateCovered(lut: Lut, leaves: readonly Location[], wantsInexact = false): Location[] {
    const pinCount = leaves.length;
    const wanted = new Int32Array(wordsFor(pinCount)).map((_, word) =>
      evaluateTable(
        lut.table,
        pinCount,
        leaves.map((_leaf, pin) => projectionWord(pin, word)),
      ),
    );
    const covered = this.index.coveredBy(literalsOf(leaves));
    const locate = (literal: Literal, distance: number): Location =>
      this.guess(literal, leaves, 'structural', distance);
    const tableShares = covered.map(({ table }) => differingShare(wanted, (word) => table[word]));
    if (!wantsInexact && tableShares.some(Number.isInteger)) {
      return covered.flatMap(({ node }, i) =>
        Number.isInteger(tableShares[i]) ? locate(2 * node + tableShares[i], 0) : [],
      );
    }
    const values = this.valuesOver(lut, leaves);
    return covered.flatMap(({ node, support }, i) => {
      const share = (15 * this.index.patternShare(values, 2 * node) + tableShares[i]) / 16;
      const penalty = (support === (1 << pinCount) - 1 ? 0 : LACKS_A_LEAF) + (this.taken.has(node) ? TAKEN : 0);
      return [locate(2 * node, share + penalty), locate(2 * node + 1, 1 - share + penalty)];
    });
  }

  /** The mapper drops a leaf that a function does not depend on, so its cuts need not be structural. */
  private findPastRedundancy(lut: Lut, combinations: readonly (readonly Location[])[], known: Location[]): Location[] {
    const found: Location[] = [];
    let proofs = 0;
    for (const leaves of combinations) {
      const values = this.valuesOver(lut, leaves);
      const nodes = leaves.map(({ literal }) => literal >> 1);
      const alike = this.index.behavingAs(values);
      const inverted = leaves.reduce((mask, { literal }, pin) => mask | ((literal & 1) << pin), 0);
      for (const node of alike.length <= MOST_PROOFS ? alike : this.nodesAbove(leaves)) {
        const share = this.index.patternShare(values, 2 * node);
        if (!Number.isInteger(share) || nodes.some((leaf) => leaf >= node)) continue;
        if (known.some(({ literal }) => literal >> 1 === node)) continue;
        if (proofs++ === MOST_PROOFS) return found;
        const table = cutFunction(this.index.aig, node, nodes);
        if (table === undefined) continue;
        const actual = rewire(table, [...nodes.keys()], nodes.length, inverted);
        const differing = actual.reduce((sum, word, i) => sum + popCount(word ^ lut.table[i]), 0);
        if (differing === share * (1 << nodes.length) || this.index.isEvidently(values, 2 * node + share)) {
          found.push(this.guess(2 * node + share, leaves, 'functional', 0));
        }
      }
      if (found.length > 0) break;
    }
    return found;
  }

  /** For an edit that brings in another signal: the nodes just above the leaves that behave most like the LUT. */
  private rateAbove(lut: Lut, leaves: readonly Location[]): Location[] {
    const values = this.valuesOver(lut, leaves);
    return this.nodesAbove(leaves)
      .map((node) => {
        const share = this.index.patternShare(values, 2 * node);
        const distance = Math.min(share, 1 - share) + TAKEN / 2 + (this.taken.has(node) ? TAKEN : 0);
        return this.guess(2 * node + (share > 0.5 ? 1 : 0), leaves, 'none', distance);
      })
      .sort((one, other) => one.distance - other.distance)
      .slice(0, MOST_GUESSES_ABOVE);
  }

  private findByBehaviour(lut: Lut): Location[] {
    const values = this.expectedOf(lut);
    return this.index
      .behavingAs(values)
      .slice(0, MOST_GUESSES_ABOVE)
      .map((node) => 2 * node + (this.index.patternShare(values, 2 * node) > 0.5 ? 1 : 0))
      .filter((literal) => this.index.isEvidently(values, literal))
      .map(given);
  }

  private nodesAbove(leaves: readonly Location[]): number[] {
    const literals = literalsOf(leaves);
    const covered = this.index.coveredBy(literals).map(({ node }) => node);
    return this.index.above([...covered.reverse(), ...literals.map((literal) => literal >> 1)]);
  }

  private guess(literal: Literal, leaves: readonly Location[], cut: Location['cut'], distance: number): Location {
    return { literal, leaves, cut, distance, doubt: 1 + Math.max(...leaves.map(({ doubt }) => doubt)) };
  }

  private valuesOver(lut: Lut, leaves: readonly Location[]): Int32Array {
    return simulate(lut, (pin, word) => this.index.value(leaves[pin].literal, word));
  }

  private expectedOf(lut: Lut): Int32Array {
    return simulate(lut, (pin, word) => this.expected[lut.inputs[pin]][word]);
  }
}

function simulate({ inputs, table }: Lut, valueAt: (pin: number, word: number) => number): Int32Array {
  return new Int32Array(PATTERN_WORDS).map((_, word) =>
    evaluateTable(
      table,
      inputs.length,
      inputs.map((_input, pin) => valueAt(pin, word)),
    ),
  );
}
