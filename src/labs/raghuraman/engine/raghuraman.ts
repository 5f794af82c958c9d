/**
 * The whole procedure of Raghuraman, Wang and Tragoudas, "Minimizing FPGA Reconfiguration Data at Logic Level",
 * ISQED 2006: variable mapping, don't-care modification and input permutation, in that order.
 */
import type { LutNetwork } from '../../../core/logic/network.ts';
import { rewire } from '../../../core/logic/truth-table.ts';
import { columnFrames, lutDifference } from '../../../reconfig/cost/difference.ts';
import { modifyDontCares } from './modify-dont-cares.ts';
import { permuteColumn } from './permute-column.ts';
import type { PinOrder } from './pin-orders.ts';
import { type Columns, countFrames, mapPair, type Pair, type PinnedLut, pinInOrder, sharedSites } from './sites.ts';
import { mapVariables } from './variable-mapping.ts';

export interface RaghuramanOptions {
  readonly lutSize: number;
  /** A keeps its pins and tables. Input permutation moves both designs' pins alike, so it then changes nothing. */
  readonly fixedA: boolean;
}

/** Both designs after one of the paper's techniques. Each step's designs compute what the networks do. */
export interface RaghuramanStep {
  readonly technique: 'variable-mapping' | 'dont-care-filling' | 'input-permutation';
  /** For design A and design B, each LUT in the network's order. */
  readonly luts: Pair<PinnedLut[]>;
  readonly frames: number;
}

/** Starts from inputs on the first pins, with each table repeated over the pins that are off. */
export function raghuraman(
  networks: [LutNetwork, LutNetwork],
  columns: Columns,
  options: RaghuramanOptions,
): [RaghuramanStep, RaghuramanStep, RaghuramanStep] {
  const { lutSize, fixedA } = options;
  const shared = sharedSites(columns);
  const sites = shared.flat();

  const mapped = mapPair(networks, (network) => pinInOrder(network, lutSize));
  for (const { a, b } of sites) {
    mapped[1][b] = reorder(mapped[1][b], mapVariables(mapped[0][a].table, mapped[1][b].table, lutSize));
  }

  const filled = modifyDontCares(networks, mapped, sites, options);

  const permuted = mapPair(filled, (luts) => luts.slice());
  for (const column of fixedA ? [] : shared) {
    const differences = column.map(({ a, b }) => lutDifference(filled[0][a].table, filled[1][b].table));
    const { orders, frames } = permuteColumn(differences, lutSize);
    // Being greedy, the search can end above where it began.
    if (frames >= columnFrames(differences)) continue;
    column.forEach(({ a, b }, i) => {
      permuted[0][a] = reorder(filled[0][a], orders[i]);
      permuted[1][b] = reorder(filled[1][b], orders[i]);
    });
  }

  return [
    { technique: 'variable-mapping', luts: mapped, frames: countFrames(mapped, shared) },
    { technique: 'dont-care-filling', luts: filled, frames: countFrames(filled, shared) },
    { technique: 'input-permutation', luts: permuted, frames: countFrames(permuted, shared) },
  ];
}

function reorder({ pinOfInput, table }: PinnedLut, order: PinOrder): PinnedLut {
  return { pinOfInput: pinOfInput.map((pin) => order[pin]), table: rewire(table, order, order.length) };
}
