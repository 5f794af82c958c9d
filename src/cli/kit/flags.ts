/** The options that several commands share, and the engine's options that they stand for. */

import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { DEFAULT_WRITE_MODEL, WRITE_MODELS } from '../../core/bits/write-time.ts';
import { inputError } from '../../core/support/errors.ts';
import {
  type Architecture,
  FC_ROUNDINGS,
  type FcRounding,
  type FrameLayoutName,
  MAX_CHANNEL_WIDTH,
  MAX_GRID,
  withFcRounding,
} from '../../devices/fabric/architecture.ts';
import { isPresetName, PRESETS } from '../../devices/fabric/presets.ts';
import { resized } from '../../devices/fabric/resize.ts';
import { methods, methodWords } from '../../flow/labs.ts';
import {
  type CompareOptions,
  type CompileOptions,
  DEFAULT_COMPARE_OPTIONS as DEFAULTS,
  EFFORTS,
  type Effort,
  METHOD_WEIGHTS,
  type Method,
  type MethodWeight,
  OBJECTIVES,
  type Objective,
  type PlacerChoices,
  SCENARIOS,
  type Scenario,
  TECHNIQUES,
  type Technique,
} from '../../flow/options.ts';
import { designOfLetter } from '../../flow/presentation/sequence.ts';
import type { FabricFile } from '../../flow/project/settings.ts';
import { RANGES } from '../../flow/ranges.ts';
import { readInput } from './files.ts';
import type { OutputFlags } from './output.ts';
import { addSourceFlags, type SourceFlags } from './source-flags.ts';
import { asUsage, decimal, type LetterWeight, letterWeight, listOf, oneOf, UsageError, wholeNumber } from './values.ts';

export interface FrameFlags {
  readonly frameLayout?: FrameLayoutName;
  readonly frameRows?: number;
  readonly fcRounding?: FcRounding;
}

interface LogicFlags {
  readonly lutSize?: number;
  readonly clusterSize?: number;
}

export interface CompileFlags extends OutputFlags, FrameFlags, LogicFlags, SourceFlags, PlacerChoices {
  /** A preset, a path, or what a project file holds. */
  readonly fabric: string | FabricFile;
  readonly grid?: number;
  readonly channelWidth?: number;
  readonly minWidth?: boolean;
  readonly seed: number;
  readonly effort: Effort;
  readonly jobs?: number;
  readonly remap?: boolean;
  readonly paths?: number;
}

export interface CompareFlags extends CompileFlags, Partial<Record<MethodWeight, number>> {
  readonly scenario: Scenario;
  readonly objective: Objective;
  readonly method: Method;
  readonly without?: Technique[];
  readonly speedBudget?: number;
  readonly weight?: LetterWeight[];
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

export function addFrameFlags(command: Command): Command {
  return command
    .addOption(choice('--frame-layout <layout>', 'how bits are laid out in frames', ['sliced', 'packed']))
    .option('--frame-rows <rows>', 'rows of tiles that a frame spans; 0 for the whole column', wholeNumber(0, MAX_GRID))
    .addOption(choice('--fc-rounding <over>', 'round Fc over a port, as VPR does, or for each pin', FC_ROUNDINGS));
}

export function addCompileFlags(command: Command): Command {
  addSourceFlags(command)
    .optionsGroup('Fabric:')
    .option('--fabric <preset|file>', `${PRESET_LIST}, or a VPR XML or JSON file`, DEFAULTS.architecture.name)
    .option('--grid <n>', 'clusters along one side (default: the fewest that fit)', wholeNumber(1, MAX_GRID))
    .option(
      '--channel-width <w>',
      'tracks in a channel (default: about 1.3 times the least)',
      wholeNumber(1, MAX_CHANNEL_WIDTH),
    )
    .addOption(new Option('--min-width', 'search for the least channel width').conflicts('channelWidth'));
  return addFrameFlags(command)
    .optionsGroup('Compiling:')
    .option('--seed <s>', 'the same seed gives the same bits', wholeNumber(...RANGES.seed), DEFAULTS.seed)
    .addOption(choice('--effort <effort>', 'time against quality', EFFORTS, DEFAULTS.effort))
    .option(
      '--jobs <n>',
      'worker threads; 1 starts none (default: one for each design, up to the cores)',
      wholeNumber(1),
    )
    .option('--remap', 'map again even if the file came as LUTs that fit')
    .optionsGroup('Placer (by default these follow the effort):')
    .option('--trade-off <lambda>', 'from 0, wirelength alone, to 1, timing alone', decimal(0, 1))
    .option('--criticality-exponent <e>', 'the exponent that criticalities rise to', decimal(1, 50))
    .option('--moves-per-temperature <m>', 'as a multiple of blocks^(4/3)', decimal(0.001, 1000))
    .option('--timing-interval <t>', 'temperatures between timing analyses', decimal(0.01, 1000));
}

export function addLogicFlags(command: Command): Command {
  return command
    .optionsGroup('Fabric:')
    .option('-k, --lut-size <k>', 'inputs of a LUT (default: the fabric’s)', wholeNumber(...RANGES.lutSize))
    .option('--cluster-size <n>', 'LUTs in a cluster (default: the fabric’s)', wholeNumber(...RANGES.clusterSize));
}

const takersOf = (weight: MethodWeight): Method[] =>
  methods().filter((method) => methodWords(method).weights?.[weight]);

export function addCompareFlags(command: Command): Command {
  addLogicFlags(addCompileFlags(command))
    .optionsGroup('Reconfiguration:')
    .addOption(
      choice(
        '--scenario <scenario>',
        'swap compiles all designs together; update leaves A as it is',
        SCENARIOS,
        DEFAULTS.scenario,
      ),
    )
    .addOption(
      choice('--objective <objective>', 'what to make fewer; the other breaks ties', OBJECTIVES, DEFAULTS.objective),
    )
    .addOption(choice('--method <method>', 'ours, or one paper’s alone', methods(), DEFAULTS.method))
    .option('--without <techniques>', `switch off any of ${TECHNIQUES.join(', ')}`, listOf(oneOf(TECHNIQUES)))
    .option(
      '--weight <from:to=w>',
      'how often a transition happens, such as a:b=3; may be repeated',
      listOf(letterWeight),
    );
  for (const weight of METHOD_WEIGHTS) {
    const uses = takersOf(weight).map((method) => `for ${method}: ${methodWords(method).weights?.[weight]?.help}`);
    if (uses.length > 0) command.option(`--${weight} <${weight}>`, uses.join('; '), decimal(0, 1));
  }
  return command;
}

export interface LoadedFabric {
  readonly architecture: Architecture;
  /** What the file holds that the model ignores. */
  readonly notes: readonly string[];
}

export async function loadFabric(
  source: string | FabricFile,
  { frameLayout, frameRows, fcRounding, lutSize, clusterSize }: FrameFlags & LogicFlags,
): Promise<LoadedFabric> {
  const { architecture, notes } =
    typeof source !== 'string'
      ? source
      : isPresetName(source)
        ? { architecture: PRESETS[source], notes: [] }
        : await readFabricFile(source);
  return {
    architecture: {
      ...resized(withFcRounding(architecture, fcRounding), lutSize, clusterSize),
      frameLayout: frameLayout ?? architecture.frameLayout,
      frameRows: frameRows ?? architecture.frameRows,
    },
    notes,
  };
}

async function readFabricFile(path: string): Promise<LoadedFabric> {
  if (!existsSync(path)) throw inputError(path, undefined, `no such file, and no such preset (${PRESET_LIST})`);
  const { readArchitecture } = await import('../../devices/fabric/formats/read-architecture.ts');
  return readArchitecture(path, readInput(path).bytes);
}

/** Leaves out what was not given, so that the engine's defaults apply. */
function given<Choices extends object>(choices: Choices): Partial<Choices> {
  return Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined)) as Partial<Choices>;
}

export function compileOptions(flags: CompileFlags, architecture: Architecture): CompileOptions {
  const { grid, channelWidth, minWidth, seed, effort, remap = false } = flags;
  const { tradeOff, criticalityExponent, movesPerTemperature, timingInterval } = flags;
  const placer = given({ tradeOff, criticalityExponent, movesPerTemperature, timingInterval });
  return { architecture, grid, channelWidth, minWidth, seed, effort, remap, placer, pathCount: flags.paths };
}

export function compareOptions(flags: CompareFlags, architecture: Architecture, designCount: number): CompareOptions {
  const { scenario, objective, method, without = [], alpha, beta } = flags;
  for (const weight of METHOD_WEIGHTS) {
    if (flags[weight] !== undefined && !takersOf(weight).includes(method))
      throw new UsageError(`--${weight} needs --method ${takersOf(weight).join(' or ')}.`);
  }
  if (method !== 'framewise' && without.length > 0) throw new UsageError('--without needs --method framewise.');
  const weights = (flags.weight ?? []).map((given) => {
    const [from, to] = [given.from, given.to].map((letter) => asUsage(() => designOfLetter(letter, designCount)));
    if (from === to) throw new UsageError(`--weight ${given.from}:${given.to} needs two different designs.`);
    return { from, to, weight: given.weight };
  });
  const speedBudgetPercent = flags.speedBudget ?? DEFAULTS.speedBudgetPercent;
  return {
    ...compileOptions(flags, architecture),
    scenario,
    objective,
    method,
    without,
    speedBudgetPercent,
    weights,
    methodWeights: given({ alpha, beta }),
  };
}
