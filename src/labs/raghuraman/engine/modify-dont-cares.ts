/**
 * Applies corollary 1 to whole designs: controllability don't-cares at once, then observability don't-cares LUT by
 * LUT, so that they stay compatible. Raghuraman, Wang and Tragoudas, ISQED 2006, section 3.1 and figure 5.
 * The paper takes the bound ζ of equation 10 from BDDs of the whole circuit; here it comes from a window around
 * each LUT, which finds a subset of it in linear time.
 */
import { careSets } from '../../../core/logic/dont-cares/care-sets.ts';
import { WindowCares } from '../../../core/logic/dont-cares/window-cares.ts';
import type { LutNetwork } from '../../../core/logic/network.ts';
import { bitAt, countMinterms, rewire, type TruthTable, tabulate, wordsFor } from '../../../core/logic/truth-table.ts';
import { lutDifference } from '../../../reconfig/cost/difference.ts';
import { fillDontCares } from './fill-dont-cares.ts';
import { mapPair, overInputs, type Pair, type PinnedLut, type Site } from './sites.ts';

/** The care set of a design's LUT, over the LUT's own inputs. */
type CareOf = (design: 0 | 1, lut: number) => TruthTable;

export function modifyDontCares(
  networks: Readonly<Pair<LutNetwork>>,
  start: Readonly<Pair<readonly PinnedLut[]>>,
  sites: readonly Site[],
  options: { lutSize: number; fixedA: boolean },
): Pair<PinnedLut[]> {
  const { lutSize, fixedA } = options;
  const pinned = mapPair(start, (luts) => luts.slice());
  const perturbed = mapPair(networks, (network) => ({
    ...network,
    luts: network.luts.map((lut) => ({ ...lut, table: lut.table.slice() })),
  }));

  const fillSite = ({ a, b }: Site, careOf: CareOf): void => {
    const functions = mapPair([a, b], (lut, design) => ({
      table: pinned[design][lut].table,
      dontCare:
        fixedA && design === 0
          ? new Uint32Array(wordsFor(lutSize))
          : dontCaresOnPins(careOf(design, lut), pinned[design][lut].pinOfInput, lutSize),
    }));
    mapPair([a, b], (lut, design) => {
      const { pinOfInput } = pinned[design][lut];
      pinned[design][lut] = { pinOfInput, table: fillDontCares(functions[design], functions[1 - design]) };
      perturbed[design].luts[lut].table.set(overInputs(pinned[design][lut]));
    });
  };
  const minterms = ({ a, b }: Site): number => countMinterms(lutDifference(pinned[0][a].table, pinned[1][b].table));

  // Patterns that never occur are independent of each other.
  const occurring = mapPair(networks, (network, design) =>
    fixedA && design === 0 ? [] : careSets(network, { observability: false }),
  );
  for (const site of sites) if (minterms(site) > 0) fillSite(site, (design, lut) => occurring[design][lut]);

  // Figure 5: in descending rank, δ_k = μ_k · ζ_k(δ_1, …, δ_k−1). The windows see the earlier δ in the tables.
  const bounds = mapPair(perturbed, (network) => new WindowCares(network));
  const ranked = sites.map((site) => ({ site, rank: minterms(site) })).sort((x, y) => y.rank - x.rank);
  for (const { site, rank } of ranked) if (rank > 0) fillSite(site, (design, lut) => bounds[design].careSet(lut));
  return pinned;
}

/** Besides the LUT's own don't-cares, these are all addresses at which a pin that is off would be 1. */
function dontCaresOnPins(care: TruthTable, pinOfInput: readonly number[], lutSize: number): TruthTable {
  const usedPins = pinOfInput.reduce((pins, pin) => pins | (1 << pin), 0);
  const careOnPins = rewire(care, pinOfInput, lutSize);
  return tabulate(lutSize, (address) => (address & ~usedPins) !== 0 || !bitAt(careOnPins, address));
}
