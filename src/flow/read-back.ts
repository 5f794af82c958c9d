import { aboutFile } from '../core/support/errors.ts';
import { readBack } from '../devices/fabric/bits/read-back.ts';
import { readConfiguration } from '../devices/fabric/formats/read-configuration.ts';
import { writeBlif } from '../formats/write-blif.ts';
import type { DesignFile } from './reports.ts';

/** The circuit that a configuration file makes, as BLIF. */
export function readBackToBlif({ name, bytes }: DesignFile): string {
  const configuration = readConfiguration(name, bytes);
  return writeBlif(aboutFile(name, () => readBack(configuration)));
}
