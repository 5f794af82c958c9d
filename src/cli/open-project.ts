/** Turns a project file into the arguments and flags that say the same. */

import type { Command } from 'commander';
import { inputError } from '../core/support/errors.ts';
import { fcRoundingOf } from '../devices/fabric/architecture.ts';
import { methodWords } from '../flow/labs.ts';
import { designLetter } from '../flow/presentation/labels.ts';
import { storedDesign } from '../flow/project/designs.ts';
import { MAX_PROJECT_BYTES, readProject } from '../flow/project/project-file.ts';
import { settingsOf } from '../flow/project/settings.ts';
import { isConfigurationFile } from '../flow/saved-design.ts';
import { readInput } from './kit/files.ts';

export function openProject(command: Command, path: string, least: number): void {
  const snapshot = readProject(readInput(path, MAX_PROJECT_BYTES));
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
  const {
    fabric,
    fabricFile,
    frameLayout,
    frameRows,
    fcRounding: _,
    grid,
    channelWidth,
    minWidth,
    ...rest
  } = snapshot.settings ?? {};
  const { weights = [], without, alpha, beta, ...same } = rest;
  const method = isGiven('method') ? command.getOptionValue('method') : (same.method ?? 'framewise');
  const takes = methodWords(method).weights;
  const ofFabric = {
    ...{ fabric: fabric === 'file' ? fabricFile : fabric, frameLayout, frameRows, grid },
    ...(!isGiven('fabric') && { fcRounding: fcRoundingOf(settingsOf(snapshot.settings).options.architecture) }),
    ...(!isGiven('channelWidth') && !isGiven('minWidth') && { channelWidth, minWidth }),
  };
  const flags = {
    ...same,
    // A configuration brings its own fabric, and a method takes only its own choices.
    ...(isConfigurationFile(designs[0]) ? { scenario: 'update' } : ofFabric),
    ...(method === 'framewise' && { without }),
    ...{ alpha: takes?.alpha && alpha, beta: takes?.beta && beta },
    weight: weights
      .filter(({ from, to }) => Math.max(from, to) < designs.length)
      .map(({ from, to, weight }) => ({ from: designLetter(from), to: designLetter(to), weight })),
  };
  for (const [flag, value] of Object.entries(flags)) {
    if (value !== undefined && !isGiven(flag)) command.setOptionValueWithSource(flag, value, 'config');
  }
}
