/** The last stage: every checker, then read-back and proof. Nothing is reported that has not passed here. */

import { wirelengthOf } from '../core/device/terminals.ts';
import type { Aig } from '../core/logic/aig.ts';
import type { LutNetwork } from '../core/logic/network.ts';
import { proveEqual } from '../core/logic/prove.ts';
import type { Implementation } from '../core/netlist/implementation.ts';
import { checkPlacement } from '../core/place/check.ts';
import { checkRouting } from '../core/route/check.ts';
import { aboutFile, assertLegal, inputError } from '../core/support/errors.ts';
import { worstPaths } from '../core/timing/paths.ts';
import { analyzeRouted } from '../core/timing/routed.ts';
import { type Configuration, decodeFields } from '../devices/fabric/bits/configuration.ts';
import { FABRIC_FAMILY } from '../devices/fabric/bits/family.ts';
import { leftoverWirelength } from '../devices/fabric/bits/leftovers.ts';
import { readBack } from '../devices/fabric/bits/read-back.ts';
import { fabricOf } from '../devices/fabric/fabric.ts';
import type { Source } from './prepare.ts';
import { toFemtoseconds } from './presentation/figures.ts';
import type { DesignReport } from './reports.ts';
import { stopwatch } from './stopwatch.ts';

export interface Verification {
  readonly source: Source;
  readonly implementation: Implementation;
  readonly configuration: Configuration;
  readonly seconds: Omit<DesignReport['seconds'], 'prove'>;
  readonly pathCount: number;
}

export async function verify({
  source,
  implementation,
  configuration,
  seconds,
  pathCount,
}: Verification): Promise<DesignReport> {
  const lap = stopwatch();
  const fabric = fabricOf(configuration.fabric);
  const { netlist, placement, routing } = implementation;
  const values = decodeFields(fabric, configuration.bits);
  assertLegal('placement', checkPlacement(netlist, fabric.floorplan, placement));
  assertLegal('routing', checkRouting(fabric.graph, implementation));
  assertLegal('configuration', FABRIC_FAMILY.check(fabric, values, implementation));
  await requireProof(
    source.fileName,
    'the configuration',
    source.aig,
    aboutFile(source.fileName, () => readBack(configuration)),
  );
  const timing = analyzeRouted(fabric.graph, implementation);
  return {
    file: source.fileName,
    luts: source.luts,
    flipFlops: netlist.network.flipFlops.length,
    depth: source.depth,
    clusters: new Set(placement.tile.subarray(0, netlist.elementCount)).size,
    grid: configuration.fabric.grid,
    channelWidth: configuration.fabric.channelWidth,
    wirelength: wirelengthOf(fabric.graph, routing),
    leftoverWirelength: leftoverWirelength(fabric, values, configuration.labels, routing),
    criticalPathNs: toFemtoseconds(timing.criticalPathNs),
    worstPaths: worstPaths(timing, pathCount).map((path) => ({
      ...path,
      delayNs: toFemtoseconds(path.delayNs),
      slackNs: toFemtoseconds(path.slackNs),
      points: path.points.map(({ name, arrivalNs }) => ({ name, arrivalNs: toFemtoseconds(arrivalNs) })),
    })),
    proved: true,
    seconds: { ...seconds, prove: lap() },
    notes: source.notes,
    assumptions: source.assumptions,
  };
}

export async function requireProof(fileName: string, what: string, source: Aig, network: LutNetwork): Promise<void> {
  const proof = await proveEqual(source, network);
  if (proof.verdict === 'proved') return;
  const failure =
    proof.verdict === 'different' ? `${what} differs from its source` : `the proof of ${what} ran out of its budget`;
  throw inputError(fileName, undefined, `${failure}: ${proof.reason}`);
}
