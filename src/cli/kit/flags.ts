/** The options that several commands share, and the engine's options that they stand for. */
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { DEFAULT_WRITE_MODEL, WRITE_MODELS } from '../../core/bits/write-time.ts';
import { inputError } from '../../core/support/errors.ts';
import type { Architecture } from '../../devices/fabric/architecture.ts';
import { isPresetName, PRESETS } from '../../devices/fabric/presets.ts';
import { resized } from '../../devices/fabric/resize.ts';
import { architectureWith, choicesFrom, isTakenBy, withChoices } from '../../flow/choices.ts';
import { methods } from '../../flow/labs.ts';
import {
  ALL_OPTIONS,
  type Choices,
  COMPILE_OPTIONS,
  type CompareOptions,
  type CompileOptions,
  DEFAULT_COMPARE_OPTIONS,
  DEFAULT_COMPILE_OPTIONS,
  type OptionName,
} from '../../flow/options.ts';
import { designOfLetter } from '../../flow/presentation/sequence.ts';
import type { FabricFile } from '../../flow/project/settings.ts';
import { RANGES } from '../../flow/ranges.ts';
import { readInput } from './files.ts';
import { addFlagGroup } from './option-flags.ts';
import type { OutputFlags } from './output.ts';
import { addSourceFlags, type SourceFlags } from './source-flags.ts';
import { asUsage, type LetterWeight, UsageError, wholeNumber } from './values.ts';

export interface FabricFlags extends Choices<{ within: 'architecture' }> {
  readonly lutSize?: number;
  readonly clusterSize?: number;
}

export interface CompileFlags extends OutputFlags, FabricFlags, SourceFlags, Omit<Choices, 'weights'> {
  /** A preset, a path, or what a project file holds. */
  readonly fabric: string | FabricFile;
  readonly jobs?: number;
  readonly paths?: number;
}

export interface CompareFlags extends CompileFlags {
  readonly weights?: LetterWeight[];
}

export const NETLIST = 'a Verilog, BLIF, EDIF, Yosys JSON, ISCAS .bench, AIGER or PLA file';
export const PRESET_LIST = Object.keys(PRESETS).join(', ');

export function choice(flags: string, description: string, names: readonly string[], byDefault?: string): Option {
  return new Option(flags, description).choices(names).default(byDefault);
}

export function addCommand(parent: Command, name: string, description: string): Command {
  return parent.command(name).description(description).option('--json', 'print one JSON document');
}

export function writeModelFlag(): Option {
  return choice('--write-model <model>', 'for the modelled write time', Object.keys(WRITE_MODELS), DEFAULT_WRITE_MODEL);
}

export function addCompileFlags(command: Command): Command {
  addSourceFlags(command)
    .optionsGroup('Fabric:')
    .option(
      '--fabric <preset|file>',
      `${PRESET_LIST}, or a VPR XML or JSON file`,
      DEFAULT_COMPILE_OPTIONS.architecture.name,
    );
  addFlagGroup(command, 'fabric');
  addFlagGroup(command, 'compiling').option(
    '--jobs <n>',
    'worker threads; 1 starts none (default: one for each design, up to the cores)',
    wholeNumber(1),
  );
  addFlagGroup(command, 'mapping');
  return addFlagGroup(command, 'placer');
}

export function addLogicFlags(command: Command): Command {
  return command
    .optionsGroup('Fabric:')
    .option('-k, --lut-size <k>', 'inputs of a LUT (default: the fabric’s)', wholeNumber(...RANGES.lutSize))
    .option('--cluster-size <n>', 'LUTs in a cluster (default: the fabric’s)', wholeNumber(...RANGES.clusterSize));
}

export function addCompareFlags(command: Command, except?: OptionName): Command {
  return addFlagGroup(addLogicFlags(addCompileFlags(command)), 'reconfiguration', except);
}

export interface LoadedFabric {
  readonly architecture: Architecture;
  /** What the file holds that the model ignores. */
  readonly notes: readonly string[];
}

export async function loadFabric(source: string | FabricFile, flags: FabricFlags): Promise<LoadedFabric> {
  const { architecture, notes } =
    typeof source !== 'string'
      ? source
      : isPresetName(source)
        ? { architecture: PRESETS[source], notes: [] }
        : await readFabricFile(source);
  return { architecture: architectureWith(resized(architecture, flags.lutSize, flags.clusterSize), flags), notes };
}

async function readFabricFile(path: string): Promise<LoadedFabric> {
  if (!existsSync(path)) throw inputError(path, undefined, `no such file, and no such preset (${PRESET_LIST})`);
  const { readArchitecture } = await import('../../devices/fabric/formats/read-architecture.ts');
  return readArchitecture(path, readInput(path).bytes);
}

export function compileOptions(flags: CompileFlags, architecture: Architecture): CompileOptions {
  const given = choicesFrom(COMPILE_OPTIONS, ({ name }) => Reflect.get(flags, name));
  return withChoices({ ...DEFAULT_COMPILE_OPTIONS, architecture, pathCount: flags.paths }, given);
}

export function compareOptions(flags: CompareFlags, architecture: Architecture, designCount: number): CompareOptions {
  const { method = DEFAULT_COMPARE_OPTIONS.method } = flags;
  for (const option of ALL_OPTIONS) {
    if (flags[option.name] === undefined || isTakenBy(option, method)) continue;
    const takers = methods().filter((each) => isTakenBy(option, each));
    throw new UsageError(`${option.flag.split(' ')[0]} needs --method ${takers.join(' or ')}.`);
  }
  const weights = (flags.weights ?? []).map((given) => {
    const [from, to] = [given.from, given.to].map((letter) => asUsage(() => designOfLetter(letter, designCount)));
    if (from === to) throw new UsageError(`--weight ${given.from}:${given.to} needs two different designs.`);
    return { from, to, weight: given.weight };
  });
  return withChoices({ ...DEFAULT_COMPARE_OPTIONS, architecture, pathCount: flags.paths }, { ...flags, weights });
}
