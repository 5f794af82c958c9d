/** The generic stage: a design with parameters becomes a parameterized configuration. No values are known here. */

import { wirelengthOf } from '../../../core/device/terminals.ts';
import type { Placement } from '../../../core/netlist/implementation.ts';
import { checkPacking } from '../../../core/pack/check.ts';
import { pack } from '../../../core/pack/pack.ts';
import { checkPlacement } from '../../../core/place/check.ts';
import { checkRouting } from '../../../core/route/check.ts';
import { type RouteOptions, Router } from '../../../core/route/router.ts';
import { assertLegal } from '../../../core/support/errors.ts';
import { checkChannelWidth, fabricOf } from '../../../devices/fabric/fabric.ts';
import { Floorplan } from '../../../devices/fabric/floorplan.ts';
import { technologyOf } from '../../../devices/fabric/technology.ts';
import { estimateLeastWidth } from '../../../devices/fabric/width.ts';
import { routeAtChosenWidth } from '../../../flow/compile.ts';
import { placeOptionsFor, routeOptionsFor } from '../../../flow/efforts.ts';
import type { Hooks } from '../../../flow/jobs.ts';
import { warnOfMemory } from '../../../flow/memory-warning.ts';
import type { CompileOptions } from '../../../flow/options.ts';
import { checkClockCount, chooseGrid } from '../../../flow/prepare.ts';
import { toFemtoseconds } from '../../../flow/presentation/figures.ts';
import type { Stage } from '../../../flow/reports.ts';
import { stopwatch } from '../../../flow/stopwatch.ts';
import { assembleTunable } from './assemble-tunable.ts';
import { checkTconRouting } from './check.ts';
import { gateCount, type ParameterizedConfiguration, worstChange } from './parameterized-configuration.ts';
import type { ParameterizedDesign } from './parameters.ts';
import { placeTunable } from './place-tunable.ts';
import { holdParameters } from './rebuild.ts';
import { TconRouter } from './route/tcon-router.ts';
import { mapParameterized, specializeConfiguration } from './specialize.ts';
import { buildTunableNetlist, type TunableNetlist } from './tunable-netlist.ts';
import { sizeOfTunable, type TunableNetwork, type TunableSize } from './tunable-network.ts';

export interface TunableOptions extends CompileOptions {
  /** Make tunable connections of the multiplexers that only parameters steer. */
  readonly tcons: boolean;
  /** Gather the tunable LUTs into few columns. */
  readonly gather: boolean;
}

/** Part of the JSON that the command line prints, so its fields stay. */
export interface TunableReport extends TunableSize {
  readonly flipFlops: number;
  readonly grid: number;
  readonly channelWidth: number;
  /** Tiles spanned by the wires that some value of the parameters uses. */
  readonly wirelength: number;
  /** Over all the connections that any values make. */
  readonly criticalPathNs: number;
  readonly tuningGates: number;
  readonly tunedBits: number;
  /** The frames that hold a tuned bit, and their size: the most that a change of values writes. */
  readonly tunedFrames: number;
  readonly tunedBytes: number;
  readonly seconds: Readonly<Record<'map' | 'pack' | 'place' | 'route', number>>;
}

export interface PlacedTunable extends TunableNetlist {
  readonly fileName: string;
  readonly mapped: TunableNetwork;
  readonly grid: number;
  readonly placement: Placement;
  readonly seconds: Omit<TunableReport['seconds'], 'route'>;
}

export interface TunableCompilation {
  readonly report: TunableReport;
  readonly parameterized: ParameterizedConfiguration;
}

/** How much more wire a design needs with all its TCONs' patterns than with one of each. */
const ALL_PATTERNS = 1.3;
const TCON_PATIENCE = 3;

export function compileTunable(
  design: ParameterizedDesign,
  options: TunableOptions,
  hooks: Hooks = {},
): Promise<TunableCompilation> {
  return routeTunable(mapAndPlaceTunable(design, options, hooks), options, hooks);
}

export function mapAndPlaceTunable(
  design: ParameterizedDesign,
  options: TunableOptions,
  hooks: Hooks = {},
): PlacedTunable {
  const { architecture, tcons, gather } = options;
  const { fileName } = design;
  if (options.channelWidth !== undefined) checkChannelWidth(architecture, options.channelWidth);
  const lap = stopwatch();
  reporter(hooks, 'map')(0);
  const mapped = mapParameterized(design, { lutSize: architecture.lutSize, tcons });
  const tunable = buildTunableNetlist(mapped);
  checkClockCount(tunable.instance, fileName);
  const map = lap();
  reporter(hooks, 'pack')(0);
  const technology = technologyOf(architecture);
  const packing = pack(tunable.forPacking, technology);
  assertLegal('packing', checkPacking(tunable.forPacking, technology, packing));
  const packSeconds = lap();
  const grid = chooseGrid([{ source: design, netlist: tunable.netlist, packing }], architecture, options.grid);
  warnOfMemory({ ...options, grid }, 1, hooks);
  const floorplan = new Floorplan(architecture, grid);
  const placeOptions = { ...placeOptionsFor(options, floorplan), gather };
  const placement = placeTunable(tunable, packing, floorplan, placeOptions, reporter(hooks, 'place'));
  return { ...tunable, fileName, mapped, grid, placement, seconds: { map, pack: packSeconds, place: lap() } };
}

export async function routeTunable(
  placed: PlacedTunable,
  options: CompileOptions,
  hooks: Hooks = {},
): Promise<TunableCompilation> {
  const { architecture } = options;
  const { fileName, netlist, tcons, instance, mapped, grid, placement } = placed;
  const lap = stopwatch();
  const leastWidthEstimate =
    (tcons ? ALL_PATTERNS : 1) * estimateLeastWidth(instance, new Floorplan(architecture, grid), placement);
  const attempt = async (channelWidth: number) => {
    const fabric = fabricOf({ architecture, grid, channelWidth });
    const usual = routeOptionsFor(options);
    const router = new Router(
      netlist,
      fabric,
      placement,
      tcons ? { ...patiently(usual), nets: new TconRouter(tcons, fabric, placement, usual.astarFactor) } : usual,
    );
    if (!router.run(reporter(hooks, 'route'))) return undefined;
    return { fabric, implementation: router.result(), criticalPathNs: router.criticalPathNs() };
  };
  const { fabric, implementation, criticalPathNs } = await routeAtChosenWidth(
    options,
    leastWidthEstimate,
    attempt,
    () => ({ fileName, leastWidthEstimate }),
  );
  const route = lap();
  const { graph, floorplan } = fabric;
  assertLegal('placement', checkPlacement(instance, floorplan, implementation.placement));
  assertLegal('routing', tcons ? checkTconRouting(graph, implementation, tcons) : checkRouting(graph, implementation));
  const parameterized = assembleTunable(fabric, placed, mapped.functions, implementation);
  const { frames, bytes, flips } = worstChange(fabric, parameterized.positions);
  const report = {
    ...sizeOfTunable(mapped),
    flipFlops: mapped.network.flipFlops.length,
    grid,
    channelWidth: fabric.description.channelWidth,
    wirelength: wirelengthOf(graph, { node: Int32Array.from(new Set(implementation.routing.node)) }),
    criticalPathNs: toFemtoseconds(criticalPathNs),
    tuningGates: gateCount(parameterized.functions),
    tunedBits: flips,
    tunedFrames: frames,
    tunedBytes: bytes,
    seconds: { ...placed.seconds, route },
  };
  return { report, parameterized };
}

/** The same design with its parameters in flip-flops, compiled with the same options but on a fabric of its own size, and proved. */
export async function compileConventional(
  design: ParameterizedDesign,
  options: CompileOptions,
  hooks: Hooks = {},
): Promise<TunableCompilation> {
  const held = { fileName: design.fileName, aig: holdParameters(design.aig, design.parameters), parameters: [] };
  const ownSize = { ...options, grid: undefined, channelWidth: undefined, tcons: false, gather: false };
  const compiled = await compileTunable(held, ownSize, hooks);
  reporter(hooks, 'prove')(0);
  await specializeConfiguration(held, compiled.parameterized, new Uint8Array(0));
  return compiled;
}

/** A TCON moves as a whole and disturbs many others, so they negotiate slowly. Each polish tries another trunk. */
function patiently(options: RouteOptions): RouteOptions {
  const { presentFactorGrowth, maxIterations, polishes } = options;
  return {
    ...options,
    presentFactorGrowth: 1 + (presentFactorGrowth - 1) / TCON_PATIENCE,
    maxIterations: TCON_PATIENCE * maxIterations,
    polishes: 2 * polishes,
  };
}

function reporter({ onProgress }: Hooks, stage: Stage): (fraction: number) => void {
  return (fraction) => onProgress?.({ stage, design: 0, fraction });
}
