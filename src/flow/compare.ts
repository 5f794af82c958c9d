/** Compiles a set of designs conventionally, then against each other, and counts what that saves. */

import { FramewiseError, inputError } from '../core/support/errors.ts';
import { type Compiled, compileEach } from './compile.ts';
import type { Hooks } from './jobs.ts';
import { METHOD_CODE, methodWords } from './labs.ts';
import { optimize } from './optimize.ts';
import { type CompareOptions, DEFAULT_PATH_COUNT } from './options.ts';
import type { Comparison, DesignFile } from './reports.ts';
import { isConfigurationFile, loadSavedDesign } from './saved-design.ts';
import { Waterfall } from './waterfall.ts';

export async function compare(
  files: readonly DesignFile[],
  options: CompareOptions,
  hooks: Hooks = {},
): Promise<Comparison> {
  const conventional = await compileBaseline(files, options, hooks);
  const load = METHOD_CODE.get(options.method);
  if (load === undefined) return improve(conventional, options, hooks);
  const [{ comparePaper }, { method }] = await Promise.all([import('./paper-methods.ts'), load()]);
  const isWidthOpen = options.channelWidth === undefined && !isConfigurationFile(files[0]);
  const widen = (narrowestWidth: number): Promise<Compiled[]> =>
    compileBaseline(files, { ...options, narrowestWidth, minWidth: false }, hooks);
  return comparePaper(method, conventional, options, hooks, isWidthOpen ? widen : undefined);
}

/** Our own method, from a baseline that is already compiled. */
export async function improve(
  conventional: readonly Compiled[],
  options: CompareOptions,
  hooks: Hooks,
): Promise<Comparison> {
  const waterfall = new Waterfall(conventional, options, hooks);
  await optimize(waterfall, (fraction) => hooks.onProgress?.({ stage: 'optimize', design: undefined, fraction }));
  return waterfall.comparison();
}

/** A saved configuration as the first design brings its own fabric, grid and width. */
export async function compileBaseline(
  files: readonly DesignFile[],
  options: CompareOptions,
  hooks: Hooks,
): Promise<Compiled[]> {
  checkRequest(files, options);
  if (!isConfigurationFile(files[0])) return compileEach(files, options, hooks);
  const saved = await loadSavedDesign(files[0], options.pathCount ?? DEFAULT_PATH_COUNT);
  const { fabric } = saved.configuration;
  for (const [what, asked, found] of [
    ['grid', options.grid, fabric.grid],
    ['channel width', options.channelWidth, fabric.channelWidth],
  ]) {
    if (asked !== undefined && asked !== found)
      throw inputError(files[0].name, undefined, `its ${what} is ${found}, and ${asked} was asked for`);
  }
  hooks.onProgress?.({ stage: 'prove', design: 0, fraction: 1 });
  return [saved, ...(await compileEach(files.slice(1), { ...options, ...fabric }, hooks, 1))];
}

function checkRequest(
  files: readonly DesignFile[],
  { scenario, method, weights, speedBudgetPercent }: CompareOptions,
): void {
  if (files.length < 2) throw new FramewiseError('A comparison needs at least two designs.');
  const { label, isForTwoDesigns } = methodWords(method);
  if (method !== 'framewise' && !METHOD_CODE.has(method))
    throw new FramewiseError(`This copy of Framewise has no method called “${method}”. Choose another.`);
  if (isForTwoDesigns && files.length > 2) throw new FramewiseError(`The method of ${label} is for two designs only.`);
  if (!(speedBudgetPercent >= 0))
    throw new FramewiseError(`The speed budget must be 0% or more, not ${speedBudgetPercent}%.`);
  const misplaced = files.find((file, i) => isConfigurationFile(file) && (i > 0 || scenario !== 'update'));
  if (misplaced !== undefined) {
    const cause =
      'a configuration cannot be compiled again, so it can only be the first design, in the update scenario';
    throw inputError(misplaced.name, undefined, cause);
  }
  for (const { from, to, weight } of weights) {
    if (files[from] === undefined || files[to] === undefined || from === to) {
      throw new FramewiseError(`A weight must be between two different ones of the ${files.length} designs.`);
    }
    if (!(weight >= 0 && Number.isFinite(weight)))
      throw new FramewiseError(`A weight must be 0 or more, not ${weight}.`);
  }
}
