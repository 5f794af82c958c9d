/**
 * Minimizes the LUT frames between two designs over all logic-level freedoms together: each design's pins, the
 * polarity of its inner signals, and its don't-cares. Rounds alternate between annealing, which pretends that every
 * LUT may use all of its don't-cares, and settling, which proves as many as do hold together. Each round starts from
 * the don't-cares of the networks that the last one left, so what one LUT gives up, another can take.
 */
import { TableEditor } from '../../../core/logic/dont-cares/table-editor.ts';
import type { LutNetwork } from '../../../core/logic/network.ts';
import { rewire } from '../../../core/logic/truth-table.ts';
import { NONE } from '../../../core/support/id.ts';
import { Random } from '../../../core/support/random.ts';
import { annealLayout } from './anneal-layout.ts';
import { Layout, type Side } from './layout.ts';
import { identityOrder } from './pin-orders.ts';
import { refreshSite, settleSite } from './settle.ts';
import { type Columns, countFrames, mapPair, type Pair, type WiredLut } from './sites.ts';
import { OFF, PINS, sourceOfPin } from './wirings.ts';

export interface AnnealOptions {
  readonly seed: number;
  readonly rounds: number;
  readonly onProgress?: (fraction: number) => void;
}

export interface AnnealedLut extends WiredLut {
  /** Its signal is stored inverted. */
  readonly isInverted: boolean;
}

/** The first half of the rounds may rebuild the layout; the second half only repairs it, and so loses less. */
const HOT = 0.3;
const WARM = 0.15;

/** About the time that settling takes on a few hundred sites. Smaller designs get more sweeps for it. */
const MOVES_PER_ROUND = 500_000;
const FEWEST_SWEEPS = 200;
const MOST_SWEEPS = 2000;

/** For LUTs of four pins. Returns, for design A and design B, each LUT in the network's order. */
export async function annealColumns(
  networks: Readonly<Pair<LutNetwork>>,
  columns: Columns,
  options: AnnealOptions,
): Promise<Pair<AnnealedLut[]>> {
  const random = new Random(options.seed);
  const editors: Pair<TableEditor> = [
    await TableEditor.create(networks[0], random),
    await TableEditor.create(networks[1], random),
  ];
  const layout = new Layout([editors[0].network, editors[1].network], columns);
  const sweeps = Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, Math.ceil(MOVES_PER_ROUND / layout.siteCount)));
  const sitesFromInputs = layout.sides[0].site.filter((site) => site !== NONE);

  const runRound = (round: number): Pair<AnnealedLut[]> => {
    for (const site of sitesFromInputs) refreshSite(layout, editors, site);
    annealLayout(layout, { startTemperature: 2 * round < options.rounds ? HOT : WARM, sweeps }, random);
    const tables = new Map<number, Pair<number>>();
    for (const site of sitesFromInputs) tables.set(site, settleSite(layout, editors, site));
    options.onProgress?.((round + 1) / options.rounds);
    return mapPair(layout.sides, (side, design) =>
      side.luts.map((_, lut) => wiredLut(side, lut, tables.get(side.site[lut])?.[design])),
    );
  };

  let best = runRound(0);
  let fewest = countFrames(best, columns);
  for (let round = 1; round < options.rounds && fewest > 0; round++) {
    const luts = runRound(round);
    const frames = countFrames(luts, columns);
    if (frames < fewest) [best, fewest] = [luts, frames];
  }
  return best;
}

/** A LUT that is on no shared site has no settled table: it keeps its pins, and takes only the polarities. */
function wiredLut(side: Side, lut: number, settled: number | undefined): AnnealedLut {
  const { inputs, table } = side.luts[lut];
  const sources = identityOrder(PINS).map((pin) => sourceOfPin(side.wiring[lut], pin));
  return {
    isInverted: side.inverted[lut] === 1,
    inputOfPin: sources.map((source) => (source === OFF ? NONE : source)),
    table:
      settled === undefined
        ? rewire(Uint32Array.of(side.toStored(lut, table[0])), identityOrder(inputs.length), PINS)
        : Uint32Array.of(settled),
  };
}
