/** The pieces of a flow that concern one design. They are plain data in and out, so any worker can run one. */

import type { Implementation, Packing, Placement } from '../core/netlist/implementation.ts';
import type { Netlist } from '../core/netlist/netlist.ts';
import { place } from '../core/place/place.ts';
import { Router } from '../core/route/router.ts';
import type { FabricDescription } from '../devices/fabric/architecture.ts';
import { assemble } from '../devices/fabric/bits/assemble.ts';
import type { Configuration } from '../devices/fabric/bits/configuration.ts';
import { fabricOf } from '../devices/fabric/fabric.ts';
import { Floorplan } from '../devices/fabric/floorplan.ts';
import { estimateLeastWidth } from '../devices/fabric/width.ts';
import { placeOptionsFor, routeOptionsFor } from './efforts.ts';
import type { CompileOptions } from './options.ts';
import { type Prepared, prepare } from './prepare.ts';
import type { Comparison, DesignFile, DesignReport, Progress, Stage } from './reports.ts';
import { stopwatch } from './stopwatch.ts';
import { type Verification, verify } from './verify.ts';

export interface Placed {
  readonly placement: Placement;
  readonly leastWidthEstimate: number;
  readonly seconds: number;
}

interface Routed {
  /** Undefined if the design does not route. */
  readonly result: { readonly implementation: Implementation; readonly configuration: Configuration } | undefined;
  readonly seconds: number;
}

interface Inputs {
  prepare: { file: DesignFile; options: CompileOptions };
  place: { netlist: Netlist; packing: Packing; grid: number; options: CompileOptions };
  route: { netlist: Netlist; placement: Placement; fabric: FabricDescription; options: CompileOptions };
  verify: Verification;
}

interface Results {
  prepare: Prepared;
  place: Placed;
  route: Routed;
  verify: DesignReport;
}

type JobName = keyof Inputs;
type Report = (stage: Stage, fraction: number) => void;

export interface Job<Name extends JobName = JobName> {
  readonly name: Name;
  readonly design: number;
  readonly input: Inputs[Name];
}

export type JobResult = Results[JobName];
export type JobRunner = (job: Job, onProgress: (progress: Progress) => void) => Promise<JobResult>;

export interface Hooks {
  onProgress?(progress: Progress): void;
  /** Gets the conventional result as soon as it is proved, and then each proved improvement. */
  onResult?(interim: Comparison): void;
  /** Gets a sentence on a cost that is about to be paid. */
  onWarning?(sentence: string): void;
  /** Where jobs run; by default in this thread. Those of different designs are started together. */
  readonly runner?: JobRunner;
}

const WORK: { [Name in JobName]: (input: Inputs[Name], report: Report) => Results[Name] | Promise<Results[Name]> } = {
  prepare: ({ file, options }, report) => prepare(file, options, (stage) => report(stage, 0)),

  place: ({ netlist, packing, grid, options }, report) => {
    const lap = stopwatch();
    const floorplan = new Floorplan(options.architecture, grid);
    const placeOptions = placeOptionsFor(options, floorplan);
    const placement = place(netlist, packing, floorplan, placeOptions, (fraction) => report('place', fraction));
    return { placement, leastWidthEstimate: estimateLeastWidth(netlist, floorplan, placement), seconds: lap() };
  },

  route: ({ netlist, placement, fabric: description, options }, report) => {
    const lap = stopwatch();
    report('route', 0);
    const fabric = fabricOf(description);
    const router = new Router(netlist, fabric, placement, routeOptionsFor(options));
    if (!router.run((fraction) => report('route', fraction))) return { result: undefined, seconds: lap() };
    const implementation = router.result();
    return { result: { implementation, configuration: assemble(fabric, implementation) }, seconds: lap() };
  },

  verify: async (verification, report) => {
    report('prove', 0);
    const result = await verify(verification);
    report('prove', 1);
    return result;
  },
};

export async function runJob<Name extends JobName>(
  { name, design, input }: Job<Name>,
  onProgress: (progress: Progress) => void,
): Promise<Results[Name]> {
  return WORK[name](input, (stage, fraction) => onProgress({ stage, design, fraction }));
}

/** Hands a job to the hooks' runner. */
export function submit<Name extends JobName>(
  hooks: Hooks,
  name: Name,
  design: number,
  input: Inputs[Name],
): Promise<Results[Name]> {
  const runner: JobRunner = hooks.runner ?? runJob;
  return runner({ name, design, input }, (progress) => hooks.onProgress?.(progress)) as Promise<Results[Name]>;
}
