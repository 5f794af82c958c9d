import { readConfigurations } from '../../../cli/kit/configurations.ts';
import { readInput, writeOutputs } from '../../../cli/kit/files.ts';
import { loadFabric } from '../../../cli/kit/flags.ts';
import { type OutputFlags, printResult, provedLines, table, wroteLines } from '../../../cli/kit/output.ts';
import { UsageError } from '../../../cli/kit/values.ts';
import { bitsFor } from '../../../core/support/bits.ts';
import { inputError } from '../../../core/support/errors.ts';
import { writeConfiguration } from '../../../devices/fabric/formats/configuration-text.ts';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import { buildDecoder, countGates, GATE_KINDS, selectBitsOf } from '../engine/decoder.ts';
import { costOfPacking, markConfiguration, markOf, packConfiguration, unpackConfiguration } from '../engine/lehmer.ts';
import { GATE_LABELS, packingCostRows, packingRows, reorderingRow } from '../engine/lehmer-rows.ts';
import { writeDecoderVerilog } from '../engine/write-decoder-verilog.ts';

type OutFlags = OutputFlags & { readonly out: string };

/** These proofs compare two configurations. No source is read, so nothing is assumed. */
const BITS_TO_BITS: readonly string[] = [];

function readNamed(...paths: string[]) {
  return readConfigurations(paths).map((configuration, i) => ({ fileName: paths[i], configuration }));
}

export async function pack(path: string, flags: OutFlags): Promise<void> {
  const { report, text } = await packConfiguration(readNamed(path)[0]);
  writeOutputs([{ path: flags.out, text }]);
  printResult(flags, report, () => [
    table([path, 'Plain', 'Packed', 'Change'], packingRows(report)),
    [...provedLines('it unpacks to a circuit equal to the configuration’s', BITS_TO_BITS), ...wroteLines(flags.out)],
  ]);
}

export function unpack(path: string, flags: OutFlags): void {
  const { report, configuration } = unpackConfiguration(readInput(path));
  writeOutputs([{ path: flags.out, text: writeConfiguration(configuration) }]);
  const regenerated = formatCountOf(report.lutBitsBefore - report.lutBitsAfter, 'LUT bit');
  printResult(flags, report, () => [[`Regenerated ${regenerated}.`, ...wroteLines(flags.out)]]);
}

export async function cost(fromPath: string, toPath: string, flags: OutputFlags): Promise<void> {
  const [from, to] = readNamed(fromPath, toPath);
  const report = await costOfPacking(from, to);
  printResult(flags, report, () => [table(['Cost', 'Plain', 'Packed', 'Change'], packingCostRows(report))]);
}

export async function mark(path: string, flags: OutFlags & { text: string }): Promise<void> {
  const { report, configuration } = await markConfiguration(readNamed(path)[0], flags.text);
  writeOutputs([{ path: flags.out, text: writeConfiguration(configuration) }]);
  printResult(flags, report, () => [
    [`${formatCountOf(report.bytes, 'byte')} in the order of ${formatCountOf(report.luts, 'LUT')}.`],
    table([path, 'Plain', 'Marked', 'Change'], [reorderingRow(report)]),
    [...provedLines('the marked configuration makes the same circuit', BITS_TO_BITS), ...wroteLines(flags.out)],
  ]);
}

export function readMark(path: string, flags: OutputFlags): void {
  const text = markOf(readNamed(path)[0]);
  if (text === undefined) throw inputError(path, undefined, 'it has no watermark, or the mark is damaged');
  printResult(flags, { text }, () => [text.split('\n')]);
}

export async function decoder(
  flags: OutputFlags & { fabric: string; lutSize?: number; selectBits?: number; out?: string },
): Promise<void> {
  const { architecture } = await loadFabric(flags.fabric, {});
  const { lutSize = architecture.lutSize, selectBits = selectBitsOf(architecture) } = flags;
  if (selectBits < bitsFor(lutSize - 1))
    throw new UsageError(`${lutSize} different selects need --select-bits ${bitsFor(lutSize - 1)} or more.`);
  const circuit = buildDecoder(lutSize, selectBits);
  if (flags.out !== undefined) writeOutputs([{ path: flags.out, text: writeDecoderVerilog(circuit) }]);
  const bits = circuit.outputs.length;
  const report = {
    lutSize,
    selectBits,
    lutBitsBefore: 1 << lutSize,
    lutBitsAfter: (1 << lutSize) - bits,
    ...countGates(circuit),
  };
  printResult(flags, report, () => [
    [
      `${lutSize} selects of ${formatCountOf(selectBits, 'bit')} regenerate ${bits} of a LUT’s ${report.lutBitsBefore} bits.`,
    ],
    table(
      ['Gates', formatCount(report.gates)],
      GATE_KINDS.map((kind) => [GATE_LABELS[kind], formatCount(report.gatesByKind[kind])]),
    ),
    wroteLines(flags.out),
  ]);
}
