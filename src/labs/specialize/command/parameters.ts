/** What the commands for designs with parameters share. */

import { readInput } from '../../../cli/kit/files.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { decodeText } from '../../../formats/text.ts';
import type { NamedText } from '../engine/parameters.ts';

export function readText(path: string): NamedText {
  return { name: path, text: decodeText(readInput(path).bytes) };
}

type Counts = Partial<Record<'parameters' | 'tunableLuts' | 'tunableConnections' | 'tuningGates', number>>;

export function describeTunable({
  parameters = 0,
  tunableLuts = 0,
  tunableConnections = 0,
  tuningGates = 0,
}: Counts): string {
  const connections = tunableConnections > 0 ? ` and ${formatCountOf(tunableConnections, 'tunable connection')}` : '';
  const tuned = `${formatCountOf(tunableLuts, 'tunable LUT')}${connections}`;
  return `${tuned}, set from ${formatCountOf(parameters, 'parameter bit')} by ${formatCountOf(tuningGates, 'gate')}`;
}
