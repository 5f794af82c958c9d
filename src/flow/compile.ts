/** The conventional flow: each design compiled alone, on a fabric that they all fit. */

import type { Implementation } from '../core/netlist/implementation.ts';
import { inputError } from '../core/support/errors.ts';
import { type Architecture, MAX_CHANNEL_WIDTH } from '../devices/fabric/architecture.ts';
import type { Configuration } from '../devices/fabric/bits/configuration.ts';
import { checkChannelWidth } from '../devices/fabric/fabric.ts';
import { allowedWidth, searchLeastWidth } from '../devices/fabric/width.ts';
import { type Hooks, type Placed, submit } from './jobs.ts';
import { warnOfMemory } from './memory-warning.ts';
import { type CompileOptions, DEFAULT_PATH_COUNT } from './options.ts';
import { chooseGrid, type Prepared, type Source } from './prepare.ts';
import type { Compilation, DesignFile, DesignReport } from './reports.ts';

/** A design that is on the fabric and proved. */
export interface Compiled {
  readonly source: Source;
  readonly implementation: Implementation;
  readonly configuration: Configuration;
  readonly report: DesignReport;
}

/** Designs that are ready to be placed, and the grid that holds each of them. */
export interface PackedDesigns {
  readonly prepared: readonly Prepared[];
  readonly grid: number;
}

/** The default width against the least that routes: the usual "low-stress" routing. */
const LOW_STRESS = 1.3;
/** How much a default width grows when a design does not route at it. */
const WIDENING = 1.15;

export async function compile(file: DesignFile, options: CompileOptions, hooks: Hooks = {}): Promise<Compilation> {
  const [{ report, configuration }] = await compileEach([file], options, hooks);
  return { report, configuration };
}

/** `firstDesign` is the number that progress reports give to the first file. */
export async function compileEach(
  files: readonly DesignFile[],
  options: CompileOptions,
  hooks: Hooks,
  firstDesign = 0,
): Promise<Compiled[]> {
  if (options.channelWidth !== undefined) checkChannelWidth(options.architecture, options.channelWidth);
  const packed = await prepareEach(files, options, hooks, firstDesign);
  const placed = await placeEach(packed, options, hooks, firstDesign);
  const routed = await routeEach(packed, placed, options, hooks, firstDesign);
  return Promise.all(
    packed.prepared.map(async ({ source, seconds: early }, i) => {
      const { seconds: route, ...result } = routed[i];
      const seconds = { ...early, place: placed[i].seconds, route };
      const pathCount = options.pathCount ?? DEFAULT_PATH_COUNT;
      const report = await submit(hooks, 'verify', firstDesign + i, { source, ...result, seconds, pathCount });
      return { source, ...result, report };
    }),
  );
}

export async function prepareEach(
  files: readonly DesignFile[],
  options: CompileOptions,
  hooks: Hooks,
  firstDesign = 0,
): Promise<PackedDesigns> {
  const prepared = await Promise.all(
    files.map((file, i) => submit(hooks, 'prepare', firstDesign + i, { file, options })),
  );
  const grid = chooseGrid(prepared, options.architecture, options.grid);
  warnOfMemory({ ...options, grid }, firstDesign + files.length, hooks);
  return { prepared, grid };
}

export function placeEach(
  { prepared, grid }: PackedDesigns,
  options: CompileOptions,
  hooks: Hooks,
  firstDesign = 0,
): Promise<Placed[]> {
  return Promise.all(
    prepared.map(({ netlist, packing }, i) =>
      submit(hooks, 'place', firstDesign + i, { netlist, packing, grid, options }),
    ),
  );
}

/** A width to try after a placement has failed to route at `failedWidth`. */
export function widthToTry(
  architecture: Architecture,
  { leastWidthEstimate }: Pick<Placed, 'leastWidthEstimate'>,
  failedWidth: number,
): number {
  return allowedWidth(architecture, Math.max(LOW_STRESS * leastWidthEstimate, WIDENING * failedWidth + 2));
}

/** Routes all designs at one width: the one asked for, the least, or else the first low-stress one that works. */
export async function routeEach(
  { prepared, grid }: PackedDesigns,
  placed: readonly Placed[],
  options: CompileOptions,
  hooks: Hooks,
  firstDesign = 0,
): Promise<(Pick<Compiled, 'implementation' | 'configuration'> & { readonly seconds: number })[]> {
  const { architecture } = options;
  const routeSeconds = prepared.map(() => 0);
  let unroutable = 0;
  const routeAll = async (channelWidth: number) => {
    const fabric = { architecture, grid, channelWidth };
    const attempts = await Promise.all(
      prepared.map(({ netlist }, i) =>
        submit(hooks, 'route', firstDesign + i, { netlist, placement: placed[i].placement, fabric, options }),
      ),
    );
    for (const [i, { seconds }] of attempts.entries()) routeSeconds[i] += seconds;
    const results = attempts.flatMap(({ result }) => result ?? []);
    if (results.length === prepared.length) return results;
    unroutable = attempts.findIndex(({ result }) => result === undefined);
    return undefined;
  };
  const estimate = Math.max(...placed.map(({ leastWidthEstimate }) => leastWidthEstimate));
  const routed = await routeAtChosenWidth(options, estimate, routeAll, () => ({
    fileName: prepared[unroutable].source.fileName,
    leastWidthEstimate: placed[unroutable].leastWidthEstimate,
  }));
  return routed.map((result, i) => ({ ...result, seconds: Math.round(1000 * routeSeconds[i]) / 1000 }));
}

/** What `attempt` gives at the width that the options call for. `culprit` is asked for the design that did not route. */
export async function routeAtChosenWidth<Routed>(
  options: CompileOptions,
  estimate: number,
  attempt: (channelWidth: number) => Promise<Routed | undefined>,
  culprit: () => { readonly fileName: string; readonly leastWidthEstimate: number },
): Promise<Routed> {
  const { architecture } = options;
  let width =
    options.channelWidth ?? allowedWidth(architecture, Math.max(LOW_STRESS * estimate, options.narrowestWidth ?? 0));
  let routed = options.minWidth ? await searchLeastWidth(architecture, estimate, attempt) : await attempt(width);
  while (routed === undefined) {
    const refuse = (cause: string): Error => inputError(culprit().fileName, undefined, cause);
    if (options.channelWidth !== undefined && !options.minWidth) {
      const enough = widthToTry(architecture, culprit(), width);
      throw refuse(
        `the design does not route with a channel width of ${width}; try about ${enough}, or leave the width open`,
      );
    }
    if (options.minWidth || width === MAX_CHANNEL_WIDTH) {
      throw refuse(`the design does not route on ${architecture.name} at any channel width`);
    }
    width = allowedWidth(architecture, WIDENING * width + 1);
    routed = await attempt(width);
  }
  return routed;
}
