/**
 * Routes a set of designs against each other. Each has its own PathFinder; they take turns round by round, each at
 * the prices that the others' latest routes set, and the inside of the clusters cools a little in every round. For
 * the frames objective the frames are reweighed as well, which drives conflicts out of whole frames as in Al Farisi,
 * Bruneel and Stroobandt, "StaticRoute: A Novel Router for the Dynamic Partial Reconfiguration of FPGAs", 2013.
 */
import { power } from '../../core/support/portable-math.ts';
import type { Random } from '../../core/support/random.ts';
import type { DesignSet, Goal } from '../cost/design-set.ts';
import { DesignRouter, type DesignRouterOptions, type Round } from './design-router.ts';

export interface NegotiationOptions extends Omit<DesignRouterOptions, 'presentScale'> {
  /** With none, the routes stay but for what is missing or in the way. */
  readonly rounds: number;
  readonly sweepsPerRound: number;
  /** Keeps each round nearly legal whatever the objective, for a channel too tight for a light hand. */
  readonly isFirm: boolean;
}

interface Terms {
  /** PathFinder's present-congestion factor in the first round and in the last. */
  readonly presentFactors: readonly [number, number];
  readonly presentFactorGrowth: number;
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
    presentFactors: [0.5, 4.5],
    presentFactorGrowth: 1.3,
    historyFactor: 0.06,
    iterations: 2,
    moppings: 0,
  },
  frames: {
    presentFactors: [3, 9],
    presentFactorGrowth: 1.5,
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
/** The present-congestion factor under which a few nets are routed among many that should stay. */
const REPAIR_PRESENT_FACTOR = 8;
/** The terms suit wires that span this many tiles. */
const USUAL_WIRE_LENGTH = 4;
/** On shorter ones, a search expects each wire to pay so many flips, and at first strays only so many tiles. */
const SHORT_WIRE_SEARCH = { expectedFlips: 0.5, detourTiles: 12 };

/** Leaves the new routes in the set. Returns false, and leaves it unusable, if a design does not route. */
export function negotiate(
  set: DesignSet,
  options: NegotiationOptions,
  random: Random,
  onProgress?: (fraction: number) => void,
): boolean {
  const { rounds } = options;
  const terms = options.isFirm
    ? { ...TERMS.frames, moppings: TERMS[set.goal.objective].moppings }
    : TERMS[set.goal.objective];
  const { presentFactorGrowth, historyFactor } = terms;
  const presentScale = rounds > 0 ? presentScaleOf(set) : 1;
  const designs = set.movable;
  const routerOf = (design: number, freesSlots = false): DesignRouter => {
    const route = { ...options.route, presentFactorGrowth, historyFactor };
    if (presentScale > 1) {
      route.expectedPrice ??= SHORT_WIRE_SEARCH.expectedFlips * options.wiresPerFlip[design];
      route.detour ??= SHORT_WIRE_SEARCH.detourTiles / set.device.floorplan.technology.wireLength;
    }
    return new DesignRouter(set, design, { ...options, route, presentScale }, freesSlots);
  };
  const routers = designs.map((design) => routerOf(design));
  if (rounds === 0) for (const router of routers) router.reopen(REPAIR_PRESENT_FACTOR);
  for (let index = 0; index < rounds; index++) {
    set.reweigh(index / Math.max(1, rounds - 1));
    for (const router of routers) if (!router.play(roundOf(index, options, terms), random)) return false;
    onProgress?.((0.9 * (index + 1)) / rounds);
  }
  const moppings = rounds > 0 ? terms.moppings : 0;
  for (let mopping = 0; mopping <= moppings; mopping++) {
    for (const [i, router] of routers.entries()) {
      set.reweigh(1);
      router.refreshPrices();
      if (mopping > 0) router.ripDear(REPAIR_PRESENT_FACTOR);
      if (router.legalize()) continue;
      // In a narrow channel, the slots that the tuning chose may all need the same few wires.
      if (!options.movesSlots) return false;
      const rescue = routerOf(designs[i], true);
      rescue.refreshPrices();
      if (!rescue.legalize()) return false;
      routers[i] = routerOf(designs[i]);
    }
    onProgress?.(0.9 + (0.1 * (mopping + 1)) / (moppings + 1));
  }
  return true;
}

/**
 * Prices are counted in wires, so the shorter those are, the dearer a frame is. Unless sharing gets dearer with it, nets
 * would rather share wires for dozens of iterations; and unless the searches are bounded, each floods the chip.
 */
function presentScaleOf({ goal, device }: DesignSet): number {
  return goal.objective === 'frames' ? Math.max(1, USUAL_WIRE_LENGTH / device.floorplan.technology.wireLength) : 1;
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
    presentFactor: between(terms.presentFactors),
    iterations: terms.iterations,
  };
}
