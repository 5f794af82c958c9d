import { formatCount, formatCountOf } from '../../flow/presentation/figures.ts';
import { readBackFile } from '../../flow/read-back.ts';
import type { ReadBackReport } from '../../formats/file-family.ts';
import { readInput, writeOutputs } from '../kit/files.ts';
import { noteLines, type OutputFlags, printResult, table, wroteLines } from '../kit/output.ts';

interface Flags extends OutputFlags {
  readonly out: string;
  readonly package?: string;
  readonly pcf?: string;
  readonly image?: string;
}

/** The netlist's opening comment has them all. */
const LISTED = 10;

function listed(title: string, lines: readonly string[]): string[] {
  const rest = lines.length > LISTED ? [`and ${formatCount(lines.length - LISTED)} more, which the netlist lists`] : [];
  return lines.length === 0 ? [] : [title, ...[...lines.slice(0, LISTED), ...rest].map((line) => `  ${line}`)];
}

function describe({ title, package: name, cells, unexplained, problems, notes }: ReadBackReport): string[][] {
  const counts = Object.entries(cells).map(([type, count]) => [type, formatCount(count)]);
  return [
    table([name === undefined ? title : `${title}, ${name}`, 'cells'], counts),
    listed(`The bitstream has ${formatCountOf(problems.length, 'problem')}:`, problems),
    unexplained.length === 0
      ? ['Every bit that is set is explained.']
      : listed(`The netlist does not account for ${formatCountOf(unexplained.length, 'bit')}:`, unexplained),
    noteLines(notes),
  ];
}

export async function run(path: string, flags: Flags): Promise<void> {
  const pcf = flags.pcf === undefined ? undefined : readInput(flags.pcf);
  const { text, report } = await readBackFile(
    { ...readInput(path), image: flags.image },
    { package: flags.package, pcf },
  );
  writeOutputs([{ path: flags.out, text }]);
  printResult(flags, { out: flags.out, ...report }, () => [...(report ? describe(report) : []), wroteLines(flags.out)]);
}
