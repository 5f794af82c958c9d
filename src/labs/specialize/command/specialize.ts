import { extname } from 'node:path';
import { checkOutputs, type OutputFile, writeOutputs } from '../../../cli/kit/files.ts';
import { type CompileFlags, compileOptions, loadFabric } from '../../../cli/kit/flags.ts';
import { noteLines, printResult, provedLines, table, wroteLines } from '../../../cli/kit/output.ts';
import { readDesigns } from '../../../cli/kit/read-designs.ts';
import { runFlow } from '../../../cli/kit/run-flow.ts';
import { UsageError } from '../../../cli/kit/values.ts';
import { countDifference } from '../../../core/bits/difference.ts';
import { WRITE_MODELS, type WriteModelName } from '../../../core/bits/write-time.ts';
import type { Aig } from '../../../core/logic/aig.ts';
import { inputError } from '../../../core/support/errors.ts';
import { fabricOf } from '../../../devices/fabric/fabric.ts';
import { writeConfiguration } from '../../../devices/fabric/formats/configuration-text.ts';
import { writePatch } from '../../../devices/fabric/formats/patch-text.ts';
import { describeSize } from '../../../flow/presentation/comparison-tables.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { plainNotes, type Remarks } from '../../../flow/presentation/verdict.ts';
import type { DesignFile } from '../../../flow/reports.ts';
import { writeAiger } from '../../../formats/write-aiger.ts';
import { writeBlif } from '../../../formats/write-blif.ts';
import { compileConventional, compileTunable, type TunableReport } from '../engine/compile-tunable.ts';
import { costOf } from '../engine/cost-model.ts';
import { tableFunctions } from '../engine/generic-network.ts';
import { gateCount } from '../engine/parameterized-configuration.ts';
import {
  isParameterizedFile,
  readParameterized,
  type SavedParameterized,
  writeParameterized,
} from '../engine/parameterized-json.ts';
import { type ParameterizedDesign, type ParameterValues, parameterNames, readValues } from '../engine/parameters.ts';
import {
  loadParameterized,
  mapParameterized,
  specializeConfiguration,
  specializeMapping,
} from '../engine/specialize.ts';
import { sizeOfTunable } from '../engine/tunable-network.ts';
import { costSentences, tunableRows } from '../engine/tunable-rows.ts';
import { writeTuningC } from '../engine/write-tuning-c.ts';
import { describeTunable, readText } from './parameters.ts';

interface SpecializeFlags extends CompileFlags {
  readonly params?: string;
  readonly tcons?: boolean;
  readonly values: string;
  readonly out: string;
  readonly from?: string;
  readonly lutSize?: number;
  readonly gather: boolean;
  readonly save?: string;
  readonly aiger?: string;
  readonly c?: string;
  readonly cost?: boolean;
  readonly writeModel: WriteModelName;
}

interface Outcome {
  readonly report: object;
  readonly remarks: Remarks;
  readonly paragraphs: string[][];
  readonly files: OutputFile[];
}

export async function run(path: string, flags: SpecializeFlags): Promise<void> {
  const [file] = await readDesigns([path], flags);
  const isSaved = isParameterizedFile(file.bytes);
  checkUsage(flags, isSaved);
  checkOutputs([flags.out, flags.save, flags.aiger, flags.c]);
  let outcome: Outcome;
  if (isSaved) outcome = await configure(readParameterized(path, file.bytes), flags);
  else outcome = await (kindOf(flags) === '.blif' ? toNetlist : toConfiguration)(file, flags);
  const { report, remarks, paragraphs, files } = outcome;
  const { notes, assumptions } = remarks;
  writeOutputs(files);
  printResult(flags, { ...report, proved: true, notes, assumptions }, () => [
    ...paragraphs,
    noteLines(plainNotes(remarks)),
    [
      ...provedLines('equal to the source with these values fixed', assumptions),
      ...files.flatMap((written) => wroteLines(written.path)),
    ],
  ]);
}

function kindOf({ out }: SpecializeFlags): string {
  return extname(out).toLowerCase();
}

function checkUsage(flags: SpecializeFlags, isSaved: boolean): void {
  const kind = kindOf(flags);
  const refuse = (names: readonly (keyof SpecializeFlags)[], reason: string): void => {
    const given = names.find((name) => flags[name] !== undefined);
    if (given !== undefined) throw new UsageError(`--${given.replace(/[A-Z]/, '-$&').toLowerCase()} ${reason}.`);
  };
  if (!['.blif', '.config', '.patch'].includes(kind))
    throw new UsageError('--out must end in .blif, .config or .patch.');
  if (kind === '.patch' && flags.from === undefined)
    throw new UsageError('A .patch needs --from, the values that it replaces.');
  if (kind === '.blif' && isSaved)
    throw new UsageError('A .blif is made from the design, not from a parameterized configuration.');
  if (kind === '.blif') refuse(['from', 'save', 'cost'], 'needs a .config or a .patch as --out');
  else refuse(['lutSize'], 'is for a .blif; a configuration has the LUTs of its fabric');
  if (isSaved)
    refuse(
      ['params', 'tcons', 'cost', 'grid', 'channelWidth', 'minWidth'],
      'needs the design: a parameterized configuration is already compiled',
    );
}

async function load(file: DesignFile, { params }: SpecializeFlags): ReturnType<typeof loadParameterized> {
  const design = await loadParameterized(file, params === undefined ? undefined : readText(params));
  if (design.parameters.length > 0) return design;
  const cause =
    params === undefined ? 'no input is marked // PARAM; list the parameters with --params' : 'it names no parameter';
  throw inputError(params ?? file.name, undefined, cause);
}

function valuesIn(path: string, design: ParameterizedDesign): ParameterValues {
  return readValues(readText(path), parameterNames(design), design.removed);
}

function functionFiles({ aiger, c }: SpecializeFlags, functions: Aig, positions?: Int32Array): OutputFile[] {
  return [
    ...(aiger === undefined ? [] : [{ path: aiger, text: writeAiger(functions) }]),
    ...(c === undefined ? [] : [{ path: c, text: writeTuningC(functions, positions) }]),
  ];
}

async function toNetlist(file: DesignFile, flags: SpecializeFlags): Promise<Outcome> {
  const lutSize = flags.lutSize ?? (await loadFabric(flags.fabric, flags)).architecture.lutSize;
  const design = await load(file, flags);
  const values = valuesIn(flags.values, design);
  const mapped = mapParameterized(design, { lutSize, tcons: flags.tcons });
  const network = await specializeMapping(design, mapped, values);
  const functions = tableFunctions(mapped);
  const report = { ...sizeOfTunable(mapped), parameters: values.length, tuningGates: gateCount(functions) };
  const size = `${file.name}: ${formatCountOf(report.luts, `${lutSize}-LUT`)}, depth ${report.depth}`;
  return {
    report,
    remarks: design,
    paragraphs: [[size, describeTunable(report)]],
    files: [{ path: flags.out, text: writeBlif(network) }, ...functionFiles(flags, functions)],
  };
}

async function toConfiguration(file: DesignFile, flags: SpecializeFlags): Promise<Outcome> {
  const { architecture, notes } = await loadFabric(flags.fabric, flags);
  const options = { ...compileOptions(flags, architecture), tcons: flags.tcons ?? false, gather: flags.gather };
  const design = await load(file, flags);
  // A mistake in the values should not wait for the compile.
  for (const path of [flags.values, flags.from]) if (path !== undefined) valuesIn(path, design);
  const { report, parameterized } = await runFlow(1, (hooks) => compileTunable(design, options, hooks));
  const configured = await configure({ design, parameterized }, flags);
  const model = WRITE_MODELS[flags.writeModel];
  let conventional: TunableReport | undefined;
  if (flags.cost) conventional = (await runFlow(1, (hooks) => compileConventional(design, options, hooks))).report;
  const cost = conventional && costOf(conventional, report, model);
  const columns = conventional ? [conventional, report] : [report];
  return {
    report: { ...report, ...configured.report, conventional, cost },
    remarks: design,
    paragraphs: [
      [describeSize(architecture.name, report)],
      table([file.name, ...(conventional ? ['Conventional'] : []), 'Tunable'], tunableRows(columns)),
      cost ? costSentences(cost, model) : [],
      ...configured.paragraphs,
      noteLines(notes),
    ],
    files: configured.files,
  };
}

async function configure(saved: SavedParameterized, flags: SpecializeFlags): Promise<Outcome> {
  const { design, parameterized } = saved;
  const specialize = (path: string) => specializeConfiguration(design, parameterized, valuesIn(path, design));
  const to = await specialize(flags.values);
  const from = flags.from === undefined ? undefined : await specialize(flags.from);
  const change = from && countDifference(fabricOf(to.fabric), from.bits, to.bits);
  const { functions, positions } = parameterized;
  return {
    report: {
      parameters: functions.inputs.length,
      tuningGates: gateCount(functions),
      tunedBits: positions.length,
      change,
    },
    remarks: { notes: design.assumptions, assumptions: design.assumptions },
    paragraphs: change
      ? [
          [
            `From ${flags.from}: ${formatCountOf(change.frames, 'frame')} to write, with ${formatCountOf(change.flips, 'flip')}.`,
          ],
        ]
      : [],
    files: [
      { path: flags.out, text: from && kindOf(flags) === '.patch' ? writePatch(from, to) : writeConfiguration(to) },
      ...(flags.save === undefined ? [] : [{ path: flags.save, text: writeParameterized(saved) }]),
      ...functionFiles(flags, functions, positions),
    ],
  };
}
