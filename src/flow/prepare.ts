/** The stages that come before the fabric's size is known: read, map, pack. */

import type { Aig } from '../core/logic/aig.ts';
import { type LutNetwork, lutDepth } from '../core/logic/network.ts';
import { mapToLuts } from '../core/map/map-to-luts.ts';
import { formElements } from '../core/netlist/elements.ts';
import type { Packing } from '../core/netlist/implementation.ts';
import { blockName, buildNetlist, type Netlist } from '../core/netlist/netlist.ts';
import { checkPacking } from '../core/pack/check.ts';
import { assertLegal, inputError } from '../core/support/errors.ts';
import { type Architecture, GLOBAL_CLOCKS } from '../devices/fabric/architecture.ts';
import { clockNets, FABRIC_FAMILY } from '../devices/fabric/bits/family.ts';
import { checkGrid } from '../devices/fabric/fabric.ts';
import { technologyOf } from '../devices/fabric/technology.ts';
import { checkLutCount } from '../formats/limits.ts';
import { loadDesign } from '../formats/load-design.ts';
import type { CompileOptions } from './options.ts';
import type { DesignFile, Stage } from './reports.ts';
import { stopwatch } from './stopwatch.ts';

/** A design as its file gives it, and the figures of its mapping. */
export interface Source {
  readonly fileName: string;
  readonly aig: Aig;
  /** Whether the mapping is ours, and so may change. */
  readonly isRemappable: boolean;
  readonly luts: number;
  readonly depth: number;
  readonly notes: readonly string[];
  readonly assumptions: readonly string[];
}

export interface Prepared {
  readonly source: Source;
  readonly netlist: Netlist;
  /** As dense as the packer can make it. */
  readonly packing: Packing;
  readonly seconds: { readonly map: number; readonly pack: number };
}

export async function prepare(
  file: DesignFile,
  options: CompileOptions,
  onStage: (stage: Stage) => void,
): Promise<Prepared> {
  const { architecture } = options;
  onStage('read');
  const { aig, luts, notes, assumptions } = await loadDesign(file);
  onStage('map');
  const lap = stopwatch();
  const keepsMapping = !options.remap && luts?.luts.every(({ inputs }) => inputs.length <= architecture.lutSize);
  const network = keepsMapping && luts ? luts : mapToLuts(aig, { lutSize: architecture.lutSize });
  checkLutCount(network.luts.length, file.name);
  const netlist = buildNetlist(formElements(network));
  checkClockCount(netlist, file.name);
  const map = lap();
  onStage('pack');
  const technology = technologyOf(architecture);
  const packing = FABRIC_FAMILY.pack(netlist, technology);
  assertLegal('packing', checkPacking(netlist, technology, packing));
  const source = { fileName: file.name, aig, isRemappable: !keepsMapping, ...sizeOf(network), notes, assumptions };
  return { source, netlist, packing, seconds: { map, pack: lap() } };
}

export function checkClockCount(netlist: Netlist, fileName: string): void {
  const clocks = clockNets(netlist).map((net) => blockName(netlist, netlist.cellOf[net]));
  if (clocks.length > GLOBAL_CLOCKS) {
    const names = `${clocks.slice(0, GLOBAL_CLOCKS + 1).join(', ')}${clocks.length > GLOBAL_CLOCKS + 1 ? ', …' : ''}`;
    throw inputError(
      fileName,
      undefined,
      `the design needs ${clocks.length} clocks (${names}), and the fabric has ${GLOBAL_CLOCKS}`,
    );
  }
}

export function sizeOf(network: LutNetwork): Pick<Source, 'luts' | 'depth'> {
  return { luts: network.luts.length, depth: lutDepth(network) };
}

/** The grid that was asked for, if it holds every design; otherwise the smallest that does. */
export function chooseGrid(
  designs: readonly (Pick<Prepared, 'netlist' | 'packing'> & { readonly source: Pick<Source, 'fileName'> })[],
  architecture: Architecture,
  asked: number | undefined,
): number {
  const needs = designs.map(({ source, netlist, packing }) => {
    const clusters = packing.clusterCount;
    const pads = netlist.blockCount - netlist.elementCount;
    const grid = Math.max(1, Math.ceil(Math.sqrt(clusters)), Math.ceil(pads / (4 * architecture.padsPerTile)));
    return { fileName: source.fileName, clusters, pads, grid };
  });
  const grid = asked ?? Math.max(...needs.map((need) => need.grid));
  checkGrid(grid);
  const tooLarge = needs.find((need) => need.grid > grid);
  if (tooLarge === undefined) return grid;
  const [needed, available] =
    tooLarge.clusters > grid * grid
      ? [`${tooLarge.clusters} clusters`, grid * grid]
      : [`${tooLarge.pads} pads`, 4 * grid * architecture.padsPerTile];
  const cause = `the design needs ${needed}, and a grid of ${grid} has ${available}; it fits a grid of ${tooLarge.grid}`;
  throw inputError(tooLarge.fileName, undefined, cause);
}
