import type { Aig } from '../core/logic/aig.ts';
import { type LutNetwork, lutDepth } from '../core/logic/network.ts';
import { mapToLuts } from '../core/map/map-to-luts.ts';
import { checkLutCount } from '../formats/limits.ts';
import { loadDesign } from '../formats/load-design.ts';
import type { Remarks } from './presentation/verdict.ts';
import type { DesignFile } from './reports.ts';
import { requireProof } from './verify.ts';

export interface Mapping {
  readonly report: Remarks & { readonly luts: number; readonly depth: number; readonly tunableLuts: number };
  readonly network: LutNetwork;
}

/** Maps a design afresh, and proves the mapping. */
export async function mapDesign(file: DesignFile, lutSize: number): Promise<Mapping> {
  return mapAndProve({ ...(await loadDesign(file)), fileName: file.name }, lutSize);
}

export async function mapAndProve(
  { fileName, aig, notes, assumptions }: Remarks & { readonly fileName: string; readonly aig: Aig },
  lutSize: number,
): Promise<Mapping> {
  const network = mapToLuts(aig, { lutSize });
  checkLutCount(network.luts.length, fileName);
  await requireProof(fileName, 'the mapping', aig, network);
  return {
    report: { luts: network.luts.length, depth: lutDepth(network), tunableLuts: 0, notes, assumptions },
    network,
  };
}
