import { inputError } from '../../core/support/errors.ts';
import { fcRoundingOf } from '../../devices/fabric/architecture.ts';
import type { Configuration } from '../../devices/fabric/bits/configuration.ts';
import { sameFabric } from '../../devices/fabric/fabric.ts';
import { readConfiguration } from '../../devices/fabric/formats/read-configuration.ts';
import { readInput } from './files.ts';

/** Reads configurations that must all be of one fabric. */
export function readConfigurations(paths: readonly string[]): Configuration[] {
  const configurations = paths.map((path) => readConfiguration(path, readInput(path).bytes));
  const stranger = configurations.findIndex(({ fabric }) => !sameFabric(fabric, configurations[0].fabric));
  if (stranger < 0) return configurations;
  const [expected, found] = [0, stranger].map((index) => fcRoundingOf(configurations[index].fabric.architecture));
  const why =
    expected === found ? '' : `: its Fc is rounded for each ${found}. Compile it with --fc-rounding ${expected}`;
  throw inputError(paths[stranger], undefined, `its fabric, grid or channel width is not that of ${paths[0]}${why}`);
}
