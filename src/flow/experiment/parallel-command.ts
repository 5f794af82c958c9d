/**
 * An experiment as a command for GNU parallel, in a POSIX shell.
 *
 * Parallel expands `{…}` in its command, and runs `{= … =}` as Perl, inside any quotes. So no text of the user's stands
 * in the command: each is an input source of one value, which parallel quotes and never expands.
 */
import { shellWord } from '../../core/support/shell-word.ts';
import type { Architecture } from '../../devices/fabric/architecture.ts';
import { isPresetName, PRESETS } from '../../devices/fabric/presets.ts';
import type { DesignFile, InputFile } from '../../formats/design-file.ts';
import { choicesIn, isBuiltOn } from '../choices.ts';
import { textOf } from '../option-kinds.ts';
import { ALL_OPTIONS, COMPILE_OPTIONS, type CompareOptions, DEFAULT_COMPARE_OPTIONS as DEFAULTS } from '../options.ts';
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

type Flag = readonly [name: string, value: string | boolean];

const letterOf = (design: number): string => designLetter(design).toLowerCase();

function presetOf(options: CompareOptions): Architecture | undefined {
  const { name } = options.architecture;
  return isPresetName(name) && isBuiltOn(options, PRESETS[name]) ? PRESETS[name] : undefined;
}

/** Those that say what differs from the defaults. */
function flagsOf(options: CompareOptions, isComparison: boolean, isFabricFixed: boolean): Flag[] {
  const preset = presetOf(options);
  const choices = choicesIn(options.minWidth ? { ...options, channelWidth: undefined } : options);
  const usual = choicesIn({ ...DEFAULTS, architecture: preset ?? options.architecture });
  const flags = (isComparison ? ALL_OPTIONS : COMPILE_OPTIONS).flatMap(({ name, flag, kind, group }): Flag[] => {
    const [value, usualValue] = [choices[name], usual[name]];
    if (value === undefined || (isFabricFixed && group === 'fabric') || name === 'seed') return [];
    const [word] = flag.split(' ');
    if (name === 'weights')
      return options.weights.map(({ from, to, weight }) => [word, `${letterOf(from)}:${letterOf(to)}=${weight}`]);
    if (typeof value === 'boolean') return [[word, value]];
    return usualValue !== undefined && textOf(kind, value) === textOf(kind, usualValue)
      ? []
      : [[word, textOf(kind, value)]];
  });
  const isUsualFabric = isFabricFixed || preset === DEFAULTS.architecture;
  return isUsualFabric ? flags : [['--fabric', preset?.name ?? FABRIC_FILE], ...flags];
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
  const settings = flagsOf(options, designs.length > 1, isFabricFixed)
    .filter(([name, value]) => name !== KNOB_FACTS[knob].flag && value !== false)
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
    fabric: isFabricFixed || presetOf(options) ? undefined : options.architecture,
  };
}
