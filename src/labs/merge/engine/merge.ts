/**
 * Merges two designs into one with reconfigurable regions. Shirazi, Luk and Cheung, "Automating Production of
 * Run-Time Reconfigurable Designs", 1998.
 */

import { signalName } from '../../../core/logic/network.ts';
import { FramewiseError, inputError } from '../../../core/support/errors.ts';
import { NONE } from '../../../core/support/id.ts';
import { quote } from '../../../formats/text.ts';
import { type Combined, combine } from './combine.ts';
import { type Dataflow, isInside, type UnitId } from './dataflow.ts';
import { orderJointly } from './joint-order.ts';
import { keepPaying } from './keep-paying.ts';
import { type Matching, matchLevels, type UnitPair } from './match-levels.ts';
import { type MergeOptions, MOST_WEIGHT, type NamedPair } from './options.ts';
import { canMatch, structuralPairs } from './structural-pairs.ts';
import type { Both, Edge } from './weigh.ts';

/** Weighing takes time in proportion to the product of the two designs' sizes. */
const MOST_COMPONENTS = 40_000;

export interface Match {
  readonly a: UnitId;
  readonly b: UnitId;
  readonly foundBy: 'weight' | 'structure' | 'pin';
  /** Why it was given up, if it was. `multiplexers` also covers flip-flops whose clocks are not shared. */
  readonly droppedFor: 'loop' | 'multiplexers' | undefined;
}

export interface Merge {
  readonly edges: readonly Edge[];
  readonly matches: readonly Match[];
  readonly combined: Combined;
}

export function mergeDataflows(flows: Both<Dataflow>, options: MergeOptions): Merge {
  checkRequest(flows, options);
  const [pinned, forbidden] = [options.pinned, options.forbidden].map((pairs) =>
    pairs.map((pair) => findPair(flows, pair)),
  );
  const isForbidden = (pair: UnitPair): boolean =>
    forbidden.some((outer) => isInside(flows[0], pair[0], outer[0]) && isInside(flows[1], pair[1], outer[1]));
  checkPins(flows, pinned, isForbidden);
  const pinnedOfA = new Set(pinned.map(([a]) => a));

  const weighted = matchLevels(flows, options, pinned, forbidden);
  let best = settle(flows, weighted, pinnedOfA, options.refine);
  if (options.refine) {
    // What is pinned, or inside one of two pinned instances but not the other, is not the structure's to decide.
    const isFree = (pair: UnitPair): boolean =>
      pinned.every((pin) =>
        pin[0] < flows[0].top
          ? pin[0] !== pair[0] && pin[1] !== pair[1]
          : isInside(flows[0], pair[0], pin[0]) === isInside(flows[1], pair[1], pin[1]),
      );
    const twins = structuralPairs(flows).filter((pair) => isFree(pair) && !isForbidden(pair));
    const other = settle(flows, matchLevels(flows, options, [...pinned, ...twins], forbidden), pinnedOfA, true);
    if (other.gain > best.gain) best = other;
  }

  const matches: Match[] = [];
  for (const [a, b] of best.proposed.entries()) {
    if (b === NONE || a === flows[0].top || flows[0].units[a].kind === 'input') continue;
    const droppedFor = best.order.partnerOfA[a] !== NONE ? undefined : best.looped.has(a) ? 'loop' : 'multiplexers';
    if (pinnedOfA.has(a) && droppedFor !== undefined) {
      const cause =
        droppedFor === 'loop' ? 'the pins together would close a combinational loop' : 'their clocks differ';
      throw new FramewiseError(`${describePair(flows, [a, b])} cannot be matched: ${cause}.`);
    }
    const foundBy = pinnedOfA.has(a) ? 'pin' : weighted.partnerOfA[a] === b ? 'weight' : 'structure';
    matches.push({ a, b, foundBy, droppedFor });
  }
  return { edges: weighted.edges, matches, combined: combine(flows, best.order, options.modeInput) };
}

/** From a matching to the part of it that can be built and, with `refine`, that pays. */
function settle(
  flows: Both<Dataflow>,
  { partnerOfA: proposed, edges }: Matching,
  pinned: Set<UnitId>,
  refine: boolean,
) {
  const weights = new Map(edges.flatMap(({ a, b, weight }) => (proposed[a] === b ? [[a, weight]] : [])));
  const worth = (a: UnitId): number => (pinned.has(a) ? Infinity : (weights.get(a) ?? 0));
  const isPriceless = (a: UnitId): boolean => !refine || pinned.has(a);
  // Pairs that would not be kept anyway go first, so that no loop through them takes a better one.
  const paying = keepPaying(flows, proposed, isPriceless).partnerOfA;
  const loopless = orderJointly(flows, paying, worth).partnerOfA;
  const { partnerOfA, gain } = keepPaying(flows, loopless, isPriceless);
  const looped = new Set([...paying.keys()].filter((a) => paying[a] !== loopless[a]));
  return { proposed, looped, gain, order: orderJointly(flows, partnerOfA, worth) };
}

function checkRequest(flows: Both<Dataflow>, { weights, modeInput }: MergeOptions): void {
  for (const weight of Object.values(weights)) {
    if (!Number.isInteger(weight) || weight < 0 || weight > MOST_WEIGHT)
      throw new FramewiseError(`A weight must be a whole number from 0 to ${MOST_WEIGHT}, not ${weight}.`);
  }
  if (!/^[^\s#\\]+$/.test(modeInput)) throw new FramewiseError(`${quote(modeInput)} cannot be the name of an input.`);
  for (const { fileName, network, top } of flows) {
    const refuse = (cause: string): Error => inputError(fileName, undefined, cause);
    if (network.inputs.includes(modeInput) || network.outputs.some(({ name }) => name === modeInput))
      throw refuse(`it already has a port ${quote(modeInput)}; give the mode input another name (--mode-input)`);
    const components = top - network.inputs.length;
    if (components > MOST_COMPONENTS)
      throw refuse(`it has ${components} gates and flip-flops, and at most ${MOST_COMPONENTS} can be merged`);
  }
}

/** A unit goes by its name, or by that of the net that it drives. */
function findPair(flows: Both<Dataflow>, names: NamedPair): UnitPair {
  const find = (side: 0 | 1): UnitId => {
    const { units, network, top, fileName } = flows[side];
    const named = (nameOf: (unit: UnitId) => string | undefined): UnitId =>
      units.findIndex(({ kind }, unit) => kind !== 'input' && unit !== top && nameOf(unit) === names[side]);
    const byName = named((unit) => units[unit].name);
    const unit = byName !== NONE ? byName : named((unit) => (unit < top ? signalName(network, unit) : undefined));
    if (unit !== NONE) return unit;
    throw inputError(fileName, undefined, `it has no gate, flip-flop or instance ${quote(names[side])}`);
  };
  return [find(0), find(1)];
}

function checkPins(flows: Both<Dataflow>, pinned: readonly UnitPair[], isForbidden: (pair: UnitPair) => boolean): void {
  for (const pair of pinned) {
    const refuse = (cause: string): Error =>
      new FramewiseError(`${describePair(flows, pair)} cannot be matched: ${cause}.`);
    const types = pair.map((unit, side) => `${flows[side].units[unit].kind} ${quote(flows[side].units[unit].type)}`);
    if (!canMatch(flows, pair)) throw refuse(`they are the ${types.join(' and the ')}`);
    if (isForbidden(pair)) throw refuse('that is also forbidden');
    if (pinned.some(([a, b]) => (a === pair[0]) !== (b === pair[1])))
      throw refuse('one of them is also pinned to another');
  }
}

function describePair(flows: Both<Dataflow>, pair: UnitPair): string {
  return pair.map((unit, side) => quote(flows[side].units[unit].name)).join(' and ');
}
