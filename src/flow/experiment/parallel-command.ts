/**
 * An experiment as a command for GNU parallel, in a POSIX shell.
 *
 * Parallel expands `{…}` in its command, and runs `{= … =}` as Perl, inside any quotes. So no text of the user's stands
 * in the command: each is an input source of one value, which parallel quotes and never expands.
 */
import { shellWord } from '../../core/support/shell-word.ts';
import { type Architecture, fcRoundingOf } from '../../devices/fabric/architecture.ts';
import { isPresetName, PRESETS } from '../../devices/fabric/presets.ts';
import type { DesignFile, InputFile } from '../../formats/design-file.ts';
import { type CompareOptions, DEFAULT_COMPARE_OPTIONS as DEFAULTS } from '../options.ts';
import { designLetter } from '../presentation/labels.ts';
import { type Experiment, seedsOf, sharedOptions } from './experiment.ts';
import { KNOB_FACTS } from './knobs.ts';

export interface ParallelCommand {
  readonly text: string;
  /** The designs' files, under the paths that the command gives them. */
  readonly files: readonly InputFile[];
  /** The fabric that it reads from `FABRIC_FILE`, unless that is a preset. */
  readonly fabric: Architecture | undefined;
}

export const FABRIC_FILE = 'fabric.json';
const LINE_LENGTH = 72;

type Flag = readonly [name: string, value: string | number | boolean | undefined];

const letterOf = (design: number): string => designLetter(design).toLowerCase();
const unless = <Value>(value: Value, byDefault: Value): Value | undefined => (value === byDefault ? undefined : value);

function presetOf(architecture: Architecture): Architecture | undefined {
  if (!isPresetName(architecture.name)) return undefined;
  const preset = PRESETS[architecture.name];
  const { frameLayout, frameRows, fcRounding } = preset;
  return JSON.stringify({ ...architecture, frameLayout, frameRows, fcRounding }) === JSON.stringify(preset)
    ? preset
    : undefined;
}

function fabricFlags({ architecture, grid, channelWidth, minWidth }: CompareOptions): Flag[] {
  const preset = presetOf(architecture);
  return [
    ['--fabric', preset ? unless(preset.name, DEFAULTS.architecture.name) : FABRIC_FILE],
    ['--frame-layout', preset && unless(architecture.frameLayout, preset.frameLayout)],
    ['--frame-rows', preset && unless(architecture.frameRows, preset.frameRows)],
    ['--fc-rounding', preset && unless(fcRoundingOf(architecture), fcRoundingOf(preset))],
    ['--grid', grid],
    minWidth ? ['--min-width', true] : ['--channel-width', channelWidth],
  ];
}

function compileFlags({ effort, remap, placer }: CompareOptions): Flag[] {
  return [
    ['--effort', unless(effort, DEFAULTS.effort)],
    ['--remap', remap],
    ['--trade-off', placer?.tradeOff],
    ['--criticality-exponent', placer?.criticalityExponent],
    ['--moves-per-temperature', placer?.movesPerTemperature],
    ['--timing-interval', placer?.timingInterval],
  ];
}

function compareFlags(options: CompareOptions): Flag[] {
  return [
    ['--scenario', unless(options.scenario, DEFAULTS.scenario)],
    ['--objective', unless(options.objective, DEFAULTS.objective)],
    ['--method', unless(options.method, DEFAULTS.method)],
    ['--without', options.without.join(',') || undefined],
    ['--speed-budget', unless(options.speedBudgetPercent, DEFAULTS.speedBudgetPercent)],
    ...options.weights.map(({ from, to, weight }): Flag => ['--weight', `${letterOf(from)}:${letterOf(to)}=${weight}`]),
    ['--alpha', options.methodWeights?.alpha],
    ['--beta', options.methodWeights?.beta],
  ];
}

/** Each design's files, the main one first. Designs get a folder each if their names clash, and none leaves its folder. */
function filesOf(designs: readonly DesignFile[]): InputFile[][] {
  const inside = (name: string): string => name.replace(/(?<=^|[/\\])\.{0,2}(?:[/\\]|$)/g, '') || 'design';
  const own = designs.map((design) => [design, ...(design.sources ?? [])]);
  const names = [FABRIC_FILE, ...own.flat().map(({ name }) => inside(name))];
  const clash = new Set(names).size < names.length;
  return own.map((files, design) =>
    files.map(({ name, bytes }) => ({ name: `${clash ? `${letterOf(design)}/` : ''}${inside(name)}`, bytes })),
  );
}

function wrapped(phrases: readonly string[]): string[] {
  const lines = [phrases[0]];
  for (const phrase of phrases.slice(1)) {
    if (lines[lines.length - 1].length + phrase.length < LINE_LENGTH) lines[lines.length - 1] += ` ${phrase}`;
    else lines.push(phrase);
  }
  return lines;
}

/** With `isFabricFixed`, the first design is a configuration, which brings its own. */
export function parallelCommand(
  experiment: Experiment,
  designs: readonly DesignFile[],
  isFabricFixed = false,
): ParallelCommand {
  const { knob, values } = experiment;
  const options = sharedOptions(experiment);
  const sources: (readonly (string | number)[])[] = [];
  const input = (...words: (string | number)[]): string => `{${sources.push(words)}}`;
  const swept = [`${KNOB_FACTS[knob].flag} ${input(...values)}`];
  if (knob !== 'seed') swept.push(`--seed ${input(...seedsOf(experiment))}`);

  const files = filesOf(designs);
  // Behind `./` or `a:`, no name can pass for an option or for parallel's `:::`.
  const paths = files.map(([main]) => input(`./${main.name}`));
  const reading = designs.flatMap(({ top, parameters = {}, defines = {} }, design) =>
    [
      ...files[design].slice(1).map(({ name }) => ['--source', `./${name}`]),
      ...(top === undefined ? [] : [['--top', top]]),
      ...Object.entries(parameters).map((setting) => ['--set', setting.join('=')]),
      ...Object.entries(defines).map((setting) => ['--define', setting.join('=')]),
    ].map(([flag, text]) => `${flag} ${input(`${letterOf(design)}:${text}`)}`),
  );
  const settings = [
    ...(isFabricFixed ? [] : fabricFlags(options)),
    ...compileFlags(options),
    ...(designs.length > 1 ? compareFlags(options) : []),
  ]
    .filter(([name, value]) => name !== KNOB_FACTS[knob].flag && value !== undefined && value !== false)
    .map(([name, value]) => (value === true ? name : `${name} ${shellWord(String(value))}`));

  // Parallel would split a value at a line break.
  const hasBreak = sources.flat().some((word) => String(word).includes('\n'));
  const command = `framewise ${designs.length > 1 ? 'compare' : 'compile'}`;
  const lines = [
    `parallel ${hasBreak ? '--null ' : ''}--keep-order --results runs.json`,
    ...wrapped([command, ...paths, ...swept, ...reading, ...settings, '--jobs 1 --json']),
    ...wrapped(sources.map((words) => `::: ${words.map((word) => shellWord(String(word))).join(' ')}`)),
  ];
  return {
    text: lines.join(' \\\n  '),
    files: files.flat(),
    fabric: isFabricFixed || presetOf(options.architecture) ? undefined : options.architecture,
  };
}
