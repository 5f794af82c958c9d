import { mapDesign } from '../../flow/map.ts';
import { formatCountOf } from '../../flow/presentation/figures.ts';
import { writeBlif } from '../../formats/write-blif.ts';
import { writeVerilog } from '../../formats/write-verilog.ts';
import { describeTunable, readText } from '../../labs/specialize/command/parameters.ts';
import { checkOutput, writeOutputs } from '../kit/files.ts';
import { type OutputFlags, printResult, wroteLines } from '../kit/output.ts';
import { readDesigns } from '../kit/read-designs.ts';
import type { SourceFlags } from '../kit/source-flags.ts';

interface MapFlags extends OutputFlags, SourceFlags {
  readonly lutSize: number;
  readonly params?: string;
  readonly tcons?: boolean;
  readonly out?: string;
}

export async function run(path: string, flags: MapFlags): Promise<void> {
  const [file] = await readDesigns([path], flags);
  const list = flags.params === undefined ? undefined : readText(flags.params);
  checkOutput(flags.out, 'file');
  const { report, network } = await mapDesign(file, flags.lutSize, { list, tcons: flags.tcons });
  if (flags.out !== undefined)
    writeOutputs([{ path: flags.out, text: (/\.v$/i.test(flags.out) ? writeVerilog : writeBlif)(network) }]);
  printResult(flags, report, () => [
    [
      `${path}: ${formatCountOf(report.luts, `${flags.lutSize}-LUT`)}, depth ${report.depth}`,
      ...(report.parameters === undefined ? [] : [describeTunable(report)]),
      ...wroteLines(flags.out),
    ],
  ]);
}
