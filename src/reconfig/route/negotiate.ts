/**
 * Routes a set of designs against each other. Each has its own PathFinder; they take turns round by round, each at
 * the prices that the others' latest routes set, and the inside of the clusters cools a little in every round. For
 * the frames objective the frames are reweighed as well, which drives conflicts out of whole frames as in Al Farisi,
 * Bruneel and Stroobandt, "StaticRoute: A Novel Router for the Dynamic Partial Reconfiguration of FPGAs", 2013.
 */
import { power } from '../../core/support/portable-math.ts';
import type { Random } from '../../core/support/random.ts';
import type { Ensemble, Goal } from '../cost/ensemble.ts';
import { Party, type PartyOptions, type Round } from './party.ts';

export interface NegotiationOptions extends Omit<PartyOptions, 'pressureScale'> {
  /** With none, the routes stay but for what is missing or in the way. */
  readonly rounds: number;
  readonly sweepsPerRound: number;
  /** Keeps each round nearly legal whatever the objective, for a channel too tight for a light hand. */
  readonly isFirm: boolean;
}

interface Terms {
  /** PathFinder's pressure in the first round and in the last. */
  readonly pressures: readonly [number, number];
  readonly pressureGrowth: number;
  readonly historyFactor: number;
  readonly iterations: number;
  /** Legal routings at the end that attack the frames with few conflicts left. */
  readonly moppings: number;
}

/**
 * Flips are cheap, and their routes do best under a light hand. A frame is dear enough for nets to share a wire
 * rather than pay for it, so each round must end nearly legal, or the frames that it empties would fill again.
 */
const TERMS: Record<Goal['objective'], Terms> = {
  flips: {
    pressures: [0.5, 4.5],
    pressureGrowth: 1.3,
    historyFactor: 0.06,
    iterations: 2,
    moppings: 0,
  },
  frames: {
    pressures: [3, 9],
    pressureGrowth: 1.5,
    historyFactor: 1,
    iterations: 3,
    moppings: 2,
  },
};

/** The clusters' temperature in flips, from where slots still change to where only pins do. */
const [HOT, COLD] = [1.4, 0.22];
/** What a change of slot costs for rerouting the whole net, in wires: more as the routes get better. */
const UPHEAVALS = [0.7, 1.7] as const;
/** How far the tuning heeds the router's costs: less at first, when most routes will change anyway. */
const HEED = [0.9, 1.1] as const;
/** The pressure under which a few nets are routed among many that should stay. */
const REPAIR_PRESSURE = 8;
/** The terms suit wires that span this many tiles. */
const USUAL_WIRE_LENGTH = 4;
/** On shorter ones, a search expects each wire to pay so many flips, and at first strays only so many tiles. */
const SHORT_WIRE_SEARCH = { expectedFlips: 0.5, detourTiles: 12 };

/** Leaves the new routes in the ensemble. Returns false, and leaves it unusable, if a design does not route. */
export function negotiate(
  ensemble: Ensemble,
  options: NegotiationOptions,
  random: Random,
  onProgress?: (fraction: number) => void,
): boolean {
  const { rounds } = options;
  const terms = options.isFirm
    ? { ...TERMS.frames, moppings: TERMS[ensemble.goal.objective].moppings }
    : TERMS[ensemble.goal.objective];
  const { pressureGrowth, historyFactor } = terms;
  const pressureScale = rounds > 0 ? pressureScaleOf(ensemble) : 1;
  const designs = ensemble.movable;
  const partyOf = (design: number, freesSlots = false): Party => {
    const route = { ...options.route, pressureGrowth, historyFactor };
    if (pressureScale > 1) {
      route.expectedPrice ??= SHORT_WIRE_SEARCH.expectedFlips * options.wiresPerFlip[design];
      route.detour ??= SHORT_WIRE_SEARCH.detourTiles / ensemble.fabric.architecture.wireLength;
    }
    return new Party(ensemble, design, { ...options, route, pressureScale }, freesSlots);
  };
  const parties = designs.map((design) => partyOf(design));
  if (rounds === 0) for (const party of parties) party.reopen(REPAIR_PRESSURE);
  for (let index = 0; index < rounds; index++) {
    ensemble.reweigh(index / Math.max(1, rounds - 1));
    for (const party of parties) if (!party.play(roundOf(index, options, terms), random)) return false;
    onProgress?.((0.9 * (index + 1)) / rounds);
  }
  const moppings = rounds > 0 ? terms.moppings : 0;
  for (let mopping = 0; mopping <= moppings; mopping++) {
    for (const [i, party] of parties.entries()) {
      ensemble.reweigh(1);
      party.refreshPrices();
      if (mopping > 0) party.ripDear(REPAIR_PRESSURE);
      if (party.legalize()) continue;
      // In a narrow channel, the slots that the tuning chose may all need the same few wires.
      if (!options.movesSlots) return false;
      const rescue = partyOf(designs[i], true);
      rescue.refreshPrices();
      if (!rescue.legalize()) return false;
      parties[i] = partyOf(designs[i]);
    }
    onProgress?.(0.9 + (0.1 * (mopping + 1)) / (moppings + 1));
  }
  return true;
}

/**
 * Prices are counted in wires, so the shorter those are, the dearer a frame is. Unless the pressure rises with it, nets
 * would rather share wires for dozens of iterations; and unless the searches are bounded, each floods the chip.
 */
function pressureScaleOf({ goal, fabric }: Ensemble): number {
  return goal.objective === 'frames' ? Math.max(1, USUAL_WIRE_LENGTH / fabric.architecture.wireLength) : 1;
}

function roundOf(index: number, { rounds, sweepsPerRound }: NegotiationOptions, terms: Terms): Round {
  const span = Math.max(1, rounds - 1);
  const between = ([first, last]: readonly [number, number]): number => first + ((last - first) * index) / span;
  const temperatureAt = (at: number): number => HOT * power(COLD / HOT, at / span);
  return {
    index,
    temperatures: [temperatureAt(index), index === rounds - 1 ? 0 : temperatureAt(index + 1)],
    sweeps: sweepsPerRound,
    upheaval: between(UPHEAVALS),
    heed: between(HEED),
    pressure: between(terms.pressures),
    iterations: terms.iterations,
  };
}
