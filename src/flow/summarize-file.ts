import { firstAndNode, nodeCount } from '../core/logic/aig.ts';
import type { FabricDescription } from '../devices/fabric/architecture.ts';
import type { BitstreamSummary } from '../formats/file-family.ts';
import { loadDesign } from '../formats/load-design.ts';
import { isBitstream, summarizeBitstream } from './bitstreams.ts';
import type { Remarks } from './presentation/verdict.ts';
import type { DesignFile } from './reports.ts';
import { isConfigurationFile, NO_SOURCE } from './saved-design.ts';

export type FileSummary =
  | ({ readonly kind: 'bitstream' } & BitstreamSummary & Remarks)
  | ({ readonly kind: 'configuration'; readonly fabric: FabricDescription } & Remarks)
  | {
      readonly kind: 'netlist';
      readonly inputs: number;
      readonly outputs: number;
      readonly flipFlops: number;
      /** Two-input AND gates. */
      readonly gates: number;
      /** The file's own, if it came as LUTs. */
      readonly luts: number | undefined;
      readonly notes: readonly string[];
      readonly assumptions: readonly string[];
    };

/** Reads a file in full, so that one which is accepted here cannot fail to be read later. */
export async function summarizeFile(file: DesignFile): Promise<FileSummary> {
  if (isConfigurationFile(file)) {
    const { readConfiguration } = await import('../devices/fabric/formats/read-configuration.ts');
    return {
      kind: 'configuration',
      fabric: readConfiguration(file.name, file.bytes).fabric,
      notes: [NO_SOURCE],
      assumptions: [NO_SOURCE],
    };
  }
  if (isBitstream(file)) return { kind: 'bitstream', assumptions: [], ...(await summarizeBitstream(file)) };
  const { aig, luts, notes, assumptions } = await loadDesign(file);
  return {
    kind: 'netlist',
    inputs: aig.inputs.length,
    outputs: aig.outputs.length,
    flipFlops: aig.flipFlops.length,
    gates: nodeCount(aig) - firstAndNode(aig),
    luts: luts?.luts.length,
    notes,
    assumptions,
  };
}
