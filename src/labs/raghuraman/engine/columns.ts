/** The LUT-only setting of Raghuraman, Wang and Tragoudas: rewrites two BLIF designs to differ in fewer frames. */

import type { Design } from '../../../core/logic/design.ts';
import type { LutNetwork } from '../../../core/logic/network.ts';
import { proveEqual } from '../../../core/logic/prove.ts';
import { FramewiseError, inputError } from '../../../core/support/errors.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Effort } from '../../../flow/options.ts';
import { readBlif } from '../../../formats/read-blif.ts';
import type { FileDesign } from '../../../formats/source-netlist.ts';
import { columnFrames, lutDifference } from '../../../reconfig/cost/difference.ts';
import { annealColumns } from './anneal-columns.ts';
import { fillColumns, siteableLuts, sitesByName } from './named-sites.ts';
import { raghuraman } from './raghuraman.ts';
import { writeSiteBlifs } from './site-blif.ts';
import { asWired, type Columns, countFrames, mapPair, type Pair, type PinnedLut, pinInOrder } from './sites.ts';
import { PINS } from './wirings.ts';

export interface ColumnsOptions {
  readonly lutsPerColumn: number;
  /** `anneal` by default; `raghuraman` is the paper's procedure alone, which uses neither seed nor effort. */
  readonly method?: 'anneal' | 'raghuraman';
  readonly seed?: number;
  readonly effort?: Effort;
  readonly onProgress?: (fraction: number) => void;
}

export interface ColumnsResult {
  /** LUT frames to write between the designs as they came. */
  readonly before: number;
  /** The same between `blifA` and `blifB`: the fewest of any step. */
  readonly after: number;
  /** The frames that each technique reaches, starting with the conventional count. */
  readonly steps: { technique: string; frames: number }[];
  readonly blifA: string;
  readonly blifB: string;
}

export const ROUNDS: Record<Effort, number> = { fast: 4, normal: 16, best: 64 };

/** The proofs take the rest of the progress bar. */
const SEARCH_SHARE = 0.9;

/** Both results are read back from their text and proved equal to their sources. */
export async function optimizeColumns(a: FileDesign, b: FileDesign, options: ColumnsOptions): Promise<ColumnsResult> {
  const { lutsPerColumn, method = 'anneal', seed = 1, effort = 'normal', onProgress } = options;
  if (!Number.isSafeInteger(lutsPerColumn) || lutsPerColumn < 1) {
    throw new FramewiseError(`A column holds a whole number of LUTs, 1 or more, and not ${lutsPerColumn}.`);
  }
  const networks = mapPair([a, b], siteableLuts);
  const sites = sitesByName(a, b);
  const columns = fillColumns(sites, lutsPerColumn);

  const inOrder = mapPair(networks, (network) => pinInOrder(network, PINS));
  const before = conventionalFrames(inOrder, columns);
  const stages = [
    { technique: 'keep-unused', luts: inOrder },
    ...raghuraman(networks, columns, { lutSize: PINS, fixedA: false }),
  ].map(({ technique, luts }) => ({
    technique,
    luts: mapPair(luts, (pinned) => pinned.map((lut) => asWired(lut, PINS))),
  }));
  if (method === 'anneal') {
    const onSearch = (fraction: number): void => onProgress?.(SEARCH_SHARE * fraction);
    const luts = await annealColumns(networks, columns, { seed, rounds: ROUNDS[effort], onProgress: onSearch });
    stages.push({ technique: 'annealing', luts });
  }
  const steps = stages.map(({ technique, luts }) => ({ technique, frames: countFrames(luts, columns) }));
  const after = Math.min(...steps.map(({ frames }) => frames));

  // Of equally good stages, the earliest has changed the least.
  const [blifA, blifB] = writeSiteBlifs(
    networks,
    stages[steps.findIndex(({ frames }) => frames === after)].luts,
    sites,
  );
  await prove(a, blifA);
  await prove(b, blifB);
  onProgress?.(1);
  return { before, after, steps: [{ technique: 'conventional', frames: before }, ...steps], blifA, blifB };
}

/** Compiled alone, a design has zeros on the sites that it leaves empty. */
function conventionalFrames(luts: Pair<PinnedLut[]>, columns: Columns): number {
  const stored = (design: 0 | 1, lut: number): Uint32Array =>
    lut === NONE ? Uint32Array.of(0) : luts[design][lut].table;
  return columns.reduce(
    (sum, column) => sum + columnFrames(column.map(({ a, b }) => lutDifference(stored(0, a), stored(1, b)))),
    0,
  );
}

async function prove(source: Design, blif: string): Promise<void> {
  const proof = await proveEqual(source.aig, readBlif(source.fileName, blif).luts as LutNetwork);
  if (proof.verdict === 'proved') return;
  throw inputError(source.fileName, undefined, `the rewritten design is not proved equal to it: ${proof.reason}`);
}
