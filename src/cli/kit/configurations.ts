import type { Configuration } from '../../devices/fabric/bits/configuration.ts';
import { readOfOneFabric } from '../../devices/fabric/file-tools.ts';
import { readInput } from './files.ts';

/** Reads configurations that must all be of one fabric. */
export function readConfigurations(paths: readonly string[]): Configuration[] {
  return readOfOneFabric(paths.map((path) => readInput(path)));
}
