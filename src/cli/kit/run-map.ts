import { type Mapping, mapDesign } from '../../flow/map.ts';
import { formatCountOf } from '../../flow/presentation/figures.ts';
import { plainNotes } from '../../flow/presentation/verdict.ts';
import type { DesignFile } from '../../flow/reports.ts';
import { writeBlif } from '../../formats/write-blif.ts';
import { writeVerilog } from '../../formats/write-verilog.ts';
import { checkOutput, writeOutputs } from './files.ts';
import { noteLines, type OutputFlags, printResult, provedLines, wroteLines } from './output.ts';
import { readDesigns } from './read-designs.ts';
import type { SourceFlags } from './source-flags.ts';

export interface MapFlags extends OutputFlags, SourceFlags {
  readonly lutSize: number;
  readonly out?: string;
}

/** The `map` command. A lab may give a mapper of its own, with further lines to print and its own claim. */
export async function runMap(
  path: string,
  flags: MapFlags,
  map: (file: DesignFile, lutSize: number) => Promise<Mapping & { lines?: string[]; claim?: string }> = mapDesign,
): Promise<void> {
  const [file] = await readDesigns([path], flags);
  checkOutput(flags.out, 'file');
  const { report, network, lines = [], claim = 'equal to the source' } = await map(file, flags.lutSize);
  if (flags.out !== undefined)
    writeOutputs([{ path: flags.out, text: (/\.v$/i.test(flags.out) ? writeVerilog : writeBlif)(network) }]);
  printResult(flags, report, () => [
    [`${path}: ${formatCountOf(report.luts, `${flags.lutSize}-LUT`)}, depth ${report.depth}`, ...lines],
    noteLines(plainNotes(report)),
    [...provedLines(claim, report.assumptions), ...wroteLines(flags.out)],
  ]);
}
