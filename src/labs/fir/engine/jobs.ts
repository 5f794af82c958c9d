/** What the lab's view runs in a worker. */
import type { TextFile } from '../../../flow/presentation/files.ts';
import { zip } from '../../../flow/presentation/zip.ts';
import { encodeText } from '../../../formats/text.ts';
import { designFilters, type Filters, type FirFormat, modeFile, readFilters, sweepFilters } from './fir.ts';
import type { FirOptions } from './options.ts';
import { coefficientText } from './read-coefficients.ts';

export interface FirRequest extends FirOptions {
  readonly name: string;
  readonly text: string;
}

let latest: { key: string; filters: Filters } | undefined;

/** Kept while only the level and the factor change, so that a slider finds its designs ready. */
function filtersOf(request: FirRequest): Filters {
  const { name, text, inputBits, multiplierCost, scale } = request;
  const key = JSON.stringify([text, inputBits, multiplierCost, scale]);
  if (latest?.key !== key) latest = { key, filters: readFilters({ name, bytes: encodeText(text) }, request) };
  return latest.filters;
}

/** A level that was chosen for a longer filter stands for the top one. */
function designOf(request: FirRequest) {
  const filters = filtersOf(request);
  const level = request.level === undefined ? undefined : Math.min(request.level, filters.bank.topLevel);
  return designFilters(filters, { level, factor: request.factor });
}

export const jobs = {
  coefficientText,

  designFilters: (request: FirRequest) => ({ ...designOf(request), modes: filtersOf(request).bank.modes }),

  sweepFilters: (request: FirRequest) => sweepFilters(filtersOf(request)),

  modeFiles(request: FirRequest, modes: number[], format: FirFormat): TextFile[] {
    const design = designOf(request);
    return modes.map((mode) => modeFile(design, mode, format));
  },

  zip,
};

export type FirJobs = typeof jobs;
