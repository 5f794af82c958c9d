/** Turns a project file into the arguments and flags that say the same. */

import type { Command } from 'commander';
import { inputError } from '../core/support/errors.ts';
import { choicesFrom, isTakenBy } from '../flow/choices.ts';
import { ALL_OPTIONS, type NamedOption } from '../flow/options.ts';
import { designLetter } from '../flow/presentation/labels.ts';
import { storedDesign } from '../flow/project/designs.ts';
import { MAX_PROJECT_BYTES, readProject } from '../flow/project/project-file.ts';
import { storedChoices } from '../flow/project/settings.ts';
import { isConfigurationFile } from '../flow/saved-design.ts';
import { readInput, readReplaceable } from './kit/files.ts';

export function openProject(command: Command, path: string, least: number): void {
  // `project` keeps all that the file holds, so it may update it in place.
  const read = command.name() === 'project' ? readReplaceable : readInput;
  const snapshot = readProject(read(path, MAX_PROJECT_BYTES));
  // As on the page: as far as the first empty place.
  const places = [...(snapshot.designs ?? []), null];
  const designs = places.slice(0, places.indexOf(null)).flatMap((design) => (design ? storedDesign(design) : []));
  if (designs.length < least) {
    throw inputError(path, undefined, `the project has no design ${designLetter(designs.length)}`);
  }
  const names = designs.map(({ name }) => name);
  command.processedArgs = command.registeredArguments.map(({ variadic }, i) => (variadic ? names.slice(i) : names[i]));
  command.setOptionValue('project', { snapshot, designs });

  const isGiven = (flag: string): boolean => command.getOptionValueSource(flag) === 'cli';
  const { fabric, fabricFile, writeModel } = snapshot.settings ?? {};
  const stored = snapshot.settings ? storedChoices(snapshot.settings) : {};
  const method = isGiven('method') ? command.getOptionValue('method') : (stored.method ?? 'framewise');
  const isFabricFixed = isConfigurationFile(designs[0]);
  const isOverruled = ({ name, conflicts }: NamedOption): boolean =>
    ALL_OPTIONS.some((other) => isGiven(other.name) && (other.name === conflicts || other.conflicts === name)) ||
    (name === 'fcRounding' && isGiven('fabric'));
  // A configuration brings its own fabric, and a method takes only its own choices.
  const applying = ALL_OPTIONS.filter(
    (option) => !(isFabricFixed && option.group === 'fabric') && isTakenBy(option, method) && !isOverruled(option),
  );
  const flags = {
    ...choicesFrom(applying, ({ name }) => stored[name]),
    ...(isFabricFixed ? { scenario: 'update' } : { fabric: fabric === 'file' ? fabricFile : fabric }),
    writeModel,
    weights: stored.weights
      ?.filter(({ from, to }) => Math.max(from, to) < designs.length)
      .map(({ from, to, weight }) => ({ from: designLetter(from), to: designLetter(to), weight })),
  };
  for (const [flag, value] of Object.entries(flags)) {
    if (value !== undefined && !isGiven(flag)) command.setOptionValueWithSource(flag, value, 'config');
  }
}
